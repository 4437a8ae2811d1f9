//! Each command's answers.

use serde_json::{Value, json};

use crate::{answer, small_word, text};

#[test]
fn cases_with_known_answers() {
    for line in include_str!("cases.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        // The input goes on as text, since a `Value` would round its large numbers.
        let raw: std::collections::BTreeMap<&str, &serde_json::value::RawValue> =
            serde_json::from_str(line).unwrap();
        let output = text(case["command"].as_str().unwrap(), raw["input"].get());
        let output: Value = serde_json::from_str(&output).unwrap();
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(output.get(key), Some(expected), "{}", case["name"]);
        }
    }
}

#[test]
fn flags_override_the_document() {
    let word = small_word();
    assert_eq!(answer("decode", &word)["list"], json!([{"message": ["0", "1"], "wrong": [5]}]));
    assert_eq!(answer("decode --errors 0", &word)["list"], json!([]));
    assert_eq!(answer("decode --agreement 4", &word)["errors"], 2);
    assert_eq!(answer("decode --gap 0.3", &word)["errors"], 2);
    assert_eq!(answer("decode --errors 3 --method johnson", &word)["plan"]["method"], "johnson");
}

#[test]
fn plan_shows_what_decode_runs() {
    let mut word = small_word();
    word["errors"] = Value::Null;
    word["received"][0] = Value::Null;
    let report = answer("plan --json", &word);
    assert_eq!(report["plan"], answer("decode", &word)["plan"]);
    assert_eq!([&report["blocks"], &report["distance"]], [6, 5]);
}

#[test]
fn plan_lists_radii_in_order() {
    let code = json!({"family": "reed-solomon", "dimension": 70, "blocks": 250});
    let document = json!({"field": "f257", "code": code});
    let report = answer("plan --json", &document);
    let rows = report["table"].as_array().unwrap();
    let radii: Vec<u64> = rows.iter().map(|row| row["errors"].as_u64().unwrap()).collect();
    assert!(radii.is_sorted() && radii.contains(&90) && radii.contains(&97), "{radii:?}");

    let table = text("plan --errors 104", document.to_string());
    let chosen = table.lines().find(|line| line.starts_with('*')).unwrap();
    assert!(chosen.contains(" 104 ") && chosen.contains("multiplicity 2, y-degree 3"), "{table}");

    let erased = answer("plan --json --method unique --erasures 100", &document);
    assert_eq!(erased["plan"]["errors"], 40);
}

#[test]
fn the_demo_recovers_both_texts() {
    let report = text("demo", "");
    for part in ["bring the map", "the river road", "37%", "50%", "63%", "interpolate", "prune"] {
        assert!(report.to_lowercase().contains(part), "no {part} in {report}");
    }
}
