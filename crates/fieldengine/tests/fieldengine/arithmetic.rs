//! Every kind of arithmetic, at both ends of each class of engine, on every back end.

use crate::naive::Naive;
use crate::{below, on_each_backend, scalars, with_bits};
use fieldengine::internal::{BasisChange, Class, Description, Sums};
use fieldengine::ring::{AsSlice, PackedRows, Ring, Scalar, Vector};
use fieldengine::{Backend, BigUint, FiniteField};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// On both sides of the lengths at which slices go to vector code, and of a chunk.
const LENGTHS: [usize; 11] = [0, 1, 2, 3, 4, 6, 11, 12, 23, 24, 259];

/// Random elements, the first few of them extreme.
pub fn elements(ring: &Ring, len: usize, rng: &mut ChaCha8Rng) -> Vector {
    let format = ring.format();
    let largest = ring.import_one(&format.element_of(format.size() - 1u8).unwrap());
    let mut all = vec![ring.random(rng), largest, ring.zero().clone(), ring.minus_one().clone()];
    all.resize_with(len, || ring.random(rng));
    all.into_iter().collect()
}

fn check_scalars(ring: &Ring, rng: &mut ChaCha8Rng) {
    let (naive, values) = (Naive(ring.description()), elements(ring, 5, rng));
    assert_eq!(ring.import(&ring.export(&values)), values);
    assert_eq!(ring.format().to_integer(&ring.export(ring.one())), 1u8.into());
    let values = scalars(&values);
    for a in &values {
        for b in &values[..3] {
            let (a_bytes, b_bytes) = (ring.export(a), ring.export(b));
            // Comparing internal forms also shows that they are fully reduced.
            assert_eq!(ring.add(a, b), ring.import_one(&naive.add(&a_bytes, &b_bytes)));
            assert_eq!(ring.mul(a, b), ring.import_one(&naive.mul(&a_bytes, &b_bytes)));
            assert_eq!(ring.sub(&ring.add(a, b), b), *a);
        }
        assert_eq!(ring.mul(&ring.inverse(a), a), *if a.is_zero() { a } else { ring.one() });
    }
    assert!(ring.inverse(ring.zero()).is_zero());
}

/// Against the scalar operations, which were compared with big integers.
fn check_slices(ring: &Ring, len: usize, rng: &mut ChaCha8Rng) {
    check_slices_of(ring, [len, len + 60, 17].map(|len| elements(ring, len, rng)));
}

fn check_slices_of(ring: &Ring, [start, other, weights]: [Vector; 3]) {
    let len = start.len();
    let [x, y, w] = [&start, &other, &weights].map(scalars);
    let (a, b) = (&w[0], &w[1]);
    let (add, mul) = (|a: Scalar, b: Scalar| ring.add(&a, &b), |a, b| ring.mul(a, b));
    let check = |name, op: &dyn Fn(&mut Vector), expected: &dyn Fn(usize) -> Scalar| {
        let mut out = start.clone();
        op(&mut out);
        assert!(out == (0..len).map(expected).collect(), "{name} at length {len}");
    };
    check("add", &|out| ring.add_assign(out, &other), &|i| ring.add(&x[i], &y[i]));
    check("sub", &|out| ring.sub_assign(out, &other), &|i| ring.sub(&x[i], &y[i]));
    check("mul", &|out| ring.mul_assign(out, &other), &|i| mul(&x[i], &y[i]));
    check("mul_add", &|out| ring.mul_add(out, &other, other.high(1)), &|i| {
        ring.add(&mul(&x[i], &y[i]), &y[i + 1])
    });
    check("scale", &|out| ring.scale(out, a), &|i| mul(&x[i], a));
    check("add_scaled", &|out| ring.add_scaled(out, &other, a), &|i| {
        ring.add(&x[i], &mul(&y[i], a))
    });
    check("combine", &|out| ring.combine(out, &other, [a, b]), &|i| {
        add(mul(&x[i], a), mul(&y[i], b))
    });
    check("offsets", &|out| ring.offsets_from(out, &other, a), &|i| ring.sub(&y[i], a));
    check(
        "rows",
        &|out| ring.add_weighted_rows(out, weights.as_slice(), other.as_slice(), 3),
        &|i| (0..w.len()).map(|term| mul(&w[term], &y[3 * term + i])).fold(x[i].clone(), add),
    );
    let products = (0..len).map(|i| mul(&x[i], &y[i]));
    assert_eq!(ring.dot(&start, other.low(len)), products.fold(ring.zero().clone(), add));
}

/// A sum of two products, compared at a random point.
fn check_products(ring: &Ring, size: usize, rng: &mut ChaCha8Rng) {
    let factors = [size / 2, size / 2, 3, size - 2].map(|len| elements(ring, len, rng));
    let [a, b, c, d] = factors.each_ref().map(Vector::as_slice);
    let (left, right) = (ring.transform(size, &[a, c]), ring.transform(size, &[b, d]));
    let products = ring.convolve(&left, &right, &Sums::of([vec![], vec![(0, 0), (1, 1)]]));
    let mut sum = ring.repeated(ring.one(), size);
    ring.read(&products, 1, 0, sum.part_mut(..5));
    ring.read(&products, 1, 5, sum.part_mut(5..));
    for point in scalars(&elements(ring, 2, rng)) {
        let [a, b, c, d, sum] = [a, b, c, d, sum.as_slice()].map(|f| ring.value_at(f, &point));
        assert_eq!(sum, ring.add(&ring.mul(&a, &b), &ring.mul(&c, &d)), "size {size}");
    }
}

fn check(field: FiniteField, class: Class) {
    assert_eq!(field.class(), Some(class), "{field}");
    // The largest elements are slow, and their slices take the same code as smaller ones.
    let (lengths, sizes) = match class {
        Class::Packed128 => (&LENGTHS[..5], &[32][..]),
        _ => (&LENGTHS[..], &[32, 64, 1024][..]),
    };
    for ring in on_each_backend(&field) {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        check_scalars(&ring, rng);
        lengths.iter().for_each(|&len| check_slices(&ring, len, rng));
        sizes.iter().for_each(|&size| check_products(&ring, size, rng));
    }
}

/// Wide slices, and conversions to the transform primes, go by runs of 4096 elements.
#[test]
fn slices_of_several_runs() {
    for ring in on_each_backend(&FiniteField::prime(below(127, 1)).unwrap()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        for len in [4096, 4097, 8200] {
            check_slices(&ring, len, rng);
            let values = elements(&ring, len, rng);
            assert!(ring.import(&ring.export(&values)) == values);
        }
        [4096, 8192, 16384].into_iter().for_each(|size| check_products(&ring, size, rng));
    }
}

/// Elements whose Montgomery forms fill every limb, and those that leave the least and the most after a reduction.
#[test]
fn wide_slices_hold_their_largest_limbs() {
    let primes = [
        (256, 189, 260),
        (255, 19, 260),
        (127, 1, 260),
        (384, 317, 416),
        (576, 789, 624),
        (768, 825, 780),
    ];
    for (bits, less, radix_bits) in primes {
        for ring in on_each_backend(&FiniteField::prime(below(bits, less)).unwrap()) {
            let least = ring.inverse(&ring.pow(&ring.integer(2), radix_bits));
            let edges = [ring.sub(ring.zero(), &least), least, ring.one().clone()];
            for (a, b) in [(0, 0), (0, 1), (0, 2), (1, 0), (1, 2), (2, 0)] {
                for len in [8, 24] {
                    let runs = [(a, len), (a, len + 60), (b, 17)];
                    check_slices_of(
                        &ring,
                        runs.map(|(edge, len)| ring.repeated(&edges[edge], len)),
                    );
                }
            }
        }
    }
}

/// On both sides of the rows and columns from which a matrix is kept as residues, and of a tile.
#[test]
fn a_packed_matrix_multiplies_as_its_elements_do() {
    for prime in [below(127, 1), below(256, 189), below(384, 317), below(1279, 1)] {
        for ring in on_each_backend(&FiniteField::prime(prime).unwrap()) {
            let rng = &mut ChaCha8Rng::seed_from_u64(1);
            for (height, width) in [(2, 9), (3, 7), (3, 8), (17, 21), (3, 140)] {
                let [rows, weights, first] =
                    [height * width, height, width].map(|len| elements(&ring, len, rng));
                let packed = PackedRows::new(&ring, rows.clone(), width);
                for (terms, start) in [(height, 0), (height, 3), (height - 1, 1), (2, 0)] {
                    let [mut found, mut expected] = [(); 2].map(|()| first.high(start).to_vector());
                    packed.add_product(&ring, &mut found, weights.low(terms), start);
                    ring.add_weighted_rows(
                        &mut expected,
                        weights.low(terms),
                        rows.high(start),
                        width,
                    );
                    assert!(found == expected, "{terms} rows of {height} by {width}, from {start}");
                }
            }
        }
    }
}

/// The first irreducible `u^degree + u + c`.
fn extension(prime: BigUint, degree: usize) -> FiniteField {
    let modulus = |c: u32| [vec![c, 1], vec![0; degree - 2], vec![1]].concat();
    (1..).find_map(|c| FiniteField::extension(prime.clone(), modulus(c)).ok()).unwrap()
}

#[test]
fn prime_fields() {
    let primes = [
        (2u8.into(), Class::SmallBinary),
        (929u32.into(), Class::Word32),
        (4_194_301u32.into(), Class::Word32),
        (below(40, 87), Class::Word64),
        (below(65, 49), Class::Packed4),
        (below(256, 189), Class::Packed4),
        (below(257, 93), Class::Packed12),
        (below(384, 317), Class::Packed12),
        (below(521, 1), Class::Packed12),
        (below(607, 1), Class::Packed12),
        (below(768, 825), Class::Packed12),
        (below(1279, 1), Class::Packed128),
        (below(4096, 2549), Class::Packed128),
    ];
    for (prime, class) in primes {
        check(FiniteField::prime(prime).unwrap(), class);
    }
}

#[test]
fn binary_fields() {
    let moduli: [(&[u32], _); 10] = [
        (&[2, 1, 0], Class::SmallBinary),
        (&[8, 4, 3, 1, 0], Class::SmallBinary),
        (&[9, 1, 0], Class::SmallBinary),
        (&[16, 5, 3, 1, 0], Class::SmallBinary),
        (&[17, 14, 0], Class::Packed2),
        (&[64, 4, 3, 1, 0], Class::Packed2),
        (&[128, 127, 126, 121, 0], Class::Packed2),
        (&[129, 5, 0], Class::Packed4),
        (&[256, 10, 5, 2, 0], Class::Packed4),
        (&[409, 87, 0], Class::Packed12),
    ];
    for (exponents, class) in moduli {
        check(FiniteField::binary(with_bits(exponents)).unwrap(), class);
    }
}

#[test]
fn extension_fields() {
    let (baby_bear, goldilocks) = (15 << 27 | 1u64, 0xFFFF_FFFF_0000_0001u64);
    check(FiniteField::extension(3u8, [2u8, 0, 0, 2, 1]).unwrap(), Class::Packed2);
    check(extension(baby_bear.into(), 3), Class::Packed2);
    check(extension(baby_bear.into(), 5), Class::Packed4);
    check(extension(goldilocks.into(), 3), Class::Packed4);
    check(extension(below(61, 1), 6), Class::Packed12);
    check(extension(baby_bear.into(), 25), Class::Packed128);
    check(extension(below(127, 1), 2), Class::Packed4);
    check(extension(below(384, 317), 2), Class::Packed12);
    check(extension(below(255, 19), 5), Class::Packed128);
    check(extension(below(1279, 1), 2), Class::Packed128);
}

/// In the basis `1, u + 1, u^2, ..` of a binary field, a sum or a product keeps its meaning.
#[test]
fn a_binary_field_can_have_a_basis_of_its_own() {
    for (exponents, class) in [([4, 1, 0], Class::SmallBinary), ([17, 3, 0], Class::Packed2)] {
        let plain = FiniteField::binary(with_bits(&exponents)).unwrap();
        let images = (0..plain.degree()).map(|bit| 1u32 << bit | u32::from(bit == 1));
        let images: Vec<u8> = plain.elements_from_integers(images).unwrap();
        let basis = Some(BasisChange { to_powers: images.clone(), from_powers: images });
        let description = Description { basis, ..plain.scalars().description().clone() };
        let field = FiniteField::built_in(class, description, Backend::active(), None);
        // (u + 1)^2 = u^2 + 1, and u (u + 1) = u^2 + (u + 1) + 1.
        let element = |integer: u32| field.elements_from_integers::<u8>([integer]).unwrap();
        assert_eq!(field.scalars().product(&element(2), &element(2)), element(5));
        assert_eq!(field.scalars().product(&element(3), &element(2)), element(7));
        assert_ne!(field.fingerprint(), plain.fingerprint());
    }
}
