//! Fields that a document describes, and arrays in hexadecimal.

use listdecode::{Code, element_to_integer};
use serde_json::{Value, json};

use crate::{answer, assert_refused, small_word};

/// The codeword of x on the default points, which is those points.
fn default_points(field: Value, blocks: usize) -> Value {
    let code = json!({"family": "reed-solomon", "dimension": 2, "blocks": blocks});
    answer("encode", &json!({"field": field, "code": code, "message": [0, 1]}))["received"].take()
}

#[test]
fn named_fields_have_the_default_points_of_their_arkworks_types() {
    macro_rules! check {
        ($($name:literal: $field:ty),*) => {$(
            for blocks in [4, 12] {
                let code = Code::<$field>::reed_solomon().blocks(blocks).dimension(2).build().unwrap();
                let points = code.points().iter().map(|&point| [element_to_integer(point).to_string()]);
                assert_eq!(default_points(json!($name), blocks), json!(Vec::from_iter(points)));
            }
        )*};
    }
    use testkit::*;
    check!("f13": F13, "f257": F257, "babybear": BabyBear, "mersenne31": Mersenne31);
    check!("goldilocks": Goldilocks, "goldilocks2": Goldilocks2, "bn254": Bn254, "bls12-381": Bls);
    check!("secp256k1": Secp256k1, "gf256": listdecode::Gf256, "gf65536": listdecode::Gf65536);
}

#[test]
fn a_description_is_the_field_of_its_name() {
    let descriptions = [
        ("f257", json!({"prime": 257, "modulus": null})),
        ("aes", json!({"prime": 2, "modulus": "0x11B"})),
        ("aes", json!({"prime": "2", "modulus": [1, 1, 0, 1, 1, 0, 0, 0, 1]})),
        ("babybear4", json!({"prime": 2013265921, "modulus": [-11, 0, 0, 0, 1]})),
        ("koalabear", json!({"prime": "0x7F000001"})),
    ];
    for (name, description) in descriptions {
        assert_eq!(default_points(description, 200), default_points(json!(name), 200));
    }
}

#[test]
fn a_description_passes_down_a_pipe() {
    let code = json!({"family": "reed-solomon", "dimension": 2, "blocks": 9});
    let sent = json!({"field": {"prime": 3, "modulus": 10}, "code": code, "message": [8, 5]});
    let damaged = answer("corrupt --errors 3", &answer("encode", &sent));
    assert_eq!(damaged["field"], json!({"prime": "3", "modulus": "10"}));
    assert_eq!(answer("decode", &damaged)["list"][0]["message"], json!(["8", "5"]));
}

#[test]
fn what_is_no_field_is_refused() {
    for (field, place, cause) in [
        (json!("gf7"), "field", "{\"prime\": p}"),
        (json!({}), "field.prime", "missing"),
        (json!({"prime": 561}), "field.prime", "not a prime"),
        (json!({"prime": -7}), "field.prime", "positive"),
        (json!({"prime": 0, "modulus": 5}), "field.prime", "not a prime"),
        (json!({"prime": "9".repeat(1300)}), "field.prime", "limit of 4096"),
        (json!({"prime": 2, "modulus": "0x101"}), "field.modulus", "reducible"),
        (json!({"prime": 7, "modulus": [2, 0, 2]}), "field.modulus", "monic"),
        (json!({"prime": 7, "modulus": [1, 7, 1]}), "field.modulus[1]", "below the prime"),
        (json!({"prime": 2, "modulus": vec![1; 900]}), "field.modulus", "limit of 768"),
        (json!({"prime": 7, "degree": 2}), "field.degree", "unknown key"),
    ] {
        let mut document = small_word();
        document["field"] = field;
        assert_refused("decode", document.to_string(), place, cause);
    }
}

#[test]
fn hexadecimal_stands_for_any_array_of_bytes() {
    let hex = |text: &str| json!({"hex": text});
    let spellings = [json!([1, 171, 12, 254]), hex("01ab0CFE"), hex(" 01 AB\n0cfe ")];
    let documents = spellings.map(|array| {
        let code = json!({"family": "reed-solomon", "dimension": 4, "points": array, "multipliers": array});
        let wide = json!({"family": "multiplicity", "derivatives": "hasse", "dimension": 4, "width": 4, "blocks": 3});
        [
            answer("encode", &json!({"field": "aes", "code": code, "message": array})),
            answer("decode", &json!({"field": "aes", "code": code, "received": array})),
            answer("corrupt --errors 0", &json!({"field": "aes", "code": wide, "received": [array, null, {"any": [array]}]})),
            answer("reduce", &json!({"field": "gf256", "rows": [[array]], "shift": [0]})),
            answer("solve", &json!({"field": "aes", "kind": "functional", "gamma": 3, "dimension": 2, "constant": array, "coefficients": [array]})),
        ]
    });
    assert_eq!(documents[0], documents[1]);
    assert_eq!(documents[0], documents[2]);
    assert_eq!(documents[0][4]["solutions"]["offset"], json!(["1", "0"]));
}

#[test]
fn hexadecimal_stands_for_candidates_of_one_symbol() {
    let document = |candidates: Value| {
        let code = json!({"family": "reed-solomon", "dimension": 1, "blocks": 3});
        answer(
            "decode",
            &json!({"field": "aes", "code": code, "received": [7, {"any": candidates}, 7], "errors": 0}),
        )
    };
    assert_eq!(document(json!({"hex": "0107"})), document(json!([1, 7])));
}

#[test]
fn doubtful_hexadecimal_is_refused() {
    for (field, hex, place, cause) in [
        ("f257", json!("010203040506"), "received", "256 elements"),
        ("aes", json!("01 02 03"), "received", "is 3, but the code has 6"),
        ("aes", json!("01 2 3 04 05 06"), "received.hex", "byte 1 has one digit"),
        ("aes", json!("010x02030405"), "received.hex", "byte 1 has 'x'"),
        ("aes", json!(102030405060u64), "received.hex", "a string"),
    ] {
        let mut document = small_word();
        (document["field"], document["received"]) = (json!(field), json!({"hex": hex}));
        assert_refused("decode", document.to_string(), place, cause);
    }
}
