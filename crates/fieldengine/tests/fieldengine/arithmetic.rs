//! Every kind of arithmetic, at both ends of each class of engine, on every back end.

use crate::naive::Naive;
use crate::{below, with_bits};
use fieldengine::internal::{
    BasisChange, BuiltIn, Class, Description, Elements, Engine, PackedEngine, Sums,
};
use fieldengine::{Backend, BigUint, FiniteField, with_class};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// On both sides of the lengths at which slices go to vector code, and of a chunk.
const LENGTHS: [usize; 7] = [0, 1, 2, 3, 4, 19, 259];

/// Random elements, the first few of them extreme.
fn elements<E: Engine>(engine: &E, len: usize, rng: &mut ChaCha8Rng) -> Elements<E> {
    let format = &engine.description().format;
    let largest = engine.import(&format.element_of(format.size() - 1u8).unwrap())[0];
    let mut all = vec![engine.random(rng), largest, E::ZERO, engine.neg(engine.one())];
    all.resize_with(len, || engine.random(rng));
    all
}

fn check_scalars<E: Engine>(engine: &E, rng: &mut ChaCha8Rng) {
    let (naive, bytes) = (Naive(engine.description()), |a| engine.export(&[a]));
    let values = elements(engine, 5, rng);
    assert_eq!(engine.import(&engine.export(&values)), values);
    assert_eq!(engine.description().format.to_integer(&bytes(engine.one())), 1u8.into());
    for &a in &values {
        for &b in &values[..3] {
            // Comparing internal forms also shows that they are fully reduced.
            assert_eq!([engine.add(a, b)], *engine.import(&naive.add(&bytes(a), &bytes(b))));
            assert_eq!([engine.mul(a, b)], *engine.import(&naive.mul(&bytes(a), &bytes(b))));
            assert_eq!(engine.sub(engine.add(a, b), b), a);
        }
        let unit = if a == E::ZERO { a } else { engine.one() };
        assert_eq!(engine.mul(engine.inverse(a), a), unit);
    }
    assert_eq!(engine.inverse(E::ZERO), E::ZERO);
}

/// Against the scalar operations, which were compared with big integers.
fn check_slices<E: Engine>(engine: &E, len: usize, rng: &mut ChaCha8Rng) {
    let [x, y] = [len, len + 40].map(|len| elements(engine, len, rng));
    let weights = elements(engine, 10, rng);
    let (a, b) = (weights[0], weights[1]);
    let (add, mul) = (|a, b| engine.add(a, b), |a, b| engine.mul(a, b));
    let check = |name, op: &dyn Fn(&mut [E::Element]), expected: &dyn Fn(usize) -> E::Element| {
        let mut out = x.clone();
        op(&mut out);
        assert!(out.into_iter().eq((0..len).map(expected)), "{name} at length {len}");
    };
    check("add", &|out| engine.add_assign(out, &y), &|i| add(x[i], y[i]));
    check("sub", &|out| engine.sub_assign(out, &y), &|i| engine.sub(x[i], y[i]));
    check("mul", &|out| engine.mul_assign(out, &y), &|i| mul(x[i], y[i]));
    check("mul_add", &|out| engine.mul_add(out, &y, &y[1..]), &|i| add(mul(x[i], y[i]), y[i + 1]));
    check("scale", &|out| engine.scale(out, a), &|i| mul(x[i], a));
    check("add_scaled", &|out| engine.add_scaled(out, &y, a), &|i| add(x[i], mul(y[i], a)));
    check("combine", &|out| engine.combine(out, &y, [a, b]), &|i| add(mul(x[i], a), mul(y[i], b)));
    check("rows", &|out| engine.add_weighted_rows(out, &weights, &y, 3), &|i| {
        (0..10).map(|term| mul(weights[term], y[3 * term + i])).fold(x[i], add)
    });
    assert_eq!(engine.dot(&x, &y[..len]), (0..len).map(|i| mul(x[i], y[i])).fold(E::ZERO, add));
}

/// A sum of two products, compared at a random point.
fn check_products<E: Engine>(engine: &E, size: usize, rng: &mut ChaCha8Rng) {
    let [a, b, c, d] = [size / 2, size / 2, 3, size - 2].map(|len| elements(engine, len, rng));
    let (left, right) = (engine.transform(size, &[&a, &c]), engine.transform(size, &[&b, &d]));
    let products = engine.convolve(&left, &right, &Sums::of([vec![], vec![(0, 0), (1, 1)]]));
    let mut sum = vec![engine.one(); size];
    engine.read(&products, 1, 0, &mut sum[..5]);
    engine.read(&products, 1, 5, &mut sum[5..]);
    for point in elements(engine, 2, rng) {
        let [a, b, c, d, sum] = [&a, &b, &c, &d, &sum].map(|f| engine.evaluate(f, point));
        assert_eq!(sum, engine.add(engine.mul(a, b), engine.mul(c, d)), "size {size}");
    }
}

fn check(field: FiniteField, class: Class) {
    assert_eq!(field.class(), Some(class), "{field}");
    // The largest elements are slow, and their slices take the same code as smaller ones.
    let (lengths, sizes) = match class {
        Class::Packed128 => (&LENGTHS[..5], &[32][..]),
        _ => (&LENGTHS[..], &[32, 64, 1024][..]),
    };
    for backend in Backend::available() {
        with_class!(class, E => {
            let engine = E::build(field.scalars().description().clone(), backend);
            let rng = &mut ChaCha8Rng::seed_from_u64(1);
            check_scalars(&engine, rng);
            lengths.iter().for_each(|&len| check_slices(&engine, len, rng));
            sizes.iter().for_each(|&size| check_products(&engine, size, rng));
        })
    }
}

/// Wide slices, and conversions to the transform primes, go by runs of 4096 elements.
#[test]
fn slices_of_several_runs() {
    let field = FiniteField::prime((BigUint::from(1u8) << 127u8) - 1u8).unwrap();
    for backend in Backend::available() {
        let engine = PackedEngine::<4>::build(field.scalars().description().clone(), backend);
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        for len in [4096, 4097, 8200] {
            check_slices(&engine, len, rng);
            let values = elements(&engine, len, rng);
            assert!(engine.import(&engine.export(&values)) == values);
        }
        [4096, 8192, 16384].into_iter().for_each(|size| check_products(&engine, size, rng));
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
        let field = with_class!(class, E => FiniteField::built_in::<E>(description, Backend::active(), None));
        // (u + 1)^2 = u^2 + 1, and u (u + 1) = u^2 + (u + 1) + 1.
        let element = |integer: u32| field.elements_from_integers::<u8>([integer]).unwrap();
        assert_eq!(field.scalars().product(&element(2), &element(2)), element(5));
        assert_eq!(field.scalars().product(&element(3), &element(2)), element(7));
        assert_ne!(field.fingerprint(), plain.fingerprint());
    }
}
