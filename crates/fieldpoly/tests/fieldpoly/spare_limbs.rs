//! Types with more limbs than their prime fills, whose `MODULUS_BIT_SIZE` arkworks overstates.

use ark_ff::{BigInt, Field, Fp, Fp2, Fp2Config, MontBackend, MontConfig, MontFp};
use fieldpoly::runtime::field_of;
use testkit::{BabyBear, Bls, Goldilocks, P127, P127Squared, fields::BabyBear2Config, naive, poly};

/// A prime's type of any number of limbs.
macro_rules! prime {
    ($name:ident, $config:ident, $modulus:literal, $generator:literal) => {
        type $name<const N: usize> = Fp<MontBackend<$config, N>, N>;
        struct $config;

        impl<const N: usize> MontConfig<N> for $config {
            const MODULUS: BigInt<N> = BigInt!($modulus);
            const GENERATOR: $name<N> = MontFp!($generator);
            const TWO_ADIC_ROOT_OF_UNITY: $name<N> = MontFp!("-1");
        }
    };
}

prime!(SpareBabyBear, BabyBearConfig, "2013265921", "31");
prime!(SpareGoldilocks, GoldilocksConfig, "18446744069414584321", "7");
prime!(SpareP127, P127Config, "170141183460469231731687303715884105727", "43");
prime!(
    SpareBls,
    BlsConfig,
    "52435875175126190479447740508185965837690552500527637822603658699938581184513",
    "7"
);

impl Fp2Config for BabyBearConfig {
    type Fp = SpareBabyBear<2>;
    const NONRESIDUE: Self::Fp = MontFp!("11");
    const FROBENIUS_COEFF_FP2_C1: &[Self::Fp] = &[MontFp!("1"), MontFp!("-1")];
}

impl Fp2Config for P127Config {
    type Fp = SpareP127<4>;
    const NONRESIDUE: Self::Fp = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Self::Fp] = &[MontFp!("1"), MontFp!("-1")];
}

/// `Tight` is the same field in the fewest limbs.
fn check<F: Field, Tight: Field>() {
    let (field, tight) = (field_of::<F>().unwrap(), field_of::<Tight>().unwrap());
    assert_eq!((&field, field.class()), (&tight, tight.class()));

    // arkworks' `rand` does not return for these types.
    let coordinates = (3..).take(field.degree()).map(|integer: u64| integer.into());
    let seed = F::from_base_prime_field_elems(coordinates).unwrap();
    let mut elements = std::iter::successors(Some(seed), |x| Some(x.square() + seed));
    for len in [3, 200] {
        let [a, b] = [len, len + 1].map(|len| poly(elements.by_ref().take(len).collect()));
        assert_eq!(fieldpoly::mul(&a, &b), naive::mul(&a, &b));
    }
}

#[test]
fn primes_multiply_as_in_the_fewest_limbs() {
    check::<SpareBabyBear<2>, BabyBear>();
    check::<SpareBabyBear<3>, BabyBear>();
    check::<SpareGoldilocks<2>, Goldilocks>();
    check::<SpareP127<14>, P127>();
    check::<SpareBls<6>, Bls>();
}

#[test]
fn extensions_multiply_as_in_the_fewest_limbs() {
    check::<Fp2<BabyBearConfig>, Fp2<BabyBear2Config>>();
    check::<Fp2<P127Config>, P127Squared>();
}
