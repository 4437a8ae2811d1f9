//! The kernels for binary fields, on every back end, against products taken bit by bit.

use crate::{on_each_backend, scalars};
use fieldengine::internal::Sums;
use fieldengine::ring::{AsSlice, PackedRows, Ring, Scalar, Slice, Vector};
use fieldengine::{BigUint, FiniteField};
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

fn elements(ring: &Ring, len: usize, rng: &mut ChaCha8Rng) -> Vector {
    ring.import(&ring.format().random(len, rng))
}

fn check_scalars(ring: &Ring, rng: &mut ChaCha8Rng) {
    let format = &ring.format();
    let modulus = ring.description().modulus.iter().rfold(BigUint::ZERO, |sum, c| sum * 2u8 + c);
    let integer = |a: &Scalar| format.to_integer(&ring.export(a));
    let ones = ring.import(&format.element_of(format.size() - 1u8).unwrap());
    let values = scalars(&Vector::concat(&[elements(ring, 4, rng), ones]));
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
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
        assert_eq!(integer(&ring.mul(a, b)), product);
        assert!(b.is_zero() || ring.mul(&ring.mul(a, b), &ring.inverse(b)) == *a);
    }
}

/// The inputs end exactly where they have to, so that the last loads are partial.
fn check_slices(ring: &Ring, len: usize, rng: &mut ChaCha8Rng) {
    let [start, other, weights] = [len, len, 16].map(|len| elements(ring, len, rng));
    let [x, y, w] = [&start, &other, &weights].map(scalars);
    let (a, b) = (&w[0], &w[1]);
    let (add, mul) =
        (|a: Scalar, b: Scalar| ring.add(&a, &b), |a: &Scalar, b: &Scalar| ring.mul(a, b));
    let check = |name, op: &dyn Fn(&mut Vector), expected: &dyn Fn(usize) -> Scalar| {
        let mut out = start.clone();
        op(&mut out);
        assert!(out == (0..len).map(expected).collect(), "{name} at length {len}");
    };
    check("mul", &|out| ring.mul_assign(out, &other), &|i| mul(&x[i], &y[i]));
    check("scale", &|out| ring.scale(out, a), &|i| mul(&x[i], a));
    check("add_scaled", &|out| ring.add_scaled(out, &other, a), &|i| {
        ring.add(&x[i], &mul(&y[i], a))
    });
    check("combine", &|out| ring.combine(out, &other, [a, b]), &|i| {
        add(mul(&x[i], a), mul(&y[i], b))
    });
    let products = (0..len).map(|i| mul(&x[i], &y[i]));
    assert_eq!(ring.dot(&start, &other), products.fold(ring.zero().clone(), add));
    for (count, stride) in [(15, 1), (16, len + 3)] {
        let (weights, rows) =
            (weights.low(count), elements(ring, 1 + (count - 1) * stride + len, rng));
        let term = |i, t: usize| mul(&w[t], &rows.get(1 + t * stride + i));
        let sum = |i: usize| (0..count).map(|t| term(i, t)).fold(x[i].clone(), add);
        let packed = PackedRows::new(ring, rows.clone(), stride);
        check("rows", &|out| ring.add_weighted_rows(out, weights, rows.high(1), stride), &sum);
        check("packed", &|out| packed.add_product(ring, out, weights, 1), &sum);
    }
}

/// Sums of a dense polynomial times a sparse one, which are cheap to check term by term.
fn check_products(ring: &Ring, size: usize, count: usize, rng: &mut ChaCha8Rng) {
    for len in [1, size / 2, size - 2] {
        let dense: Vec<_> = (0..count).map(|_| elements(ring, len, rng)).collect();
        let mut sparse = ring.zeros(size + 1 - len);
        let degrees = [0, rng.next_u32() as usize % sparse.len(), sparse.len() - 1];
        degrees.iter().for_each(|&degree| sparse.set(degree, ring.random(rng)));
        let left = ring.transform(size, &Vec::from_iter(dense.iter().map(Vector::as_slice)));
        let right = ring.transform(size, &[Slice::empty(), sparse.as_slice()]);
        let sums = Sums::of((0..count).map(|index| [(index, 1), (index, 0)]));
        let products = ring.convolve(&left, &right, &sums);
        for (index, dense) in dense.iter().enumerate() {
            let (mut found, mut expected) = (ring.repeated(ring.one(), size), ring.zeros(size));
            ring.read(&products, index, 0, found.part_mut(..5));
            ring.read(&products, index, 5, found.part_mut(5..));
            for degree in (0..sparse.len()).filter(|&degree| !sparse.is_zero_at(degree)) {
                ring.add_scaled(expected.part_mut(degree..degree + len), dense, sparse.get(degree));
            }
            assert!(found == expected, "size {size}, length {len}, sum {index}");
        }
    }
}

#[test]
fn every_kind_of_degree() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for degree in (1..=17).chain([32, 33, 63, 64, 65, 127, 128, 129, 192, 193, 256, 257]) {
        for ring in on_each_backend(&field(degree, rng)) {
            check_scalars(&ring, rng);
            for len in [0, 1, 3, 4, 8, 9, 16, 19, 20, 32, 33, 64, 65, 97, 128, 129, 256, 257] {
                check_slices(&ring, len, rng);
            }
            for size in [16, 32, 64, 256] {
                check_products(&ring, size, 3, rng);
            }
        }
    }
}

/// Batches of short polynomials, the cache's size, the tower's size, and the long field beyond it.
#[test]
fn every_size_of_transform() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (degree, largest) in [(16, 18), (11, 17), (8, 9)] {
        for ring in on_each_backend(&field(degree, rng)) {
            for size in (4..=largest).map(|bits| 1 << bits) {
                check_products(&ring, size, 1 + 9000 / size, rng);
            }
        }
    }
    for ring in on_each_backend(&field(40, rng)) {
        (4..=14).for_each(|bits| check_products(&ring, 1 << bits, 1 + (2500 >> bits), rng));
    }
}
