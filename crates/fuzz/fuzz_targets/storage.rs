//! Loads the input as each stored type, in the binary form and as JSON, and uses what loads.
#![no_main]

mod samples;

use std::fmt::Debug;
use std::hint::black_box;
use std::path::Path;
use std::sync::LazyLock;

use ark_ff::Field;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use libfuzzer_sys::fuzz_target;
use listdecode::runtime::{self, FiniteField};
use listdecode::{Code, Gf256, List, Plan, Word};
use serde::{Serialize, de::DeserializeOwned};
use testkit::{Bls, F257, Goldilocks2};

/// A short record can describe a long code, whose tables would be built by encoding.
const MAX_ENCODED_SYMBOLS: usize = 256;

/// A word prime, a binary field, an extension and a wide prime.
static FIELDS: LazyLock<[FiniteField; 4]> = LazyLock::new(|| {
    let fields = [
        FiniteField::prime(257u32),
        FiniteField::binary(0x11Du32),
        FiniteField::extension(13u8, [11u8, 0, 0, 1]),
        FiniteField::prime(u128::MAX >> 1),
    ];
    fields.map(Result::unwrap)
});

/// [`load`] for a type of the run-time API.
macro_rules! load_over {
    ($field:expr, $name:ty, $bytes:expr) => {{
        let from_json = |json: &[u8]| {
            <$name>::deserialize($field, &mut serde_json::Deserializer::from_slice(json)).ok()
        };
        <$name>::from_bytes($field, $bytes).ok().or_else(|| from_json($bytes)).inspect(|value| {
            assert_eq!(<$name>::from_bytes($field, &value.to_bytes()).as_ref(), Ok(value));
            assert_eq!(from_json(&serde_json::to_vec(value).unwrap()).as_ref(), Some(value));
        })
    }};
}

fuzz_target!(init: write_samples(), |bytes: &[u8]| {
    if let Some(plan) = load::<Plan>(bytes) {
        use_plan(&plan);
    }
    if let Some(code) = load::<Code<F257>>(bytes) {
        let stored = code.to_bytes();
        let twin = runtime::Code::from_bytes(&FIELDS[0], &stored).unwrap();
        assert_eq!(twin.to_bytes(), stored, "both faces have one form");
    }
    if let Some(list) = load::<List<F257>>(bytes) {
        use_plan(list.plan());
        assert!(list.iter().all(|decoded| decoded.wrong().is_sorted()));
    }
    load_word::<F257>(bytes);
    load_word::<Gf256>(bytes);
    load_word::<Goldilocks2>(bytes);
    load_word::<Bls>(bytes);
    for field in &*FIELDS {
        if let Some(code) = load_over!(field, runtime::Code, bytes) {
            use_code(&code);
        }
        if let Some(list) = load_over!(field, runtime::List, bytes) {
            use_plan(list.plan());
        }
        load_over!(field, runtime::Word, bytes);
    }
});

/// Fills the folder that `SAMPLES` names, if that variable is set.
fn write_samples() {
    let Some(folder) = std::env::var_os("SAMPLES") else { return };
    let samples = FIELDS.iter().flat_map(samples::values).chain(samples::plans(&FIELDS[0]));
    for (index, sample) in samples.enumerate() {
        std::fs::write(Path::new(&folder).join(format!("sample-{index}")), sample).unwrap();
    }
}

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
    black_box((plan.errors(), plan.list_bound(), plan.work(), plan.memory(), plan.time()));
    if let Some(attempt) = plan.first_attempt() {
        use_plan(&attempt);
    }
}

/// A code that loads must be one: its codeword decodes.
fn use_code(code: &runtime::Code) {
    if code.symbol_count() <= MAX_ENCODED_SYMBOLS {
        let ones = vec![1u8; code.dimension()];
        let message = code.field().elements_from_integers::<u8>(ones).unwrap();
        let codeword = code.encode(&message).unwrap();
        let list = runtime::Decoder::new(code).decode(&codeword, 0).unwrap();
        assert_eq!(list.only().unwrap().message::<u8>(), message);
    }
}
