//! The values behind the golden files. They use every member of every record.

use listdecode::{Code, Derivatives, Word};
use testkit::{F257, poly};

pub fn elements(integers: &[u64]) -> Vec<F257> {
    integers.iter().copied().map(F257::from).collect()
}

pub fn codes() -> [(&'static str, Code<F257>); 7] {
    let points = || elements(&[1, 5, 256, 7]);
    let moduli = [[0, 0, 1], [3, 0, 1], [1, 1, 1]].map(|modulus| poly(elements(&modulus)));
    let multiplicity = Code::multiplicity().points(points()).width(3);
    [
        (
            "reed-solomon",
            Code::reed_solomon().points(points()).multipliers(elements(&[2, 3, 4, 5])),
        ),
        ("folded", Code::folded().points(points()).width(3).gamma(F257::from(3))),
        ("hasse", multiplicity.clone()),
        ("ordinary", multiplicity.derivatives(Derivatives::Ordinary)),
        ("ideal", Code::ideal().moduli(moduli)),
        ("interleaved", Code::interleaved().points(points()).width(3)),
        ("cyclic", Code::cyclic().blocks(5).alpha(F257::from(3)).first_root(112).punctured([3])),
    ]
    .map(|(name, builder)| (name, builder.dimension(2).build().unwrap()))
}

pub fn word() -> Word<F257> {
    let mut word = Word::new(2, elements(&[1, 2, 3, 4, 5, 6, 7, 8, 255, 256])).unwrap();
    word.erase(1).unwrap();
    word.set_candidates(2, vec![elements(&[9, 1]), elements(&[8, 2])]).unwrap();
    word.set_candidates(3, vec![]).unwrap();
    word
}
