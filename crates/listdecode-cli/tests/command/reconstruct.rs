//! `reconstruct`, on documents and on shares as people keep them.

use serde_json::{Value, json};

use crate::{answer, assert_refused, text, unproven};

const TEXT: &str = "reconstruct --field 65537 --threshold 2";

/// Of 1000 + 2000 x, with the third share wrong.
fn document() -> Value {
    json!({"field": {"prime": 65537}, "threshold": 2, "shares": [[1, 3000], [2, 5000], [12, 7001], [4, 9000]]})
}

fn secret(flags: &str, shares: &str) -> Value {
    serde_json::from_str::<Value>(&text(&format!("reconstruct {flags}"), shares)).unwrap()["secret"]
        .take()
}

#[test]
fn each_verdict() {
    let recovered = json!({"verdict": "recovered", "secret": ["1000"], "wrong": [2], "wrong_points": ["12"], "liars": 1});
    assert_eq!(answer("reconstruct", &document()), recovered);
    assert_eq!(answer("reconstruct --at 3,0x10", &document())["secret"], json!(["7000", "33000"]));
    for (liars, verdict) in [(0, "inconsistent"), (2, "ambiguous"), (3, "ambiguous")] {
        let output = unproven(&format!("reconstruct --liars {liars}"), &document());
        assert_eq!(output, json!({ "verdict": verdict }));
    }
    let shares = Vec::from_iter((1..=100_u64).map(|x| [x, x.pow(9) % 65537 * (x % 7) % 65537]));
    let far = json!({"field": {"prime": 65537}, "threshold": 25, "liars": 70, "shares": shares});
    assert_eq!(unproven("reconstruct", &far)["verdict"], "undecided");
}

#[test]
fn vector_shares_reach_past_half_of_the_spare_ones() {
    let share = |x: u64| match x {
        1..=4 => json!([x, [x + 7, 2 * x, 9, 3 * x + 1]]),
        _ => json!([x, [x.pow(5), x.pow(3), 3_u64.pow(x as u32), 77 + 2_u64.pow(x as u32)]]),
    };
    let document = json!({"field": "goldilocks", "threshold": 2, "shares": Vec::from_iter((1..=8).map(share))});
    let output = answer("reconstruct", &document);
    assert_eq!(
        (&output["secret"], &output["wrong"]),
        (&json!(["7", "0", "9", "1"]), &json!([4, 5, 6, 7]))
    );
}

#[test]
fn every_form_of_a_text_reads_as_the_document() {
    let expected = text("reconstruct", document().to_string());
    let plain = "1:3000\n2:5000\n12:7001\n4:9000\n";
    let mut forms = Vec::from(
        [",", " ", "-", ";", "\t", " - ", ", ", "  \t "].map(|mark| plain.replace(':', mark)),
    );
    forms.extend(["\r\n", "\r", "\n\n \n", " # checked\n"].map(|end| plain.replace('\n', end)));
    let headers = [
        "x:y",
        "Party, Share",
        "# shares, 2 of 4",
        "```text\nThe shares of x",
        "x,f(x)",
        "x,y (mod 65537)",
    ];
    forms.extend(headers.map(|header| format!("\u{FEFF}{header}\r\n{plain}```")));
    forms.extend(
        [
            "y,x\n3000,1\n5000,2\n7001,12\n9000,4",
            "# y x\n3000 1\n5000 2\n7001 12\n9000 4",
            "Share value;Share id\n3000;1\n5000;2\n7001;12\n9000;4",
            "name,x,y\nAda L.,1,3000\n\"B, 2\",2,5000\n,12,7001\nD,4,9000\n,,",
            "\"1\",\"3000\",\n\"2\",\"5000\",\n\"12\",\"7001\",\n\"4\",\"9000\",",
            "x,y\n1,3000\n\u{FEFF}x,y\n2,5000\n12,7001\n4,9000",
            "01:0xBB8\n02:0x1388\n012:0x1b59\n04:0X2328",
            "1:3000\n2:-60537\n12:7001\n4:+9000",
            "1\t-62537\n2\t5000\n12\t7001\n4\t9000",
        ]
        .map(String::from),
    );
    for form in forms {
        assert_eq!(text(TEXT, &form), expected, "{form:?}");
        let wide: Vec<u8> = form.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(text(TEXT, wide), expected, "{form:?}");
    }
}

#[test]
fn a_header_settles_which_column_is_which() {
    let flags = "--field 65537 --threshold 2";
    assert_eq!(secret(flags, "x,y\n100,1\n200,2\n300,3"), json!(["0"]));
    assert_eq!(secret(flags, "y,x\n105,1\n205,2\n305,3"), json!(["5"]));
}

#[test]
fn hexadecimal_in_and_out() {
    let flags = |more: &str| format!("--field 65537 --threshold 2 {more}");
    assert_eq!(secret(&flags("--hex-input"), "1-bb8\n2-1388"), json!(["1000"]));
    assert_eq!(secret(&flags("--hex-output"), "1-3000\n2-5000"), json!(["0x0003e8"]));
    assert_eq!(secret(&flags("--hex"), "a:5208\n10:80e8"), json!(["0x0003e8"]));
    assert_eq!(
        secret(&flags("--hex-input --point-base decimal"), "1:bb8\n10:5208"),
        json!(["1000"])
    );
    assert_eq!(secret(&flags("--hex-input --point-base hex"), "1:bb8\n10:80e8"), json!(["1000"]));
    // The bytes 00 and 41, each plus x.
    let bytes = "--field aes --threshold 2 --hex";
    assert_eq!(secret(bytes, "1-0140\n2-0243\n3-0342"), json!({"hex": "0041"}));
    assert_eq!(
        secret(r#"--field {"prime":2,"modulus":"0x13"} --threshold 1"#, "3 9"),
        json!(["9"])
    );
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    for (flags, shares, place, cause) in [
        ("", "1:31415\n2:1e5", "line 2", "has letters"),
        ("", "1:0x10\n2:31415", "line 2", "could be decimal or hexadecimal"),
        ("", "x,y (Hex)\n1,31415\n2,7", "line 2", "speaks of hexadecimal"),
        ("", "# values in hexadecimal\n1,31415\n2,7", "line 2", "speaks of hexadecimal"),
        ("--hex", "1:31415\n10:ff", "line 2", "--point-base"),
        ("--hex", "a,b\n1,31415", "line 1", "a header or a hexadecimal share"),
        ("", "1 -31415\n2 5", "line 1", "minus sign"),
        ("", "1 5\n2 -31415", "line 2", "minus sign"),
        ("", "1-5\n2--31415", "line 2", "minus sign"),
        ("", "1:5\r2,31415", "line 2", "but ':' on line 1"),
        ("", "1,31415,5\n2,7", "line 1", "3 parts"),
        ("", "1 31415 500\n2 7", "line 1", "3 parts"),
        ("", "1;31415,5\n2;7", "line 1", "decimals, thousands"),
        ("", "1;31415.000\n2;7", "line 1", "decimals, thousands"),
        ("", "1,3.1415E+04\n2,7", "line 1", "exponent notation"),
        ("--hex", "1,31415E+1\n2,7", "line 1", "exponent notation"),
        ("", "1,314159265358979000000\n2,271828182845904000000", "line 1", "rounded"),
        ("", "x,y,note\n1,2,31415,ok", "line 2", "4 columns, but the header has 3"),
        ("", "n/a,31415\n2,7\n3,8", "line 1", "the point is not a number"),
        ("", "#N/A,31415\n2,7\n3,8", "line 1", "the point is not a number"),
        ("", "1,\n2,7\n3,31415", "line 1", "the value is empty"),
        ("", "1,7\nlost,lost\n3,31415", "line 2", "not a number"),
        ("", "31415\n27182", "line 1", "expected one share"),
        ("", "31415,1\n27182,2\n16180,3", "the text", "swapped"),
        ("", "a,b\n31415,5\n27182,2", "the text", "swapped"),
        ("", "about 1,31415\n2,7", "line 1", "the point is not a number"),
        ("", "1:7\n2:3141592", "line 2", "from 0 to 65536"),
        ("", "x,y\n\n", "the text", "no shares"),
        ("", "1:31415\n1:31415", "the text", "threshold is 2"),
    ] {
        assert_refused_in_secret(&format!("{TEXT} {flags}"), shares, place, cause);
    }
    let bytes = "reconstruct --field aes --threshold 2 --hex";
    assert_refused_in_secret(bytes, "1:31415\n2:0102", "line 1", "whole bytes");
    assert_refused_in_secret(bytes, "1:314150\n\n2:0102", "line 3", "2 elements, not 3");
}

#[test]
fn faults_in_documents_and_flags() {
    let with =
        |shares: Value| json!({"field": "f13", "threshold": 1, "shares": shares}).to_string();
    for (input, place, cause) in [
        (with(json!([[1, 31415]])), "shares[0][1]", "from 0 to 12"),
        (with(json!([[1, 2, 31415]])), "shares[0]", "a pair"),
        (with(json!([[1, 2], [1]])), "shares[1]", "a pair"),
        (with(json!({"1": 31415})), "shares", "an array"),
        (with(json!([[1, [2, 3]], [2, 3]])), "shares[1]", "1 elements, not 2"),
        (with(json!([[1, []]])), "shares[0]", "empty"),
        (with(json!([])), "shares", "threshold is 1"),
        ("[[1, 31415]]".into(), "the document", "an object"),
        (format!("```json\n{}\n```", with(json!([[1, 31415]]))), "the document", "code fence"),
        ("1:31415".into(), "--field", "needs this flag"),
    ] {
        assert_refused_in_secret("reconstruct", &input, place, cause);
    }
    for (flags, place, cause) in [
        ("--field 256", "--field.prime", "prime"),
        ("--field f14", "--field", "one of f13"),
        ("--threshold 0", "--threshold", "from 1"),
        ("--at 65537", "--at[0]", "from 0 to 65536"),
        ("--at 1,2,3,4,5 --max-symbols 4", "--at", "--max-symbols"),
        ("--hex-input", "--hex-input and --point-base", "its own bases"),
    ] {
        assert_refused(&format!("reconstruct {flags}"), document().to_string(), place, cause);
    }
}

/// The refusal must not quote the digits that each of these inputs has in a share.
#[track_caller]
fn assert_refused_in_secret(arguments: &str, input: &str, place: &str, cause: &str) {
    let message = assert_refused(arguments, input, place, cause);
    assert!(!message.contains("1415"), "{message}");
}
