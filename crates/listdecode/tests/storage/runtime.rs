//! The same bytes load through the typed API and the run-time one.

use ark_ff::Field;
use listdecode::runtime::{self, FiniteField, field_of};
use listdecode::{Channel, Code, Decoder, Gf256, StorageError};
use testkit::{BabyBear4, Bls, F257, Goldilocks2, random_elements, rng};

/// Checks that a typed value loads as `$loaded`, and is stored again unchanged.
macro_rules! assert_crosses {
    ($field:expr, $typed:expr, $loaded:ty) => {{
        let loaded = <$loaded>::from_bytes($field, &$typed.to_bytes()).unwrap();
        assert_eq!(loaded.to_bytes(), $typed.to_bytes());
        let other = FiniteField::prime(929u32).unwrap();
        assert_eq!(
            <$loaded>::from_bytes(&other, &$typed.to_bytes()),
            Err(StorageError::WrongField)
        );
        #[cfg(feature = "serde")]
        {
            let json = serde_json::to_value(&$typed).unwrap();
            assert_eq!(serde_json::to_value(&loaded).unwrap(), json);
            assert_eq!(<$loaded>::deserialize($field, &json).unwrap(), loaded);
            assert!(<$loaded>::deserialize(&other, &json).is_err());
        }
    }};
}

fn check<F: Field>() {
    let field = &field_of::<F>().unwrap();
    let code = Code::<F>::folded().blocks(8).width(3).dimension(4).build().unwrap();
    let mut word = code.encode(&random_elements(&mut rng(1), 3)).unwrap();
    Channel::new(1).errors(1).erasures(1).corrupt(&mut word).unwrap();
    word.set_candidates(7, (2..4).map(|seed| random_elements(&mut rng(seed), 3)).collect())
        .unwrap();
    let list = Decoder::new(&code).decode(&word, 2).unwrap();
    assert_eq!(list.len(), 1);
    assert_crosses!(field, code, runtime::Code);
    assert_crosses!(field, word, runtime::Word);
    assert_crosses!(field, list, runtime::List);
}

#[test]
fn typed_values_load_at_run_time() {
    check::<F257>();
    check::<Gf256>();
    check::<Bls>();
    check::<Goldilocks2>();
    check::<BabyBear4>();
}
