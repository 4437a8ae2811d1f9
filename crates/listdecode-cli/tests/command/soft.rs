//! Scores, `likeliest`, and the documents of binary codes.

use serde_json::{Value, json};

use crate::{answer, assert_refused, unproven};

fn scored_word() -> Value {
    json!({"field": "f13", "code": {"family": "reed-solomon", "dimension": 2, "points": [1, 2, 3, 4, 5, 6]},
        "received": [{"scored": [[1, 5], [[7], 4]]}, {"scored": [[2, 5], [7, 4]]}, {"scored": [[3, 5], [7, 4]]},
            {"scored": [[4, 1], [7, 4]]}, {"any": [5, 7]}, null]})
}

#[test]
fn scores_give_a_list_by_total_and_a_plan() {
    let list = answer("decode --total 17", &scored_word());
    let entries = json!([{"message": ["0", "1"], "total": 17, "wrong": []}, {"message": ["7", "0"], "total": 17, "wrong": []}]);
    assert_eq!((&list["list"], &list["plan"]["method"]), (&entries, &json!("koetter-vardy")));
    let least = answer("plan --json", &scored_word())["least_total"].clone();
    assert_refused(
        "decode --total 1",
        scored_word().to_string(),
        "--total",
        &format!("limits is {least}"),
    );
    assert_refused("decode", scored_word().to_string(), "received[0]", "with a `total`");
    let mut faulty = scored_word();
    faulty["total"] = json!(17);
    faulty["received"][1] = json!({"scored": [[2, -1]]});
    assert_refused("decode", faulty.to_string(), "received[1].scored[0][1]", "from 0");
}

#[test]
fn likeliest_gives_its_verdict() {
    let document = |key: &str, values: Value| json!({"code": "bch-7-t1", key: values});
    let found = answer("likeliest", &document("llr", json!([-9, 0.5, -8, 0.25, "-inf", -9, -6e0])));
    assert_eq!(
        (&found["message"], &found["wrong"]),
        (&json!(["1", "1", "1", "1"]), &json!([1, 3]))
    );
    assert_eq!((&found["verdict"], &found["cost"]), (&json!("proven"), &json!(0.75)));
    let costs = json!([[1e9, 1e9 + 5.0], [0, 9], [0, 9], [0, 9], [0, 9], [0, 9], [0.25, 0]]);
    assert_eq!(answer("likeliest", &document("costs", costs))["cost"], 0.25);
    let certain = json!(["inf", "inf", "inf", "inf", "inf", "inf", "-inf"]);
    assert_eq!(unproven("likeliest", &document("llr", certain))["verdict"], "undecided");
    assert_refused(
        "likeliest",
        document("llr", json!([1, "NaN"])).to_string(),
        "llr[1]",
        "a number",
    );
    assert_refused(
        "likeliest",
        document("costs", json!([[1, 2, 3]])).to_string(),
        "costs[0]",
        "2 are due",
    );
}

#[test]
fn bits_pass_through_the_pipe() {
    let sent = answer("encode", &json!({"code": "pocsag", "message": {"bits": "0111_1010 1"}}));
    let list = answer("decode", &answer("corrupt --errors 2", &sent));
    assert_eq!(list["list"][0]["message"].as_array().unwrap()[..3], ["0", "1", "1"]);
    assert_refused(
        "encode",
        json!({"code": "pocsag", "message": [0, 2]}).to_string(),
        "message[1]",
        "0 and 1",
    );
    assert_refused(
        "encode",
        json!({"code": "pocsag", "message": {"bits": "012"}}).to_string(),
        "message.bits",
        "bit 2",
    );
}
