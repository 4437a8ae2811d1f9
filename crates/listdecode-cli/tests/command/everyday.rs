//! The forms and the notes that a new user meets first.

use serde_json::{Value, json};

use crate::{answer, assert_refused, finish, small_word, spawn, text};

/// The exit status, the output and the standard error of a run.
fn run(arguments: &str, document: &Value) -> (i32, Value, String) {
    let output = finish(spawn(arguments), document.to_string().as_bytes());
    let notes = String::from_utf8(output.stderr).unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap(), notes)
}

fn with(mut document: Value, key: &str, value: Value) -> Value {
    document[key] = value;
    document
}

fn shares(values: Value) -> Value {
    let numbered =
        (1..).zip(values.as_array().unwrap()).map(|(point, value)| json!([point, value]));
    json!({"field": "f13", "threshold": 2, "shares": Vec::from_iter(numbered)})
}

#[test]
fn nearest_is_a_key_or_a_flag_and_erasures_go_by_index() {
    let generous = with(small_word(), "errors", json!(4));
    let only = json!([{"message": ["0", "1"], "wrong": [5]}]);
    assert_eq!(answer("decode --nearest", &generous)["list"], only);
    assert_eq!(answer("decode", &with(generous.clone(), "nearest", json!(true)))["list"], only);
    assert_refused(
        "decode",
        with(generous, "nearest", json!(1)).to_string(),
        "nearest",
        "true or false",
    );

    let erased = with(small_word(), "erasures", json!([5, 0, 5]));
    let unread = with(erased.clone(), "received", json!(["?", 2, 3, 4, 5, -99]));
    assert_eq!(answer("decode", &unread)["list"], json!([{"message": ["0", "1"], "wrong": []}]));
    assert_eq!(
        answer("plan --json", &with(erased, "received", json!(null)))["plan"]["agreement"],
        3
    );
    let outside = with(small_word(), "erasures", json!([6]));
    assert_refused("decode", outside.to_string(), "erasures[0]", "from 0 to 5");
}

#[test]
fn a_list_that_chance_could_give_has_a_warning_and_an_empty_one_has_a_way_on() {
    let word = with(small_word(), "received", json!([1, 2, 3, 7, 7, 7]));
    let (status, output, notes) = run("decode --errors 3", &word);
    assert!(status == 0 && output["plan"]["strays"].as_f64().unwrap() > 1.0);
    assert!(notes.starts_with("warning: a message with 3 wrong blocks"), "{notes}");

    // Past half the distance, and yet with no strays at its own distance.
    let code = json!({"family": "reed-solomon", "dimension": 2, "points": [1, 2, 3, 4, 5, 6]});
    let wide =
        json!({"field": "babybear", "code": code, "received": [1, 2, 3, 7, 7, 7], "errors": 4});
    assert_eq!(answer("decode --nearest", &wide)["list"].as_array().unwrap().len(), 2);

    let (status, output, notes) = run("decode", &with(word, "errors", json!(null)));
    assert_eq!((status, &output["errors"], &output["list"]), (0, &json!(2), &json!([])));
    assert!(notes.contains("--errors can go up to 4") && notes.contains("--nearest"), "{notes}");
}

#[test]
fn hexadecimal_goes_in_with_prefixes_or_colons_and_comes_out_on_request() {
    let code = json!({"family": "reed-solomon", "dimension": 2, "points": [0, 1, 2, 3]});
    for hex in ["68 01 ba 00", "0x68 0X01 0xBA 0x00", "68:01:ba:00", "0x6801ba00"] {
        let word = json!({"field": "aes", "code": code, "received": {"hex": hex}, "errors": 1});
        let entry = &answer("decode --hex-output --codewords --locators", &word)["list"][0];
        let due = json!({"message": {"hex": "6869"}, "wrong": [3], "codeword": {"hex": "6801bad3"}, "locator": {"hex": "0301"}});
        assert_eq!(entry, &due);
    }
    let entry = &answer("decode --hex-output --codewords", &small_word())["list"][0];
    assert_eq!(
        (&entry["message"], &entry["codeword"][5]),
        (&json!(["0x00", "0x01"]), &json!(["0x06"]))
    );
}

#[test]
fn a_line_of_bytes_may_have_spaces_colons_or_prefixes() {
    const FLAGS: &str = "reconstruct --field aes --threshold 2";
    let secret = |flags: &str, lines: &str| {
        serde_json::from_str::<Value>(&text(&format!("{FLAGS} {flags}"), lines)).unwrap()["secret"]
            .take()
    };
    for lines in
        ["1: 69 68\n2: 6a 6b", "1:69:68\n2:6a:6b", "1 69:68\n2 6a:6b", "1, 0x69 0x68\n2, 0x6a6b"]
    {
        assert_eq!(secret("--hex", lines), json!({"hex": "6869"}), "{lines}");
    }
    assert_eq!(secret("", "1: 105 104\n2: 106 107"), json!(["104", "105"]));
    assert_eq!(secret("--hex --point-base 16", "10: 78 79\n1: 69 68"), json!({"hex": "6869"}));
    assert_eq!(secret("--hex --point-base 10", "16: 78 79\n1: 69 68"), json!({"hex": "6869"}));
    assert_refused(&format!("{FLAGS} --hex"), "1: 6 9\n2: 6 a", "line 1", "not whole bytes");
    assert_refused(FLAGS, "1: 69 68\n2: 6a 6b", "line 2", "--hex-input");
    // Only among bytes can the space be no mark of thousands.
    assert_refused(
        "reconstruct --field goldilocks --threshold 1",
        "1: 12 345",
        "line 1",
        "space inside",
    );
}

#[test]
fn hex_on_a_document_warns_of_values_that_were_read_as_decimal() {
    let (status, output, notes) = run("reconstruct --hex", &shares(json!(["12", "12"])));
    assert_eq!((status, &output["secret"]), (0, &json!(["0x0c"])));
    assert!(
        notes.contains("\"0x\"") && notes.contains("--hex-output") && !notes.contains("12"),
        "{notes}"
    );
    assert_eq!(
        answer("reconstruct --hex", &shares(json!(["0x0c", "0xC"])))["secret"],
        output["secret"]
    );
}

#[test]
fn with_liars_a_malformed_share_is_wrong_unless_half_are() {
    for odd in [json!([7]), json!([]), json!([7, 13]), json!([7, 7, 7])] {
        let document = shares(json!([odd, [7, 7], [7, 7], [7, 7]]));
        for flags in ["--liars 1", "--liars fewest", "--liars 1 --open"] {
            let found = answer(&format!("reconstruct {flags}"), &document);
            assert_eq!((&found["secret"], &found["wrong"]), (&json!(["7", "7"]), &json!([0])));
        }
        let refusal = finish(spawn("reconstruct"), document.to_string().as_bytes());
        assert!(
            refusal.status.code() == Some(2) && refusal.stderr.starts_with(b"error: shares[0]")
        );
    }
    let half = shares(json!([[7, 7], [7, 13], [7], [7, 7]]));
    assert_refused("reconstruct --liars 2", half.to_string(), "shares[1][1][1]", "from 0 to 12");
    assert_eq!(answer("reconstruct --liars 2 --share-length 2", &half)["wrong"], json!([1, 2]));
    for odd in ["99", ""] {
        let lines = format!("1:7\n2:{odd}\n3:7\n4:7");
        let found = text("reconstruct --field f13 --threshold 2 --liars 1", lines);
        assert!(found.contains(r#""wrong":[1]"#), "{found}");
    }
    let torn = shares(json!([{"hex": "070"}, [7], [7], [7]]));
    assert_eq!(answer("reconstruct --field aes --liars 1", &torn)["wrong"], json!([0]));
}

#[test]
fn a_verdict_names_the_flag_that_settles_it() {
    let typos = shares(json!([[0, 7], [7, 0], [7, 7], [7, 7]]));
    let (status, _, notes) = run("reconstruct --liars 1", &typos);
    assert!(status == 3 && notes.contains("--each-element"), "{notes}");
    let found = answer("reconstruct", &with(typos, "each_element", json!(true)));
    assert_eq!((&found["secret"], &found["wrong"]), (&json!(["7", "7"]), &json!([0, 1])));

    let clean = shares(json!([[3, 7], [5, 7], [7, 7], [9, 7]]));
    let (status, output, notes) = run("reconstruct --liars 3", &clean);
    assert!(status == 3 && output["verdict"] == "ambiguous" && notes.contains("--liars fewest"));
    assert_eq!(run("reconstruct --liars 3 --open", &clean).1["verdict"], "undecided");
    let found =
        answer("reconstruct --coefficients --at -1,-2", &with(clean, "liars", json!("fewest")));
    assert_eq!((&found["secret"], &found["liars"]), (&json!(["12", "7", "10", "7"]), &json!(0)));
    assert_eq!(found["coefficients"], json!([["1", "2"], ["7", "0"]]));
}

#[test]
fn the_wide_binary_fields_have_their_moduli() {
    for (degree, tail) in [(32, "141"), (64, "27"), (128, "135")] {
        let top = (1u128 << (degree - 1)).to_string();
        let code = json!({"family": "reed-solomon", "dimension": 2, "points": [2, 0]});
        let document = json!({"field": format!("gf2^{degree}"), "code": code, "message": [0, top]});
        let encoded = answer("encode", &document);
        assert_eq!(
            (&encoded["received"][0][0], &encoded["field"]),
            (&json!(tail), &document["field"])
        );
    }
}

#[cfg(unix)]
#[test]
fn an_output_that_is_not_open_for_writing_is_a_failure() {
    use std::process::{Command, Stdio};
    for argument in ["decode", "--help", "--version"] {
        let mut command = Command::new(crate::BINARY);
        command.arg(argument).stdin(Stdio::piped()).stderr(Stdio::piped());
        let child = command.stdout(std::fs::File::open("/dev/null").unwrap()).spawn().unwrap();
        let output = finish(child, small_word().to_string().as_bytes());
        assert_eq!(output.status.code(), Some(1), "{argument}");
        assert!(output.stderr.starts_with(b"error: cannot write the output"));
    }
}
