//! The kernels for binary fields, on every back end, against products taken bit by bit.

use fieldengine::internal::{BuiltIn, Elements, Engine, SmallBinaryEngine, Sums};
use fieldengine::{Backend, BigUint, FiniteField, with_class};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A field whose modulus is dense, so that no kernel can rely on zeros in it.
fn field(degree: u64, rng: &mut ChaCha8Rng) -> FiniteField {
    let candidate = |_| {
        let words = BigUint::new((0..=degree / 32).map(|_| rng.next_u32()).collect());
        let top = BigUint::from(1u8) << degree;
        FiniteField::binary((words % &top) | top | BigUint::from(1u8)).ok()
    };
    (0..20 * degree).find_map(candidate).expect("about two in `degree` of these are irreducible")
}

fn elements<E: Engine>(engine: &E, len: usize, rng: &mut ChaCha8Rng) -> Elements<E> {
    engine.import(&engine.description().format.random(len, rng))
}

fn check_scalars<E: Engine>(engine: &E, rng: &mut ChaCha8Rng) {
    let format = &engine.description().format;
    let modulus = engine.description().modulus.iter().rfold(BigUint::ZERO, |sum, c| sum * 2u8 + c);
    let integer = |a| format.to_integer(&engine.export(&[a]));
    let ones = engine.import(&format.element_of(format.size() - 1u8).unwrap());
    let values = [elements(engine, 4, rng), ones].concat();
    for (a, b) in values.iter().flat_map(|&a| values.iter().map(move |&b| (a, b))) {
        let mut product = BigUint::ZERO;
        for bit in (0..format.degree() as u64).rev() {
            product <<= 1;
            if product.bits() == modulus.bits() {
                product ^= &modulus;
            }
            if integer(b).bit(bit) {
                product ^= integer(a);
            }
        }
        assert_eq!(integer(engine.mul(a, b)), product);
        assert!(b == E::ZERO || engine.mul(engine.mul(a, b), engine.inverse(b)) == a);
    }
}

/// The inputs end exactly where they have to, so that the last loads are partial.
fn check_slices<E: Engine>(engine: &E, len: usize, rng: &mut ChaCha8Rng) {
    let [x, y, weights] = [len, len, 16].map(|len| elements(engine, len, rng));
    let (a, b) = (weights[0], weights[1]);
    let (add, mul) = (|a, b| engine.add(a, b), |a, b| engine.mul(a, b));
    let check = |name, op: &dyn Fn(&mut [E::Element]), expected: &dyn Fn(usize) -> E::Element| {
        let mut out = x.clone();
        op(&mut out);
        assert!(out.into_iter().eq((0..len).map(expected)), "{name} at length {len}");
    };
    check("mul", &|out| engine.mul_assign(out, &y), &|i| mul(x[i], y[i]));
    check("scale", &|out| engine.scale(out, a), &|i| mul(x[i], a));
    check("add_scaled", &|out| engine.add_scaled(out, &y, a), &|i| add(x[i], mul(y[i], a)));
    check("combine", &|out| engine.combine(out, &y, [a, b]), &|i| add(mul(x[i], a), mul(y[i], b)));
    assert_eq!(engine.dot(&x, &y), (0..len).map(|i| mul(x[i], y[i])).fold(E::ZERO, add));
    for (count, stride) in [(15, 1), (16, len + 3)] {
        let (weights, rows) =
            (&weights[..count], elements(engine, 1 + (count - 1) * stride + len, rng));
        let sum = |i| (0..count).map(|t| mul(weights[t], rows[1 + t * stride + i])).fold(x[i], add);
        let packed = engine.pack_rows(rows.clone());
        check("rows", &|out| engine.add_weighted_rows(out, weights, &rows[1..], stride), &sum);
        check("packed", &|out| engine.add_packed_rows(out, weights, &packed, 1, stride), &sum);
    }
}

/// Sums of a dense polynomial times a sparse one, which are cheap to check term by term.
fn check_products<E: Engine>(engine: &E, size: usize, count: usize, rng: &mut ChaCha8Rng) {
    for len in [1, size / 2, size - 2] {
        let dense: Vec<_> = (0..count).map(|_| elements(engine, len, rng)).collect();
        let mut sparse = vec![E::ZERO; size + 1 - len];
        let degrees = [0, rng.next_u32() as usize % sparse.len(), sparse.len() - 1];
        degrees.iter().for_each(|&degree| sparse[degree] = engine.random(rng));
        let left = engine.transform(size, &Vec::from_iter(dense.iter().map(Vec::as_slice)));
        let right = engine.transform(size, &[&[], &sparse]);
        let sums = Sums::of((0..count).map(|index| [(index, 1), (index, 0)]));
        let products = engine.convolve(&left, &right, &sums);
        for (index, dense) in dense.iter().enumerate() {
            let (mut found, mut expected) = (vec![engine.one(); size], vec![E::ZERO; size]);
            engine.read(&products, index, 0, &mut found[..5]);
            engine.read(&products, index, 5, &mut found[5..]);
            for (degree, &factor) in sparse.iter().enumerate().filter(|(_, c)| **c != E::ZERO) {
                engine.add_scaled(&mut expected[degree..][..len], dense, factor);
            }
            assert!(found == expected, "size {size}, length {len}, sum {index}");
        }
    }
}

#[test]
fn every_kind_of_degree() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for degree in (1..=17).chain([32, 33, 63, 64, 65, 127, 128, 129, 192, 193, 256, 257]) {
        let field = field(degree, rng);
        for backend in Backend::available() {
            with_class!(field.class(), E => {
                let engine = E::build(field.scalars().description().clone(), backend);
                check_scalars(&engine, rng);
                for len in [0, 1, 3, 4, 8, 9, 16, 19, 20, 32, 33, 64, 65, 97, 128, 129, 256, 257] {
                    check_slices(&engine, len, rng);
                }
                for size in [16, 32, 64, 256] {
                    check_products(&engine, size, 3, rng);
                }
            })
        }
    }
}

/// Batches of short polynomials, the cache's size, the tower's size, and the long field beyond it.
#[test]
fn every_size_of_transform() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (degree, largest) in [(16, 18), (11, 17), (8, 9)] {
        let description = field(degree, rng).scalars().description().clone();
        for backend in Backend::available() {
            let engine = SmallBinaryEngine::build(description.clone(), backend);
            for size in (4..=largest).map(|bits| 1 << bits) {
                check_products(&engine, size, 1 + 9000 / size, rng);
            }
        }
    }
    let field = field(40, rng);
    for backend in Backend::available() {
        with_class!(field.class(), E => {
            let engine = E::build(field.scalars().description().clone(), backend);
            (4..=14).for_each(|bits| check_products(&engine, 1 << bits, 1 + (2500 >> bits), rng));
        })
    }
}
