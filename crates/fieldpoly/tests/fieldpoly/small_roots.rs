//! Each way to the roots, in fields that are given at run time.

use crate::{distinct_elements, with_roots};
use fieldpoly::internal::to_bytes;
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector, product};
use fieldpoly::runtime::{BigUint, FieldError, FiniteField, field_of, roots};
use fieldpoly::{Error, element_to_integer};
use rand::Rng;
use std::assert_matches;
use testkit::{BabyBear4, rng};

/// Its modulus is dense, so that nothing can rely on zeros in it.
fn binary_field(degree: usize, rng: &mut impl Rng) -> FiniteField {
    let mut modulus =
        || (0..degree).fold(BigUint::from(1u8), |m, _| m * 2u8 + rng.gen_range(0..2u8));
    (0..).find_map(|_| FiniteField::binary(modulus() | BigUint::from(1u8)).ok()).unwrap()
}

fn random(ring: &Ring, len: usize, rng: &mut impl Rng) -> Vector {
    ring.import(&ring.format().random(len, rng))
}

fn check(field: &FiniteField, polynomial: Slice<'_>, expected: Slice<'_>) {
    let ring = field.ring();
    let mut expected = field.elements_to_integers(&ring.export(expected)).unwrap();
    expected.sort();
    expected.dedup();
    let found = roots(field, &ring.export(polynomial)).unwrap();
    let degree = polynomial.len() - 1;
    assert_eq!(field.elements_to_integers(&found), Ok(expected), "{field:?}, degree {degree}");
}

/// Sparse polynomials have affine multiples of low degree, and repeated roots.
#[test]
fn roots_in_small_fields_match_exhaustive_search() {
    let rng = &mut rng(1);
    let mut fields = Vec::from([1, 2, 3, 4, 8, 9, 10, 11, 13].map(|bits| binary_field(bits, rng)));
    fields.extend([3_u32, 1021, 1031, 7681].map(|prime| FiniteField::prime(prime).unwrap()));
    fields.extend([3_u8, 31].map(|prime| FiniteField::extension(prime, [1_u8, 0, 1]).unwrap()));
    for field in &fields {
        let (ring, size) = (field.ring(), field.format().small_size());
        let all = ring.import(&field.elements_from_integers(0..size).unwrap());
        for (degree, density) in (0..20).flat_map(|degree| [(degree, 1.0), (degree, 0.3)]) {
            let mut f = random(ring, degree + 1, rng);
            (0..degree).filter(|_| !rng.gen_bool(density)).for_each(|i| f.set(i, ring.zero()));
            f.set(degree, ring.minus_one());
            let zeros = ring.values_at(f.as_slice(), all.as_slice()).as_slice().zeros();
            check(field, f.as_slice(), all.as_slice().gather(zeros.into_iter()).as_slice());
        }
        // Every element is a root, so the gcds and the remainders are long.
        if size <= 2048 {
            let whole = ring.with_roots(all.as_slice());
            check(field, product::mul(ring, &whole, &whole).as_slice(), all.as_slice());
        }
    }
}

#[test]
fn planted_roots_are_found_in_binary_fields_of_each_size() {
    let rng = &mut rng(2);
    for bits in [15, 16, 17, 31, 32, 33, 64, 65, 128, 131, 257] {
        let field = &binary_field(bits, rng);
        let ring = field.ring();
        // `x^2 + x + c` is irreducible for half of all c.
        let quadratic = |_| Vector::concat(&[random(ring, 1, rng), ring.repeated(ring.one(), 2)]);
        let is_rootless = |f: &Vector| roots(field, &ring.export(f)).unwrap().is_empty();
        let rootless = (0..100).map(quadratic).find(is_rootless).unwrap();
        for count in (0..=10).chain([17, 40]) {
            // Small integers fill a subspace, on which many traces are constant.
            let integers = ring.import(&field.elements_from_integers(0..count).unwrap());
            for planted in [random(ring, count, rng), integers] {
                let split = ring.with_roots(planted.as_slice());
                let repeated = ring.with_roots(planted.low(2));
                for cofactor in [ring.one().as_slice(), rootless.as_slice(), repeated.as_slice()] {
                    check(
                        field,
                        product::mul(ring, &split, cofactor).as_slice(),
                        planted.as_slice(),
                    );
                }
            }
        }
    }
}

/// Remainders modulo these are too long for a table.
#[test]
fn many_roots_are_found() {
    let rng = &mut rng(3);
    for name in ["gf2^32", "babybear", "mersenne31"] {
        let field = &FiniteField::named(name).unwrap();
        let planted = random(field.ring(), 800, rng);
        check(field, field.ring().with_roots(planted.as_slice()).as_slice(), planted.as_slice());
    }
}

#[test]
fn the_run_time_face_checks_its_polynomial() {
    let field = &FiniteField::named("f257").unwrap();
    assert_eq!(roots(field, &[256_u16, 0, 1, 0]), Ok(vec![1, 256]));
    assert_eq!(roots(field, &[0_u16, 0]), Err(Error::ZeroPolynomial));
    let refusal = roots(field, &[1_u16, 257]);
    assert_matches!(refusal, Err(Error::Field(FieldError::OutsideField { index: 1, .. })));
}

/// A tower and the named field are isomorphic, and number their elements differently.
#[test]
fn a_tower_keeps_its_own_basis() {
    let named = || FiniteField::named("babybear4").unwrap();
    let (before, tower) = (named(), field_of::<BabyBear4>().unwrap());
    assert_eq!((tower.modulus(), named().modulus().is_some()), (None, true));
    assert_eq!(named(), before);

    let mut planted = distinct_elements::<BabyBear4>(&mut rng(4), 3);
    planted.sort_by_key(|&root| element_to_integer(root));
    assert_eq!(roots(&tower, &to_bytes(&with_roots(&planted))), Ok(to_bytes(&planted)));
}
