//! `stream`: bytes in, bytes out.

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::{assert_refused, spawn};

/// PDF417's field, whose symbols take two bytes. It has no spaces, which would part the arguments.
const WIDE: &str = r#"{"field":{"prime":929},"code":{"family":"cyclic","blocks":7,"dimension":3,"alpha":3,"first_root":1}}"#;

struct Outcome {
    status: i32,
    bytes: Vec<u8>,
    notes: String,
}

fn stream(arguments: &str, input: &[u8]) -> Outcome {
    let mut child = spawn(&format!("stream {arguments}"));
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    let notes = String::from_utf8(output.stderr).unwrap();
    Outcome { status: output.status.code().unwrap(), bytes: output.stdout, notes }
}

fn data(len: usize) -> Vec<u8> {
    (0..len as u64)
        .map(|index| (index.pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as u8)
        .collect()
}

fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn a_long_stream_keeps_its_order_on_any_threads() {
    let data = data(5000 * 188 + 100);
    let encoded = stream("encode DVB", &data);
    assert_eq!((encoded.status, &*encoded.notes), (0, "5001 blocks encoded\n"));
    let mut frames = encoded.bytes.clone();
    frames.iter_mut().step_by(408).for_each(|byte| *byte ^= 1);
    fs::write(scratch("long.bin"), &frames).unwrap();

    let piped = stream("decode dvb --threads 1", &frames);
    assert_eq!(piped.notes, "5001 blocks: 2500 clean, 2501 corrected (2501 symbols), 0 failed\n");
    assert!(piped.status == 0 && piped.bytes == data);
    let whole = stream(
        &format!("decode dvb --threads 3 --keep-parity {}", scratch("long.bin").display()),
        b"",
    );
    assert!(whole.notes == piped.notes && whole.bytes == encoded.bytes);
}

#[test]
fn a_report_names_each_damaged_block() {
    let (data, path) = (data(2 * 2 * 12), scratch("report.jsonl"));
    let mut frames = stream("encode rs-20-12 --depth 2", &data).bytes;
    [1, 39, 40, 42, 44, 46, 48].into_iter().for_each(|offset| frames[offset] ^= 0xFF);
    let decoded =
        stream(&format!("decode rs-20-12 --depth 2 --report {}", path.display()), &frames);
    assert_eq!((decoded.status, decoded.notes.lines().count()), (3, 1));
    assert_eq!(decoded.bytes, [&data[..24], &frames[40..64]].concat());
    let lines = fs::read_to_string(&path).unwrap();
    let lines =
        Vec::from_iter(lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    let corrected =
        json!({"block": 1, "frame": 0, "verdict": "corrected", "errors": 2, "offsets": [1, 39]});
    assert_eq!(lines, [corrected, json!({"block": 2, "frame": 1, "verdict": "failed"})]);

    let path = path.display();
    assert_refused(
        &format!("stream decode dvb {path} --report {path}"),
        "",
        &format!("--report {path}"),
        "overwrite",
    );
}

#[test]
fn wide_symbols_have_their_high_byte_first() {
    let encoded = stream(&format!("encode {WIDE}"), &[0, 3, 0, 2, 0, 1]);
    let symbols = [3_u16, 2, 1, 382, 191, 487, 474].map(u16::to_be_bytes);
    assert_eq!(encoded.bytes, symbols.as_flattened());

    fs::write(scratch("code.json"), format!("\u{FEFF}{WIDE}\r\n")).unwrap();
    let mut frames = encoded.bytes.repeat(3);
    (frames[0], frames[30]) = (1, 4);
    let (code, report) = (scratch("code.json"), scratch("wide.jsonl"));
    let decoded =
        stream(&format!("decode {} --report {}", code.display(), report.display()), &frames);
    assert_eq!((decoded.status, decoded.bytes), (0, [0, 3, 0, 2, 0, 1].repeat(3)));
    assert_eq!(decoded.notes, "3 blocks: 1 clean, 2 corrected (2 symbols), 0 failed\n");
    assert!(fs::read_to_string(report).unwrap().ends_with("\"errors\":1,\"offsets\":[30]}\n"));

    let refused = stream(&format!("encode {WIDE}"), &[0, 3, 0, 2, 0, 1, 0, 0, 4, 2, 0, 0]);
    assert_eq!((refused.status, refused.bytes), (2, encoded.bytes));
    assert!(refused.notes.contains("from byte 8: the symbol 1026 is outside"), "{}", refused.notes);
}

#[cfg(target_os = "linux")]
#[test]
fn a_stream_does_not_feed_on_its_own_output() {
    let path = scratch("own.bin");
    fs::write(&path, [1; 188]).unwrap();
    let output = fs::File::options().append(true).open(&path).unwrap();
    let mut command = std::process::Command::new(crate::BINARY);
    let run = command.args(["stream", "encode", "dvb"]).arg(&path).stdout(output).output().unwrap();
    assert_eq!((run.status.code(), fs::read(path).unwrap().len()), (Some(2), 188));
}

#[test]
fn a_tail_that_is_no_frame_ends_the_stream_after_the_others() {
    let decoded = stream("decode ccsds --depth 2", &[0; 510 + 300]);
    assert_eq!((decoded.status, decoded.bytes.len()), (2, 446));
    assert!(decoded.notes.contains("from byte 510: the last 300 symbols"), "{}", decoded.notes);
    let encoded = stream("encode qr-1-M", &[0; 20]);
    assert_eq!((encoded.status, encoded.bytes.len()), (2, 26));
}

#[test]
fn a_wrong_parameter_gets_a_hint() {
    let other_root = r#"{"field":"gf256","code":{"family":"cyclic","blocks":204,"dimension":188,"alpha":2,"first_root":7}}"#;
    for (sent, len, taken, hint) in [
        ("ccsds", 223, "ccsds-conventional", "as `ccsds`"),
        ("ccsds --depth 4", 223, "ccsds", "with --depth 4"),
        ("dvb --lowest-first", 188, "dvb", "with --lowest-first"),
        (other_root, 188, "dvb", "`first_root` is 7"),
        ("qr-5-Q", 62, "qr-5-L", "as `qr-5-Q`"),
        ("rs-50-44", 44, "rs-100-80", "Check the code's modulus"),
    ] {
        let decoded = stream(
            &format!("decode {taken}"),
            &stream(&format!("encode {sent}"), &data(8 * len)).bytes,
        );
        let last = decoded.notes.lines().last().unwrap();
        assert!(decoded.status == 3 && last.starts_with("hint: ") && last.contains(hint), "{last}");
    }
}

#[test]
fn a_hint_blames_no_innocent_parameter() {
    let mut frames = stream("encode ccsds", &data(223)).bytes;
    frames[..3].iter_mut().for_each(|byte| *byte ^= 1);
    assert!(stream("decode ccsds --errors 2", &frames).notes.contains("with a larger --errors"));
    assert!(stream("decode rs-255-223", &[0xFF; 2550]).notes.contains("Check the code's"));
}

#[test]
fn a_likely_accident_gets_a_warning() {
    let decoded = stream("decode rs-26-20 --errors 4", &data(26 * 100));
    assert!(
        decoded.notes.contains("warning: a block with more than 3 errors"),
        "{}",
        decoded.notes
    );
}

#[test]
fn frames_are_passed_on_before_the_input_ends() {
    let mut child = spawn("stream decode dvb");
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    for _ in 0..2 {
        input.write_all(&[0; 300]).unwrap();
        output.read_exact(&mut [0; 188]).unwrap();
    }
    drop(output);
    // It may end at any time now.
    let _ = input.write_all(&[0; 204]);
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

#[test]
fn each_bad_argument_is_named() {
    for (arguments, place, cause) in [
        ("decode dvd", "CODE", "dvb"),
        ("decode rs-300-200", "CODE", "at most 255"),
        ("encode qr-41-L", "CODE", "1 to 40"),
        ("encode peerdas", "CODE", "cyclic"),
        (r#"encode {"code":"ccsds","field":"gf256"}"#, "field", "0x187"),
        ("encode dvb --depth 0", "--depth", "from 1"),
        ("encode dvb --depth 9 --max-symbols 999", "CODE", "--max-symbols"),
        ("encode dvb --shorten 188", "--shorten", "188 symbols of data"),
        ("encode qr-5-Q --lowest-first", "--lowest-first", "its own layout"),
        ("decode dvb --errors 12", "--errors", "the most is 9"),
        ("decode dvb --report -", "--report -", "name another file"),
        ("decode dvb no-such-file", "no-such-file", ""),
    ] {
        assert_refused(&format!("stream {arguments}"), "", place, cause);
    }
}

#[test]
fn sectors_count_bits_and_hint_at_their_order() {
    let (data, report) = (data(4 * 512), scratch("sectors.jsonl"));
    let mut frames = stream("encode bch-4200-t8 --lowest-bit-first", &data).bytes;
    frames[525 + 3] ^= 0b10;
    let flags = format!("--lowest-bit-first --report {}", report.display());
    let decoded = stream(&format!("decode BCH-4200-T8 {flags}"), &frames);
    assert_eq!(
        (decoded.bytes, &*decoded.notes),
        (data, "4 blocks: 3 clean, 1 corrected (1 bit), 0 failed\n")
    );
    let line: Value = serde_json::from_slice(&fs::read(report).unwrap()).unwrap();
    assert_eq!(
        line,
        json!({"block": 1, "frame": 1, "verdict": "corrected", "errors": 1, "bit_offsets": [4225]})
    );

    let other_order = stream("decode bch-4200-t8", &frames);
    assert!(
        other_order.status == 3 && other_order.notes.ends_with("decode with --lowest-bit-first\n")
    );
    assert!(stream("decode pocsag", &[]).notes.contains("shorten the code by 5"));
}

#[test]
fn soft_bytes_repair_what_hard_ones_cannot() {
    let data = data(3 * 16 + 5);
    let frames = stream("encode rs-26-16", &data).bytes;
    let signs = frames
        .iter()
        .flat_map(|byte| (0..8).rev().map(move |bit| 1 - 2 * (byte >> bit & 1).cast_signed()));
    let ratios = Vec::from_iter(
        signs.enumerate().map(|(index, sign)| if index % 19 == 0 { -sign } else { 40 * sign }),
    );
    let bytes = Vec::from_iter(ratios.iter().map(|ratio| ratio.cast_unsigned()));
    let decoded = stream("decode rs-26-16 --soft i8 --scale 0.25", &bytes);
    assert_eq!((decoded.status, &decoded.bytes), (0, &data));
    let too_small = stream("decode rs-26-16 --soft i8 --scale 0.001 --budget 9", &bytes);
    assert!(too_small.status == 3 && too_small.notes.contains("--scale"));

    let mut floats =
        Vec::from_iter(ratios.iter().flat_map(|&ratio| f32::from(ratio).to_le_bytes()));
    floats[1000..1004].copy_from_slice(&f32::NAN.to_le_bytes());
    let cut = stream("decode rs-26-16 --soft f32", &floats);
    assert!(
        cut.status == 2
            && cut.bytes == data[..16]
            && cut.notes.contains("from byte 1000: the ratio is NaN")
    );
}
