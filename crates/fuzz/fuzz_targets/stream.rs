//! Gives `stream` any bytes, both ways. The first byte picks the code and the flags.
#![no_main]

use std::sync::LazyLock;

use clap::Parser;
use libfuzzer_sys::fuzz_target;
use listdecode_cli::{Arguments, run};

/// Each code with its layout, and the radius.
const CODES: [(&str, &str); 12] = [
    ("dvb --shorten 170", ""),
    ("rs-9-5", "--errors 3"),
    ("rs-12-3 --lowest-first", "--errors 6"),
    ("rs-7-6 --depth 3", ""),
    ("ccsds --shorten 220 --depth 2", "--errors 17"),
    ("qr-1-L", ""),
    ("qr-5-H", "--errors 12"),
    ("jt65", "--errors 3"),
    ("bch-56-t4", "--errors 5"),
    ("bch-200-t3 --depth 2 --lowest-first --shorten 9", ""),
    (
        r#"{"field":"gf65536","code":{"family":"cyclic","blocks":9,"dimension":3,"alpha":2,"first_root":1,"punctured":[5]}}"#,
        "",
    ),
    (
        r#"{"field":"f257","code":{"family":"cyclic","blocks":6,"dimension":2,"alpha":3,"first_root":0}}"#,
        "",
    ),
];

/// For each: encoding, decoding, and decoding to whole frames.
static COMMANDS: LazyLock<[[Arguments; 3]; 12]> = LazyLock::new(|| {
    let commands = CODES.map(|(code, radius)| {
        let verbs = [
            format!("encode {code}"),
            format!("decode {code} {radius}"),
            format!("decode {code} {radius} --keep-parity"),
        ];
        verbs.map(|verb| {
            Arguments::parse_from(
                format!("listdecode stream {verb} --threads 1").split_whitespace(),
            )
        })
    });
    commands[0][0].start_threads().unwrap();
    commands
});

/// The exit status and the output.
fn answer(command: &Arguments, mut input: &[u8]) -> (u8, Vec<u8>) {
    let mut output = Vec::new();
    let status =
        run(command, &mut input, &mut output).map_or_else(|error| error.exit_status(), |()| 0);
    assert_ne!(status, 1, "only the input can be at fault");
    (status, output)
}

fuzz_target!(|input: &[u8]| {
    let Some((&choice, bytes)) = input.split_first() else { return };
    let [encode, decode, repair] = &COMMANDS[usize::from(choice) % CODES.len()];

    let (status, frames) = answer(encode, bytes);
    let (decoded, data) = answer(decode, &frames);
    assert!(decoded == 0 && bytes.starts_with(&data), "frames decode to their data");
    assert!(status == 2 || data == bytes, "no data is lost in silence");

    let (status, repaired) = answer(repair, bytes);
    assert!(status == 2 || repaired.len() == bytes.len(), "every frame is written");
    assert!(answer(repair, &repaired).1 == repaired, "a second repair changes nothing");
    if status == 0 {
        assert!(answer(encode, &answer(decode, bytes).1).1 == repaired, "each block is a codeword");
    }
});
