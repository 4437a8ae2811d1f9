//! Valid stored values of every family and method: the `storage` target's first inputs.

use listdecode::runtime::{Channel, Code, Decoder, FiniteField};
use listdecode::{Algorithm, Method};
use std::mem::discriminant;

const METHODS: [Method; 7] = [
    Method::Auto,
    Method::Unique,
    Method::Johnson,
    Method::Capacity,
    Method::Certified,
    Method::Wu,
    Method::Subsets,
];

/// Pushes both forms of a value.
macro_rules! store {
    ($samples:expr, $value:expr) => {
        $samples.extend([$value.to_bytes(), serde_json::to_vec(&$value).unwrap()])
    };
}

/// Codes, words and lists over a field of at least 64 elements.
pub fn values(field: &FiniteField) -> Vec<Vec<u8>> {
    let elements = |integers: &[u8]| field.elements_from_integers::<u8>(integers.to_vec()).unwrap();
    let cyclic = Code::cyclic(field).blocks(8).alpha(&elements(&[2])).first_root(1);
    let builders = [
        Code::reed_solomon(field).blocks(5).multipliers(&elements(&[1, 2, 3, 4, 5])),
        Code::folded(field).blocks(4).width(2),
        Code::multiplicity(field).blocks(4).width(2),
        Code::interleaved(field).blocks(4).width(2),
        Code::ideal(field).moduli(&[0, 1, 2].map(|constant| elements(&[constant, 0, 1]))),
        cyclic.clone().punctured([4, 7]),
        cyclic,
    ];
    let mut samples = Vec::new();
    for builder in builders {
        let code = builder.dimension(2).build().unwrap();
        let mut word = code.encode(&elements(&[1, 2])).unwrap();
        Channel::new(0).errors(1).corrupt(&mut word).unwrap();
        store!(samples, code);
        store!(samples, Decoder::new(&code).decode(&word, 1).unwrap());
        word.erase(0).unwrap();
        store!(samples, word);
    }
    samples
}

/// For each code and method, the first plan of each algorithm, with and without a first attempt.
pub fn plans(field: &FiniteField) -> Vec<Vec<u8>> {
    let builders = [
        Code::reed_solomon(field).blocks(16).dimension(3),
        Code::reed_solomon(field).blocks(256).dimension(64),
        Code::reed_solomon(field).blocks(255).dimension(191),
        Code::folded(field).blocks(16).width(16).dimension(64),
        Code::interleaved(field).blocks(16).width(2).dimension(6),
        Code::interleaved(field).blocks(100).width(9).dimension(180),
    ];
    let mut samples = Vec::new();
    for builder in builders {
        let code = builder.build().unwrap();
        for method in METHODS {
            let mut plans = Decoder::new(&code).with_method(method).planner().table();
            plans.dedup_by_key(|plan| {
                (discriminant::<Algorithm>(&plan.algorithm()), plan.first_attempt().is_some())
            });
            for plan in plans {
                store!(samples, plan);
            }
        }
    }
    samples
}
