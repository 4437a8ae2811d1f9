//! `encode | corrupt | decode`, and pipes that close early.

use serde_json::{Value, json};

use crate::{answer, finish, small_word, spawn};

fn folded_message(field: &str, blocks: usize) -> Value {
    let code = json!({"family": "folded", "blocks": blocks, "width": 16, "dimension": 32});
    json!({"field": field, "code": code, "message": (1..=32).map(|c| c.to_string()).collect::<Vec<_>>()})
}

fn changed_blocks(sent: &Value, received: &Value) -> Vec<usize> {
    let blocks = received["received"].as_array().unwrap().iter().enumerate();
    let changed = blocks.filter(|&(i, block)| !block.is_null() && *block != sent["received"][i]);
    changed.map(|(i, _)| i).collect()
}

#[test]
fn the_message_survives_the_pipe() {
    let fields =
        "f257 babybear mersenne31 goldilocks goldilocks2 bn254 bls12-381 secp256k1 gf256 gf65536";
    for field in fields.split(' ') {
        let document = folded_message(field, 15);
        let sent = answer("encode", &document);
        assert_eq!(sent["code"], document["code"]);
        assert_eq!(sent.get("message"), None);

        let received = answer("corrupt --errors 8 --erasures 2", &sent);
        let wrong = changed_blocks(&sent, &received);
        assert_eq!(wrong.len(), 8);
        assert_eq!(
            received["received"].as_array().unwrap().iter().filter(|b| b.is_null()).count(),
            2
        );

        let decoded = answer("decode", &received);
        assert_eq!(decoded["errors"], 8);
        assert_eq!(decoded["list"], json!([{"message": document["message"], "wrong": wrong}]));
    }
}

#[test]
fn the_seed_fixes_the_damage() {
    let sent = answer("encode", &folded_message("goldilocks", 32));
    let damage = |seed: u64| answer(&format!("corrupt --errors 9 --seed {seed}"), &sent);
    assert_eq!(damage(1), damage(1));
    assert_ne!(damage(1), damage(2));
}

#[test]
fn corrupt_keeps_the_rest_of_the_document() {
    let mut word = small_word();
    word["method"] = json!("johnson");
    word["received"] = json!([null, {"any": [1, [2]]}, 3, 4, 5, 6]);
    let output = answer("corrupt --errors 0", &word);
    assert_eq!(
        output["received"],
        json!([null, {"any": [["1"], ["2"]]}, ["3"], ["4"], ["5"], ["6"]])
    );
    assert_eq!([&output["errors"], &output["method"]], [&word["errors"], &word["method"]]);
    assert_eq!(output["code"]["points"], json!(["1", "2", "3", "4", "5", "6"]));
}

#[test]
fn threads_and_pruning_leave_the_list_alone() {
    // With one close message there would be nothing to prune, so half the blocks are zero's.
    let mut received = answer("encode", &folded_message("babybear", 32));
    received["errors"] = json!(23);
    for block in 0..16 {
        received["received"][block] = json!(vec![0; 16]);
    }
    let exact = answer("decode --method capacity --threads 1 --pruning exact", &received);
    let sampled =
        answer("decode --method capacity --threads 3 --pruning sampled --seed 5", &received);
    assert_eq!(exact["guarantee"], "exact");
    assert_eq!(sampled["guarantee"], "sampled");
    assert_eq!(exact["list"].as_array().unwrap().len(), 2);
    assert_eq!(exact["list"], sampled["list"]);
}

#[test]
fn a_closed_output_is_no_failure() {
    let mut child = spawn("encode");
    drop(child.stdout.take());
    let output = finish(child, folded_message("goldilocks", 1024).to_string().as_bytes());
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_closed_error_stream_keeps_the_exit_status() {
    let mut child = spawn("decode");
    drop(child.stderr.take());
    assert_eq!(finish(child, b"{}").status.code(), Some(2));
}
