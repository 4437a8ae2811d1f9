//! Fields by name, and fields that are made again.

use std::{assert_matches, ptr, thread};

use crate::below;
use fieldengine::{FieldError, FiniteField};

#[test]
fn names_are_known_in_any_letter_case() {
    for name in FiniteField::names() {
        assert_eq!(FiniteField::named(&name.to_uppercase()), Ok(FiniteField::named(name).unwrap()));
    }
    let babybear = 2_013_265_921_u32;
    assert_eq!(FiniteField::named("Mersenne31"), FiniteField::prime(below(31, 1)));
    assert_eq!(FiniteField::named("gf65536"), FiniteField::binary(0x1100B_u32));
    assert_eq!(
        FiniteField::named("babybear4"),
        FiniteField::extension(babybear, [babybear - 11, 0, 0, 0, 1])
    );
    for name in ["", "bls12_381", "gf2", " aes"] {
        let error = FiniteField::named(name).unwrap_err();
        assert_matches!(error, FieldError::UnknownName { .. });
        assert!(error.to_string().contains("bn254, bls12-381, secp256k1"));
    }
}

/// One field is kept whole, and the other loses its ring with its last clone.
#[test]
fn a_generator_stays_with_its_field() {
    for (name, generator) in [("f257", 5u8), ("goldilocks", 11)] {
        let root = |field: FiniteField| field.two_adic_root().to_vec();
        let other = root(FiniteField::named(name).unwrap().with_generator(generator).unwrap());
        let default = root(FiniteField::named(name).unwrap());
        assert_ne!(other, default);
        let field = FiniteField::named(name).unwrap();
        assert_eq!(root(field.with_generator(generator).unwrap()), other);
        assert_eq!(root(field), default);
    }
}

/// Other tests make fields meanwhile, and may push one out between two calls.
#[test]
fn a_recent_field_is_shared_and_an_old_one_is_not() {
    for prime in [1_000_003_u32, 7 << 26 | 1] {
        let make = || FiniteField::prime(prime).unwrap();
        assert!((0..100).any(|_| ptr::eq(make().ring(), make().ring())));
        let old = make();
        let others = (2_000_000_u32..).filter_map(|n| FiniteField::prime(n).ok());
        others.take(32).for_each(drop);
        assert!(!ptr::eq(old.ring(), make().ring()));
    }
}

/// A `with_generator` field shares the engine, and so shows whether the cache kept that.
#[test]
fn only_an_engine_whose_tables_can_grow_is_freed() {
    for (prime, is_kept) in [(3 << 12 | 1, true), (5 << 25 | 1u32, false)] {
        let make = || FiniteField::prime(prime).unwrap();
        let survives = |_| {
            let holder = make().with_generator(if is_kept { 11u8 } else { 3 }).unwrap();
            ptr::eq(holder.format(), make().format())
        };
        assert_eq!((0..100).any(survives), is_kept, "{prime}");
    }
}

#[test]
fn threads_get_the_fields_that_they_ask_for() {
    let primes = (1..600u32).map(|k| k << 15 | 1).filter(|&n| FiniteField::prime(n).is_ok());
    let primes = Vec::from_iter(primes);
    assert!(primes.len() > 32);
    thread::scope(|scope| {
        for step in 1..=4 {
            let primes = primes.iter().cycle().step_by(step).take(300);
            scope.spawn(|| {
                for &prime in primes {
                    let field = FiniteField::prime(prime).unwrap();
                    assert_eq!(field.evaluate(&[1, prime - 2], &[3]), Ok(vec![prime - 5]));
                }
            });
        }
    });
}
