//! The serde forms.

use crate::golden::bytes;
use listdecode::{Code, Gf256, List, Plan, Word};
use serde::de::value::{BytesDeserializer, Error};
use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserializer, Serialize};
use serde_json::{Value, json};
use std::fmt::Debug;
use testkit::{Bls, F257, Goldilocks2};

/// What format version 1 wrote for each name. It must never be edited or regenerated.
fn document(name: &str) -> Value {
    let files = [include_str!("golden/version-1.json"), include_str!("golden/later-families.json")];
    let mut documents =
        files.map(|file| serde_json::from_str::<Value>(file).unwrap()[name].take()).into_iter();
    documents.find(|document| !document.is_null()).unwrap()
}

#[test]
fn golden_documents_match_the_binary_forms() {
    fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(names: &[&str]) {
        for name in names {
            let value = T::deserialize(Compact(&bytes(name))).unwrap();
            assert_eq!(serde_json::to_value(&value).unwrap(), document(name));
            assert_eq!(T::deserialize(document(name)).unwrap(), value);
        }
    }
    check::<Code<F257>>(&[
        "reed-solomon",
        "folded",
        "hasse",
        "ordinary",
        "ideal",
        "interleaved",
        "cyclic",
    ]);
    check::<Word<F257>>(&["word"]);
    check::<Word<Bls>>(&["word-bls12-381"]);
    check::<Word<Goldilocks2>>(&["word-goldilocks2"]);
    check::<Word<Gf256>>(&["word-gf256"]);
    check::<Plan>(&[
        "plan-unique",
        "plan-johnson",
        "plan-capacity",
        "plan-interleaved",
        "plan-rows",
    ]);
    check::<List<F257>>(&["list-exact", "list-sampled"]);
}

#[test]
fn refusals_name_their_cause() {
    fn check<T: DeserializeOwned + Debug>(name: &str, cases: &[(&str, Value, &str)]) {
        for (pointer, value, cause) in cases {
            let mut document = document(name);
            *document.pointer_mut(pointer).unwrap() = value.clone();
            let message = T::deserialize(document).unwrap_err().to_string();
            assert!(message.contains(cause), "{pointer}: {message}");
        }
    }
    check::<Code<F257>>(
        "hasse",
        &[
            ("/version", json!(2), "format version 2"),
            ("/kind", json!("word"), "not a code"),
            ("/field", json!(null), "another field"),
            ("/value", json!({ "colour": 1 }), "unknown field"),
            ("/value/family", json!("turbo"), "family"),
            ("/value/family", json!("cyclic"), "member `cyclic`"),
            ("/value/derivatives", json!("partial"), "hasse or ordinary"),
            ("/value/derivatives", json!(null), "hasse or ordinary"),
            ("/value/gamma", json!("3"), "`gamma` does not apply"),
            ("/value/points/3", json!("5"), "blocks 1 and 3 share"),
            ("/value/points/0", json!("257"), "below the size"),
            ("/value/points/0", json!("+1"), "decimal string"),
            ("/value/points/0", json!(""), "decimal string"),
            ("/value/points/0", json!("1".repeat(1 << 22)), "decimal string"),
        ],
    );
    check::<Code<F257>>("ideal", &[("/value/moduli/1", json!(["0", "1", "1"]), "share a factor")]);
    check::<Code<F257>>(
        "cyclic",
        &[
            ("/value/family", json!("reed-solomon"), "member `cyclic`"),
            ("/value/points/0", json!("80"), "alpha's powers"),
            ("/value/points", json!(null), "exceeds"),
            ("/value/multipliers", json!(["1", "1", "1", "1"]), "does not apply"),
            ("/value/cyclic/alpha", json!("16"), "order 4"),
            ("/value/cyclic/punctured", json!([3, 3]), "ascending"),
            ("/value/cyclic/punctured", json!([1]), "cannot be punctured"),
        ],
    );
    check::<Word<F257>>(
        "word",
        &[
            ("/value/width", json!(0), "must not be zero"),
            ("/value/irregular/1/block", json!(1), "ascending"),
            ("/value/irregular/2/block", json!(5), "no block 5"),
            ("/value/irregular/1/candidates/0", json!(["1"]), "the width is 2"),
        ],
    );
    check::<Plan>(
        "plan-johnson",
        &[
            ("/value/prime_bits", json!(0), "field"),
            ("/value/dimension", json!(251), "dimension"),
            ("/value/erased", json!(250), "erasures"),
            ("/value/parameters", json!([4, 2]), "parameters in range"),
            ("/value/agreement", json!(144), "guarantee"),
            ("/value/agreement", json!(251), "guarantee"),
        ],
    );
    check::<List<F257>>(
        "list-sampled",
        &[
            ("/value/plan/prime_bits", json!(64), "for its field"),
            ("/value/failure_bits", json!(1u64 << 32), "failure_bits"),
            ("/value/entries/0/message", json!(["1", "0"]), "end in zero"),
            ("/value/entries/0/message", json!(vec!["1"; 21]), "fits the dimension"),
            ("/value/entries/0/message", json!([]), "distinct"),
            ("/value/entries/0/wrong", json!([3, 3]), "ascending"),
        ],
    );
}

/// A format that is not human-readable.
struct Compact<'a>(&'a [u8]);

impl<'de> Deserializer<'de> for Compact<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        BytesDeserializer::new(self.0).deserialize_any(visitor)
    }

    fn is_human_readable(&self) -> bool {
        false
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
