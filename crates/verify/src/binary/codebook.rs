//! Random binary codes, and all their codewords from the definitions. A word is an integer whose bit i is position i.

use listdecode::Family;
use listdecode::runtime::{Code, CodeBuilder, FiniteField};
use rand::Rng;
use rand::seq::index::sample;

use crate::soft::Book;

/// The most bits in a message.
const MAX_DIMENSION: usize = 14;

/// A code, and each codeword at the index that is its message.
pub struct Codebook {
    pub code: Code,
    pub codewords: Vec<u128>,
}

/// The polynomials over GF(2) modulo this one.
#[derive(Clone, Copy)]
struct Modulus(u32);

impl Codebook {
    /// Draws codes until one is small enough. The library must refuse those that have no message.
    pub fn random(family: Family, modulus: u32, rng: &mut impl Rng) -> Self {
        let field = FiniteField::binary(modulus).unwrap();
        loop {
            let drawn = match family {
                Family::Bch => Some(bch(&field, Modulus(modulus), rng)),
                _ => goppa(&field, Modulus(modulus), rng),
            };
            let Some((builder, columns)) = drawn else { continue };
            let basis = systematic_basis(&columns);
            let Ok(code) = builder.build() else {
                assert!(basis.is_empty(), "a code of dimension {} was refused", basis.len());
                continue;
            };
            assert_eq!(code.dimension(), basis.len());
            if basis.len() <= MAX_DIMENSION {
                let double = |words: Vec<u128>, row: &u128| {
                    words.iter().copied().chain(words.iter().map(|word| word ^ row)).collect()
                };
                return Self { code, codewords: basis.iter().fold(vec![0], double) };
            }
        }
    }
}

/// A random code, for the comparisons of soft decisions.
pub fn soft_book(family: Family, modulus: u32, rng: &mut impl Rng) -> Book {
    let Codebook { code, codewords } = Codebook::random(family, modulus, rng);
    let bits = |word: u128, count: usize| {
        Vec::from_iter((0..count).map(|index| (word >> index & 1) as u16))
    };
    let entry =
        |(codeword, message)| (bits(message, code.dimension()), bits(codeword, code.blocks()));
    let mut entries = Vec::from_iter(codewords.into_iter().zip(0..).map(entry));
    entries.sort();
    Book { code, size: 2, entries }
}

impl Modulus {
    fn size(self) -> usize {
        1 << self.0.ilog2()
    }

    fn mul(self, a: u8, b: u8) -> u8 {
        let step =
            |sum: u32, bit: u8| (sum << 1).min(sum << 1 ^ self.0) ^ u32::from(a * (b >> bit & 1));
        (0..8).rev().fold(0, step) as u8
    }

    fn pow(self, base: u8, exponent: usize) -> u8 {
        (0..exponent % (self.size() - 1)).fold(1, |power, _| self.mul(power, base))
    }
}

/// A code's settings, and the checks of each position.
type Drawn = (CodeBuilder, Vec<Vec<u8>>);

fn bch(field: &FiniteField, modulus: Modulus, rng: &mut impl Rng) -> Drawn {
    let alpha = rng.gen_range(2..modulus.size()) as u8;
    let order = (1..).find(|&exponent| modulus.pow(alpha, exponent) == 1).unwrap();
    let length = if rng.r#gen() { order } else { rng.gen_range(2..=order) };
    let first_root = [1, 1, 1, 0, rng.gen_range(0..2 * order)][rng.gen_range(0..5)];
    let distance = rng.gen_range(1..=length / 2 + 1);
    let column = |exponent| {
        let roots = first_root..first_root + distance - 1;
        roots.map(|root| modulus.pow(alpha, root * exponent)).collect()
    };
    let builder = Code::bch(field).blocks(length).alpha(&[alpha]).first_root(first_root);
    (builder.distance(distance), (0..length).rev().map(column).collect())
}

/// The polynomial has distinct linear factors, and a quadratic one that has no root. Small factors make the key equation
/// degenerate most often.
fn goppa(field: &FiniteField, modulus: Modulus, rng: &mut impl Rng) -> Option<Drawn> {
    let size = modulus.size();
    let (linear, constant) = (rng.gen_range(0..=size / 5), rng.gen_range(0..size) as u8);
    let length = rng.gen_range(1..=size - linear);
    let elements =
        Vec::from_iter(sample(rng, size, linear + length).iter().map(|element| element as u8));
    let is_irreducible = (0..size).all(|x| modulus.mul(x as u8, x as u8) ^ x as u8 != constant);
    let mut g = if is_irreducible { vec![constant, 1, 1] } else { vec![constant.max(1)] };
    for &root in &elements[..linear] {
        g.insert(0, 0);
        (1..g.len()).for_each(|index| g[index - 1] ^= modulus.mul(g[index], root));
    }
    // `1 / (x - a)` is `(g(x) - g(a)) / ((x - a) g(a))` modulo g.
    let column = |&point: &u8| {
        let horner = |value: &mut u8, &term: &u8| {
            *value = modulus.mul(*value, point) ^ term;
            Some(*value)
        };
        let mut quotient = Vec::from_iter(g.iter().rev().scan(0, horner));
        let inverse = modulus.pow(quotient.pop().unwrap(), size - 2);
        quotient.iter().map(|&term| modulus.mul(term, inverse)).collect()
    };
    let points = &elements[linear..];
    (g.len() > 1).then(|| {
        (Code::goppa(field).points(points).polynomial(&g), points.iter().map(column).collect())
    })
}

/// The codeword of each bit of the message. A position is parity if its column is independent of the later ones.
fn systematic_basis(columns: &[Vec<u8>]) -> Vec<u128> {
    let (mut pivots, mut basis) = (Vec::<(Vec<u8>, u128)>::new(), Vec::new());
    for (position, column) in columns.iter().enumerate().rev() {
        let (mut checks, mut word) = (column.clone(), 1 << position);
        for (pivot, sum) in &pivots {
            let reduced = Vec::from_iter(checks.iter().zip(pivot).map(|(a, b)| a ^ b));
            if reduced < checks {
                (checks, word) = (reduced, word ^ sum);
            }
        }
        match checks.iter().all(|&check| check == 0) {
            true => basis.insert(0, word),
            false => pivots.push((checks, word)),
        }
    }
    basis
}
