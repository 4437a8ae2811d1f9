//! Codes by name.

use serde_json::{Value, json};

use crate::{answer, assert_refused, text};

#[test]
fn peerdas_passes_through_a_pipe_without_a_field() {
    let encoded = answer("encode", &json!({"code": "PeerDAS", "message": [0, 1]}));
    assert_eq!((&encoded["code"], encoded.get("field")), (&json!("peerdas"), None));
    // The cells of f(x) = x are the roots of unity, of which the second is -1.
    let minus_one = "52435875175126190479447740508185965837690552500527637822603658699938581184512";
    assert_eq!(encoded["received"][0].as_array().unwrap()[..2], ["1", minus_one]);

    let mut damaged = encoded;
    damaged["received"][70][3] = json!(5);
    damaged["received"][2] = Value::Null;
    damaged["field"] = json!("bls12-381");
    let entry = &answer("decode --errors 10", &damaged)["list"][0];
    let mut message = vec!["0"; 4096];
    message[1] = "1";
    assert!(entry == &json!({"message": message, "wrong": [70]}), "{}", entry["wrong"]);
    assert_eq!(answer("plan --json", &json!({"code": "peerdas"}))["certified_radius"], 63);
}

#[test]
fn standards_are_listed_and_refused_by_name() {
    assert!(text("standards", "").lines().any(|line| line.starts_with("peerdas ")));
    assert_refused("plan", r#"{"code": "das"}"#, "code", "`listdecode standards`");
    assert_refused("plan", r#"{"code": "peerdas", "field": "bn254"}"#, "field", "BLS12-381");
    assert_refused("plan --max-symbols 8191", r#"{"code": "peerdas"}"#, "code", "--max-symbols");
}

#[test]
fn a_cyclic_standard_passes_through_a_pipe() {
    let encoded = answer("encode", &json!({"code": "CCSDS-239", "message": vec![1; 239]}));
    assert_eq!((&encoded["code"], &encoded["received"][238]), (&json!("ccsds-239"), &json!(["1"])));
    let decoded = answer("decode", &answer("corrupt --errors 8", &encoded));
    assert_eq!(decoded["list"][0]["message"], json!(vec!["1"; 239]));

    assert_eq!(answer("encode", &json!({"code": "qr-1-m", "message": [1]}))["code"], "qr-1-M");
    assert_refused("plan", r#"{"code": "qr-5-Q"}"#, "code", "interleaves 4 blocks");
    assert_refused("plan", r#"{"code": "rs-10-20"}"#, "code", "the length comes first");
}
