//! Euclid's algorithm by halves against the plain one.

use crate::{Poly, affordable, monic, monomial, padded, sizes, small};
use ark_ff::Field;
use fieldpoly::{Error, div_rem, extended_gcd, gcd, mul, rational_reconstruction};
use rand::Rng;
use testkit::{F3, naive, poly, random_poly, rng, test_in_each_engine, test_in_fast_engines};

test_in_each_engine!(gcd_matches_plain_euclid, zero_and_equal_inputs, fractions_are_recovered);
test_in_fast_engines!(abnormal_degree_drops);

fn gcd_matches_plain_euclid<F: Field>() {
    let rng = &mut rng(1);
    for len in sizes(affordable::<F>(256)) {
        for (other_len, common_len) in [(len, 1), (len + 1, 5), (len / 3, len / 2 + 1)] {
            let common = random_poly::<F>(rng, common_len);
            let [a, b] = [len, other_len].map(|len| mul(&random_poly(rng, len), &common));
            check_gcd(&a, &b, &plain_gcd(a.clone(), b.clone()));
        }
    }
}

/// Remainder sequences built backwards from their quotients, some far from linear.
fn abnormal_degree_drops<F: Field>() {
    let rng = &mut rng(2);
    for (steps, largest_drop) in [(3, 300), (8, 150), (20, 70), (60, 20), (150, 3), (400, 1)] {
        let last = random_poly::<F>(rng, 1 + steps % 7);
        let mut remainders = vec![Poly::default(), last.clone()];
        for step in 0..steps {
            let drop = if rng.gen_bool(0.5) { 1 } else { rng.gen_range(1..=largest_drop) };
            let quotient = random_poly(rng, drop + 1);
            remainders.push(&mul(&quotient, &remainders[step + 1]) + &remainders[step]);
        }
        check_gcd(&remainders[steps + 1], &remainders[steps], &monic(&last));

        // Without their common factor, each remainder is the numerator for the bounds up to the next.
        let reduced = |index: usize| div_rem(&remainders[index], &last).unwrap().0;
        let (modulus, residue) = (reduced(steps + 1), reduced(steps));
        for index in [1, steps / 2, steps - 1] {
            let expected = reduced(index);
            for bound in [expected.len() - 1, reduced(index + 1).len() - 2] {
                match rational_reconstruction(&residue, &modulus, bound).unwrap() {
                    Some(fraction) => {
                        assert!(monic(&fraction.numerator) == monic(&expected));
                        let cleared = mul(&fraction.denominator, &residue);
                        assert!(div_rem(&cleared, &modulus).unwrap().1 == fraction.numerator);
                    }
                    None => assert!(gcd(&expected, &modulus).len() > 1),
                }
            }
        }
    }
    let binomial = |degree| &monomial::<F>(degree) - &small(&[1]);
    check_gcd(&binomial(900), &binomial(525), &binomial(75));
}

fn zero_and_equal_inputs<F: Field>() {
    let zero = Poly::<F>::default();
    check_gcd(&zero, &zero, &zero);
    for len in [1, 5, 300] {
        let f = random_poly(&mut rng(3), len);
        check_gcd(&f, &zero, &monic(&f));
        check_gcd(&f, &f, &monic(&f));
    }
    assert_eq!(rational_reconstruction(&zero, &padded(&zero), 1), Err(Error::DivisionByZero));
}

fn fractions_are_recovered<F: Field>() {
    let rng = &mut rng(4);
    for order in sizes(affordable::<F>(512)).skip(1) {
        let bound = rng.gen_range(0..order);
        let numerator = random_poly::<F>(rng, bound + 1);
        let mut denominator = random_poly::<F>(rng, order - bound);
        denominator[0] = F::ONE;
        // The residue is longer than the modulus.
        let residue = mul(&numerator, &fieldpoly::inverse_series(&denominator, order).unwrap());
        let found = rational_reconstruction(&residue, &monomial(order), bound).unwrap().unwrap();
        assert!(mul(&found.numerator, &denominator) == mul(&numerator, &found.denominator));
        assert_eq!(gcd(&found.numerator, &found.denominator), small(&[1]));
        assert_eq!(found.denominator.last(), Some(&F::ONE));
    }
}

#[test]
fn reconstruction_matches_exhaustive_search() {
    let numbered = |n: i64| small::<F3>(&[n % 3, n / 3 % 3, n / 9 % 3, n / 27]);
    for modulus in (27..54).map(numbered) {
        for residue in (0..27).map(numbered) {
            for bound in [0, 1, 2, 3, usize::MAX] {
                let max_degree = bound.min(2);
                let expected = (1..27).map(numbered).find_map(|denominator| {
                    let numerator = naive::div_rem(&naive::mul(&denominator, &residue), &modulus).1;
                    let fits = numerator.len() <= max_degree + 1
                        && denominator.len() <= 3 - max_degree
                        && denominator == monic(&denominator)
                        && plain_gcd(denominator.clone(), modulus.clone()).len() == 1;
                    fits.then_some((numerator, denominator))
                });
                let found = rational_reconstruction(&residue, &modulus, bound).unwrap();
                assert_eq!(found.map(|found| (found.numerator, found.denominator)), expected);
            }
        }
    }
}

fn plain_gcd<F: Field>(mut a: Poly<F>, mut b: Poly<F>) -> Poly<F> {
    while !b.is_empty() {
        (b, a) = (naive::div_rem(&a, &b).1, b);
    }
    monic(&a)
}

fn check_gcd<F: Field>(a: &Poly<F>, b: &Poly<F>, expected: &Poly<F>) {
    for (a, b) in [(a, b), (b, a)] {
        let lens = (a.len(), b.len());
        assert!(gcd(&padded(a), &padded(b)) == *expected, "{lens:?}");
        let bezout = extended_gcd(&padded(a), &padded(b));
        assert!(bezout.gcd == *expected, "{lens:?}");
        let sum = &mul(&bezout.left, a) + &mul(&bezout.right, b);
        assert!(poly(sum.coeffs) == *expected, "{lens:?}");
        assert!(bezout.left.len() <= b.len().saturating_sub(expected.len()).max(1), "{lens:?}");
        assert!(bezout.right.len() <= a.len().saturating_sub(expected.len()).max(1), "{lens:?}");
    }
}
