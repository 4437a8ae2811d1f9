//! The other tests take arkworks' arithmetic as their reference, so it is checked here.

use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;
use testkit::{fields, rng};

/// Compares with integer arithmetic, on random residues and those next to 0, p / 2 and p.
fn check_prime_field<F: PrimeField>() {
    let p: BigUint = F::MODULUS.into();
    let edges = [BigUint::ZERO, &p / 2u8, &p - 3u8];
    let mut integers: Vec<BigUint> =
        edges.iter().flat_map(|edge| [0u8, 1, 2].map(|step| (edge + step) % &p)).collect();
    integers.extend(testkit::random_elements::<F>(&mut rng(1), 40).into_iter().map(Into::into));
    let integer = |element: F| -> BigUint { element.into() };
    for a in &integers {
        let x = F::from(a.clone());
        assert_eq!(integer(x.square()), a * a % &p);
        assert_eq!(integer(x.double()), (a + a) % &p);
        assert_eq!(x.inverse().map(integer), a.modinv(&p), "the inverse of {a}");
        for b in &integers {
            let y = F::from(b.clone());
            assert_eq!(integer(x + y), (a + b) % &p);
            assert_eq!(integer(x - y), (a + &p - b) % &p);
            assert_eq!(integer(x * y), a * b % &p);
            assert_eq!(integer(F::sum_of_products(&[x, y], &[y, y])), (a + b) * b % &p);
        }
    }
    assert_eq!(integer(F::from(u64::MAX)), BigUint::from(u64::MAX) % &p);
    assert_eq!(F::TWO_ADIC_ROOT_OF_UNITY.pow([1u64 << (F::TWO_ADICITY - 1)]), -F::ONE);
}

/// Compares with products modulo `t^degree - constant`; coordinate `i` belongs to `t^powers[i]`.
fn check_extension<F: Field>(constant: u64, powers: &[usize]) {
    let degree = powers.len();
    testkit::check_seeds(50, |rng| {
        let (x, y) = (F::rand(rng), F::rand(rng));
        let mut product = vec![F::BasePrimeField::from(0u64); 2 * degree];
        for (a, i) in x.to_base_prime_field_elements().zip(powers) {
            for (b, j) in y.to_base_prime_field_elements().zip(powers) {
                product[i + j] += a * b;
            }
        }
        let constant = F::BasePrimeField::from(constant);
        let reduced = powers.iter().map(|&i| product[i] + constant * product[i + degree]);
        assert_eq!(Some(x * y), F::from_base_prime_field_elems(reduced));
        assert_eq!(x.inverse().map(|inverse| inverse * x), (!x.is_zero()).then_some(F::ONE));
        assert!([Some(x), Some(-x)].contains(&x.square().sqrt()));
        for power in 0..degree {
            assert_eq!(x.frobenius_map(power + 1), x.frobenius_map(power).pow(F::characteristic()));
        }
    });
}

#[test]
fn prime_fields_agree_with_integers() {
    macro_rules! check {
        ($($field:ident)*) => { $(check_prime_field::<fields::$field>();)* };
    }
    check!(F3 F5 F7 F13 F17 F257 BabyBear Mersenne31 Goldilocks P127 Bls Bn254 Secp256k1 BlsBase);
    check!(Below30 Above30 Below31 Above31 Below32 Above32 Below50 Above50);
    check!(Below62 Above62 Below63 Above63 Below64 Largest64 P769);
}

#[test]
fn extensions_agree_with_polynomials() {
    check_extension::<fields::Goldilocks2>(7, &[0, 1]);
    check_extension::<fields::F13Cubic>(2, &[0, 1, 2]);
    check_extension::<fields::BabyBear4>(11, &[0, 2, 1, 3]);
}
