//! What makes a field, and what is refused.

use std::assert_matches;

use crate::{below, with_bits};
use fieldengine::{BigUint, FieldError, FiniteField};

fn is_prime(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

#[test]
fn exactly_the_primes_make_fields() {
    for n in (0..20_000).chain((1 << 32) - 500..(1 << 32) + 500) {
        assert_eq!(FiniteField::prime(n).is_ok(), is_prime(n), "{n}");
    }
}

#[test]
fn composites_that_pass_one_half_of_the_test_are_refused() {
    // Strong pseudoprimes to base 2, two of them squares, and then strong Lucas pseudoprimes.
    let strong = [42_799, 49_141, 1_194_649, 12_327_121, 3_215_031_751, 3_825_123_056_546_413_051];
    for n in strong.into_iter().chain([10_877u64, 16_109, 22_499, 40_309]) {
        assert_eq!(FiniteField::prime(n), Err(FieldError::NotPrime), "{n}");
    }
    // Every composite Mersenne number of prime exponent is a strong pseudoprime to base 2.
    assert_eq!(FiniteField::prime(below(257, 1)), Err(FieldError::NotPrime));
}

/// Gauss counted them: `(sum over e dividing d of mu(e) p^(d / e)) / d`.
#[test]
fn as_many_moduli_are_accepted_as_are_irreducible() {
    for (prime, degree, count) in
        [(2u32, 2, 1), (2, 6, 9), (2, 9, 56), (2, 10, 99), (3, 4, 18), (3, 6, 116), (5, 3, 40)]
    {
        let modulus =
            |low: u32| (0..degree).map(move |place| low / prime.pow(place) % prime).chain([1]);
        let fields = (0..prime.pow(degree)).map(|low| FiniteField::extension(prime, modulus(low)));
        let refusals: Vec<_> = fields.filter_map(Result::err).collect();
        assert!(refusals.iter().all(|error| *error == FieldError::ReducibleModulus));
        assert_eq!(
            prime.pow(degree) - refusals.len() as u32,
            count,
            "degree {degree} over {prime}"
        );
    }
}

#[test]
fn each_refusal_names_its_cause() {
    use FieldError::*;
    assert_matches!(
        FiniteField::prime(below(4253, 1)),
        Err(PrimeTooLarge { bits: 4253, limit: 4096, .. })
    );
    assert_matches!(
        FiniteField::binary(with_bits(&[769, 0])),
        Err(DegreeTooLarge { degree: 769, limit: 768, .. })
    );
    assert_matches!(
        FiniteField::extension(3u8, [1u8; 258]),
        Err(DegreeTooLarge { limit: 256, .. })
    );
    assert_matches!(
        FiniteField::extension(7u8, [1u8, 7, 1]),
        Err(InvalidCoefficient { index: 1, .. })
    );
    for modulus in [&[][..], &[0u8], &[1], &[1, 0], &[2, 0, 2]] {
        assert_eq!(FiniteField::extension(7u8, modulus.to_vec()), Err(InvalidModulus));
    }
    assert_eq!(FiniteField::binary(0u8), Err(InvalidModulus));
    assert_eq!(FiniteField::binary(1u8), Err(InvalidModulus));
    assert_eq!(FiniteField::extension(9u8, [1u8, 0, 1]), Err(NotPrime));
    for generator in [0u8, 1, 4, 15] {
        assert_eq!(
            FiniteField::prime(13u8).unwrap().with_generator(generator),
            Err(InvalidGenerator)
        );
    }
}

#[test]
fn fields_are_equal_when_their_elements_mean_the_same() {
    let f7 = FiniteField::prime(7u8).unwrap();
    assert_eq!(FiniteField::extension(7u8, [3u8, 1, 0]), Ok(f7.clone()));
    assert_eq!(f7.with_generator(5u8), Ok(f7));
    assert_eq!(FiniteField::binary(3u8), FiniteField::prime(2u8));
    assert_eq!(FiniteField::binary(0xBu8), FiniteField::extension(2u8, [1u8, 1, 0, 1]));
    assert_ne!(FiniteField::binary(0xBu8), FiniteField::binary(0xDu8));
    assert_eq!(format!("{:?}", FiniteField::binary(0x11Bu32).unwrap()), "GF(2^8) modulo 0x11B");
}

#[test]
fn the_default_generator_is_the_least_primitive_root() {
    for prime in (3..1500).filter(|&n| is_prime(n)) {
        let order = |g: u64| {
            (1..)
                .scan(1, |x, _| Some(std::mem::replace(x, *x * g % prime)))
                .skip(1)
                .position(|x| x == 1)
        };
        let least = (2..).find(|&g| order(g) == Some(prime as usize - 2)).unwrap();
        let field = FiniteField::prime(prime).unwrap();
        assert_eq!(field.two_adic_root(), field.with_generator(least).unwrap().two_adic_root());
        let root = BigUint::from(least)
            .modpow(&(prime >> (prime - 1).trailing_zeros()).into(), &prime.into());
        assert_eq!(field.elements_to_integers(field.two_adic_root()).unwrap(), [root]);
    }
}

#[test]
fn a_prime_of_over_1024_bits_takes_its_least_non_square() {
    // Both primes are 1 modulo 8 and modulo 3, and their least non-squares are cubes.
    let above = |bits: usize, offset: u32| (BigUint::from(1u8) << bits) + offset;
    let cases = [(above(1023, 14873), 7, 14), (above(1024, 37185), 7, 7)];
    for (prime, least_non_square, expected) in cases {
        let field = FiniteField::prime(prime).unwrap();
        let root =
            |generator: u32| field.with_generator(generator).unwrap().two_adic_root().to_vec();
        assert_eq!(field.two_adic_root(), root(expected));
        assert_eq!(field.two_adic_root() == root(least_non_square), field.size().bits() > 1024);
    }
}
