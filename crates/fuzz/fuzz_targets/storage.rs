//! Loads the input as each stored type, in the binary form and as JSON, and uses what loads.
#![no_main]

use std::fmt::Debug;
use std::hint::black_box;

use ark_ff::Field;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use libfuzzer_sys::fuzz_target;
use listdecode::{Code, Gf256, List, Plan, Word};
use serde::{Serialize, de::DeserializeOwned};
use testkit::{Bls, F257, Goldilocks2};

/// A short record can describe a long code, whose tables would be built by encoding.
const MAX_ENCODED_SYMBOLS: usize = 256;

fuzz_target!(|bytes: &[u8]| {
    if let Some(plan) = load::<Plan>(bytes) {
        use_plan(&plan);
    }
    if let Some(code) = load::<Code<F257>>(bytes) {
        use_code(&code);
    }
    if let Some(list) = load::<List<F257>>(bytes) {
        use_plan(list.plan());
        assert!(list.iter().all(|decoded| decoded.wrong().is_sorted()));
    }
    load_word::<F257>(bytes);
    load_word::<Gf256>(bytes);
    load_word::<Goldilocks2>(bytes);
    load_word::<Bls>(bytes);
});

/// Whatever loads, in either form, must come back unchanged from both.
fn load<T>(bytes: &[u8]) -> Option<T>
where
    T: CanonicalSerialize + CanonicalDeserialize + Serialize + DeserializeOwned + Debug + Eq,
{
    let value =
        T::deserialize_compressed(bytes).ok().or_else(|| serde_json::from_slice(bytes).ok())?;
    let mut binary = Vec::new();
    value.serialize_compressed(&mut binary).unwrap();
    assert_eq!(binary.len(), value.compressed_size());
    assert_eq!(T::deserialize_compressed(&binary[..]).unwrap(), value);
    let json = serde_json::to_vec(&value).unwrap();
    assert_eq!(serde_json::from_slice::<T>(&json).unwrap(), value);
    Some(value)
}

fn load_word<F: Field>(bytes: &[u8]) {
    if let Some(word) = load::<Word<F>>(bytes) {
        assert_eq!(word.iter().count() * word.width(), word.symbols().len());
    }
}

/// These are computed from the stored facts, and must not overflow.
fn use_plan(plan: &Plan) {
    black_box((plan.errors(), plan.list_bound(), plan.work(), plan.memory()));
}

fn use_code(code: &Code<F257>) {
    if code.symbol_count() <= MAX_ENCODED_SYMBOLS {
        let codeword = code.encode(&vec![F257::ONE; code.dimension()]).unwrap();
        assert_eq!(codeword.symbols().len(), code.symbol_count());
    }
}
