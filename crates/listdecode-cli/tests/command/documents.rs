//! One document, saved in different ways.

use serde_json::json;

use crate::{assert_refused, small_word, text};

#[test]
fn encodings_and_line_ends_change_nothing() {
    let plain = format!("{:#}", small_word());
    let expected = text("decode", &plain);
    for form in [plain.replace('\n', "\r\n"), format!("\u{FEFF}{plain}\r\n")] {
        let little: Vec<u8> = form.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = form.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [form.into_bytes(), little, big] {
            assert_eq!(text("decode", bytes), expected);
        }
    }
}

#[test]
fn key_order_and_spelling_change_nothing() {
    let respelt = r#"{"received": ["\u0031", [2], " 3 ", "0x4", -8, -0], "errors": "1", "method": null,
        "code": {"points": [1, 2, 3, 4, 5, 6], "dimension": 2, "family": "Reed-Solomon"},
        "\u0066ield": "F13"}"#;
    assert_eq!(text("decode", respelt), text("decode", small_word().to_string()));
}

#[test]
fn a_file_reads_like_standard_input() {
    let document = small_word().to_string();
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/word.json"), &document).unwrap();
    let mut command = std::process::Command::new(crate::BINARY);
    let output = command.args(["decode", "word.json"]).current_dir(folder).output().unwrap();
    assert_eq!(output.stdout, text("decode -", &document).as_bytes());
    assert_refused("decode absent.json", "", "absent.json", "os error");
}

#[test]
fn broken_text_is_refused() {
    assert_refused("decode", " \n", "the document", "empty");
    assert_refused("decode", "{\n\"field\": }", "the document", "line 2 column 10");
    assert_refused("decode", "{} {}", "the document", "trailing characters");
    assert_refused("decode", "[]", "the document", "expected an object");
    assert_refused("decode", r#"{"\ud800": 1}"#, "the document", "not valid text");
    assert_refused("decode", b"{\"caf\xE9\": 1}", "standard input", "at byte 5");
    assert_refused("decode", b"\xFF\xFE{\0\0\xD8}\0", "standard input", "at byte 4");
    assert_refused("decode", b"\xFF\xFE{\0}", "standard input", "at byte 4");
    assert_refused("decode", b"{\0\0\0}\0\0\0", "standard input", "UTF-16");
}

#[test]
fn what_people_add_to_json_is_named() {
    for (document, cause) in [
        ("// a word\n{}", "a comment at line 1 column 1"),
        ("{\"errors\": 1, /* at most */ \"field\": 2}", "a comment at line 1 column 15"),
        ("{\"é\": [1, 2 # two\r\n]}", "a comment"),
        ("{}\n// done", "a comment at line 2"),
        ("```json\n{}\n```", "a code fence at line 1"),
        ("{}\n```", "a code fence at line 2"),
        ("{\"received\": [1, 2,\n]}", "a trailing comma before the ] at line 2"),
        ("{\"errors\": 1, }", "a trailing comma before the }"),
        ("{\"errors\": 1},\n", "a trailing comma at line 1"),
        ("{\"errors\": 1,", "EOF"),
        ("{\"errors\": \"\\#", "invalid escape"),
    ] {
        assert_refused("decode", document, "the document", cause);
    }
}

#[test]
fn deep_nesting_and_long_numbers_are_refused_briefly() {
    let mut document = small_word();
    document["received"][2] = json!("HERE");
    let with = |value: String| document.to_string().replace("\"HERE\"", &value);
    let nested = "[".repeat(200_000) + &"]".repeat(200_000);
    assert_refused("decode", with(nested), "received[2][0]", "[[...");
    assert_refused("decode", with("7".repeat(1_000_000)), "received[2]", "77...");
}
