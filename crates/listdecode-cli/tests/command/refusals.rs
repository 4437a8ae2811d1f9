//! Each refusal names its place and its cause.

use serde_json::{Value, json};

use crate::{assert_refused, small_word};

/// The small word with `value` at `pointer`.
fn edited(pointer: &str, value: Value) -> String {
    let mut document = small_word();
    let (parent, last) = pointer.rsplit_once('/').unwrap();
    let parent = document.pointer_mut(parent).unwrap();
    match last.parse::<usize>() {
        Ok(index) => parent[index] = value,
        Err(_) => parent[last] = value,
    }
    document.to_string()
}

#[test]
fn malformed_values() {
    for (pointer, value, place, cause) in [
        ("/field", json!("f14"), "field", "one of f13, f257, babybear"),
        ("/erors", json!(2), "erors", "unknown key"),
        ("/errors", json!(-1), "errors", "found -1"),
        ("/method", json!("fast"), "method", "auto, unique, johnson, capacity"),
        ("/code", json!({"family": "folded"}), "code.dimension", "missing"),
        ("/code/size", json!(6), "code.size", "unknown key"),
        ("/code/points", json!(6), "code.points", "expected an array"),
        ("/code/points/4", json!(13), "code.points[4]", "from 0 to 12"),
        ("/received", json!([1, 2, 3]), "received", "is 3, but the code has 6"),
        ("/received/0", json!(1.5), "received[0]", "found 1.5"),
        ("/received/1", json!(-14), "received[1]", "from 0 to 12"),
        ("/received/2", json!([1, 2]), "received[2]", "is 2, but the code has 1"),
        ("/received/3", json!([null]), "received[3][0]", "found null"),
        ("/received/4", json!({"all": [1]}), "received[4].all", "unknown key"),
        ("/received/5", json!({"any": [1, ["1_0"]]}), "received[5].any[1][0]", "integer"),
    ] {
        assert_refused("decode", edited(pointer, value), place, cause);
    }
}

#[test]
fn impossible_codes_and_radii() {
    let folded = |gamma: u8| json!({"family": "folded", "dimension": 2, "width": 2, "gamma": gamma, "points": [1, 3, 2]});
    let multiplicity = json!({"family": "multiplicity", "dimension": 2, "width": 2, "blocks": 6});
    let cyclic = |alpha: u8, punctured: u8| json!({"family": "cyclic", "dimension": 2, "blocks": 7, "alpha": alpha, "first_root": 0, "punctured": [punctured]});
    let ideal = json!({"family": "ideal", "dimension": 2, "moduli": [[12, 0, 1], [2, 10, 1]]});
    for (pointer, value, place, cause) in [
        ("/code/points/5", json!(2), "code.points[5]", "blocks 1 and 5"),
        ("/code/dimension", json!(0), "code.dimension", "zero"),
        ("/code/dimension", json!(7), "code.dimension", "exceeds"),
        ("/code/gamma", json!(2), "code.gamma", "does not apply"),
        ("/code/multipliers", json!([1, 1, 0, 1, 1, 1]), "code.multipliers[2]", "zero"),
        ("/code", folded(1), "code.gamma", "order 1"),
        ("/code", folded(2), "code.points[2]", "blocks 0 and 2"),
        ("/code", multiplicity, "code.derivatives", "missing"),
        ("/code", ideal, "code.moduli[1]", "share a factor"),
        ("/code/points", json!(null), "code.points", "`points` or `blocks`"),
        ("/code", cyclic(5, 4), "code.alpha", "order 4"),
        ("/code", cyclic(2, 1), "code.punctured", "position 1"),
        ("/errors", json!(5), "errors", "can guarantee is 4"),
        ("/received", json!([1, null, null, null, null, null]), "received", "too few"),
    ] {
        assert_refused("decode", edited(pointer, value), place, cause);
    }
    let word = small_word().to_string();
    assert_refused("decode --errors 3 --method unique", &word, "--errors", "guarantee is 2");
    assert_refused("decode --gap NaN", &word, "--gap", "from 0 to 1");
    assert_refused("plan --agreement 7", &word, "--agreement", "too few");
    assert_refused("corrupt --errors 4 --erasures 3", &word, "--errors and --erasures", "7 blocks");
}

#[test]
fn a_short_word_is_refused_before_its_long_code_is_built() {
    // Building this code would fail with another message, since f13 has too few points.
    let long = json!({"family": "reed-solomon", "dimension": 2, "blocks": 1 << 24});
    assert_refused("decode", edited("/code", long), "received", "the code has 16777216");
}

#[test]
fn repeated_keys() {
    let document = small_word().to_string();
    let repeat =
        |key: &str| document.replace(&format!("\"{key}\":"), &format!("\"{key}\":1,\"{key}\":"));
    assert_refused("decode", repeat("errors"), "errors", "repeated");
    assert_refused("decode", repeat("dimension"), "code.dimension", "repeated");
}

#[test]
fn negative_elements_need_a_prime_field() {
    let document = edited("/received/0", json!(-1)).replace("f13", "gf256");
    assert_refused("decode", document, "received[0]", "from 0 to 255");
}

#[test]
fn equations_and_lattices() {
    let equation = |kind: &str, gamma: Value, dimension: u64| {
        json!({"field": "f13", "kind": kind, "gamma": gamma, "dimension": dimension,
               "constant": [], "coefficients": [[1], [12]]})
        .to_string()
    };
    assert_refused("solve", equation("functional", json!(12), 5), "gamma", "order");
    assert_refused("solve", equation("functional", json!(null), 5), "gamma", "found null");
    assert_refused("solve", equation("differential", json!(2), 5), "gamma", "functional");
    assert_refused(
        "solve",
        equation("differential", json!(null), 1 << 50).replace("f13", "goldilocks"),
        "dimension",
        "--max-symbols",
    );
    assert_refused(
        "solve",
        equation("differential", json!(null), 14),
        "dimension",
        "characteristic",
    );
    let ragged = json!({"field": "f13", "rows": [[[1], [2]], [[1]]], "shift": [0, 0]});
    assert_refused("reduce", ragged.to_string(), "rows[1]", "`shift` has 2");
}

#[test]
fn limits() {
    let word = small_word().to_string();
    assert_refused("decode --max-document-size 20", &word, "standard input", "--max-document-size");
    assert_refused("decode --max-symbols 5", &word, "code.points", "--max-symbols");
    for limit in ["--max-lattice-rows", "--max-memory", "--max-work"] {
        assert_refused(&format!("decode --errors 3 {limit} 1"), &word, "--errors", limit);
    }
    let two_near = edited("/received", json!([1, 2, 3, 7, 7, 7]));
    assert_refused("decode -e 3 --max-list-size 1", two_near, "received", "--max-list-size");
    let endless = json!({"family": "reed-solomon", "dimension": 2, "blocks": 1u64 << 50});
    assert_refused("decode", edited("/code", endless), "code", "--max-symbols");
}
