//! Each kind of field works if the build has it, and is refused by name if not.
//!
//! This is a program of its own, so that it also builds with `--cfg fieldengine_only`.

use std::assert_matches;

use fieldengine::{BigUint, FieldError, FiniteField};

macro_rules! named {
    ($($kind:literal)*) => { [$(($kind, cfg!(fieldengine_only = $kind))),*] };
}

fn is_left_out(kind: &str) -> bool {
    let kinds = named! {
        "prime31" "prime64" "prime256" "prime768" "prime4096" "binary16" "binary768" "extension"
    };
    kinds.iter().any(|&(_, is_named)| is_named) && !kinds.contains(&(kind, true))
}

fn check(field: Result<FiniteField, FieldError>, needs: &[&str]) {
    if let Some(kind) = needs.iter().find(|kind| is_left_out(kind)) {
        let error = field.unwrap_err();
        assert_matches!(error, FieldError::EngineLeftOut { .. });
        assert!(error.to_string().contains(&format!("fieldengine_only=\"{kind}\"")), "{error}");
        return;
    }
    // In each field here, the square of the element 2 is the element 4.
    let field = field.unwrap();
    let elements = |integers: &[u8]| field.elements_from_integers::<u8>(integers.to_vec()).unwrap();
    assert_eq!(field.evaluate(&elements(&[0, 0, 1]), &elements(&[2])).unwrap(), elements(&[4]));
}

#[test]
fn fields_at_the_edges_of_each_kind() {
    let power = |bits: u32| BigUint::from(1u8) << bits;
    for (prime, kind) in [
        (power(31) - 1u8, "prime31"),
        (power(32) - 5u8, "prime64"),
        (power(64) - 59u8, "prime64"),
        (power(65) - 49u8, "prime256"),
        (power(256) - 189u8, "prime256"),
        (power(257) - 93u8, "prime768"),
        (power(768) - 825u32, "prime768"),
        (power(768) + 183u8, "prime4096"),
    ] {
        check(FiniteField::prime(prime.clone()), &[kind]);
        // Then -1 is no square.
        if prime.bit(1) {
            check(FiniteField::extension(prime, [1u8, 0, 1]), &["extension", kind]);
        }
    }
    check(FiniteField::binary(0x1_100B_u32), &["binary16"]);
    for modulus in [power(17) + 9u8, power(129) + 33u8, power(409) + power(87) + 1u8] {
        check(FiniteField::binary(modulus), &["binary768"]);
    }
}
