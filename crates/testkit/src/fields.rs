//! The fields that the tests run over. Every prime field uses the Montgomery back end.

// The `MontConfig` derive tests for an `asm` feature of the crate that it expands in.
#![allow(unexpected_cfgs)]

use ark_ff::{
    AdditiveGroup, Field, Fp, Fp2, Fp2Config, Fp3, Fp3Config, Fp4, Fp4Config, MontBackend,
    MontConfig, MontFp,
};

macro_rules! prime_field {
    ($name:ident, $config:ident, $limbs:tt, $modulus:tt, $generator:tt, $doc:tt) => {
        #[doc = $doc]
        pub type $name = Fp<MontBackend<$config, $limbs>, $limbs>;

        #[doc = concat!("The parameters of [`", stringify!($name), "`].")]
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
    };
}

// Small enough for exhaustive search.
prime_field!(F3, F3Config, 1, "3", "2", "The integers modulo 3.");
prime_field!(F5, F5Config, 1, "5", "2", "The integers modulo 5.");
prime_field!(F7, F7Config, 1, "7", "3", "The integers modulo 7.");
prime_field!(F13, F13Config, 1, "13", "2", "The integers modulo 13.");
prime_field!(F17, F17Config, 1, "17", "3", "The integers modulo 17.");
prime_field!(F257, F257Config, 1, "257", "3", "The integers modulo 257.");

prime_field!(BabyBear, BabyBearConfig, 1, "2013265921", "31", "p = 15 * 2^27 + 1.");
prime_field!(Mersenne31, Mersenne31Config, 1, "2147483647", "7", "p = 2^31 - 1.");
prime_field!(Goldilocks, GoldilocksConfig, 1, "18446744069414584321", "7", "p = 2^64 - 2^32 + 1.");
prime_field!(
    P127,
    P127Config,
    2,
    "170141183460469231731687303715884105727",
    "43",
    "p = 2^127 - 1."
);
prime_field!(
    Bls,
    BlsConfig,
    4,
    "52435875175126190479447740508185965837690552500527637822603658699938581184513",
    "7",
    "The scalar field of BLS12-381."
);
prime_field!(
    Bn254,
    Bn254Config,
    4,
    "21888242871839275222246405745257275088548364400416034343698204186575808495617",
    "5",
    "The scalar field of BN254."
);
prime_field!(
    Secp256k1,
    Secp256k1Config,
    4,
    "115792089237316195423570985008687907852837564279074904382605163141518161494337",
    "7",
    "The scalar field of secp256k1."
);
prime_field!(
    BlsBase,
    BlsBaseConfig,
    6,
    "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787",
    "2",
    "The 381-bit base field of BLS12-381."
);

prime_field!(
    P769,
    P769Config,
    13,
    "1552518092300708935148979488462502555256886017116696611139052038026050952686376886330878408828646477950487730697131073206171580044114814391444287275041181139204454976020849905550265285631598444825262999193716468750892846853816058039",
    "3",
    "p = 2^768 + 183, the least prime whose elements take 1024 bytes in an engine."
);

// The edges of the kernels' ranges: the primes nearest to a power of two with p = 1 mod 2^12.
prime_field!(Below30, Below30Config, 1, "1073692673", "3", "Just below 2^30.");
prime_field!(Above30, Above30Config, 1, "1073750017", "5", "Just above 2^30.");
prime_field!(Below31, Below31Config, 1, "2147389441", "11", "Just below 2^31.");
prime_field!(Above31, Above31Config, 1, "2147565569", "3", "Just above 2^31.");
prime_field!(Below32, Below32Config, 1, "4294955009", "3", "Just below 2^32.");
prime_field!(Above32, Above32Config, 1, "4294991873", "3", "Just above 2^32.");
prime_field!(Below50, Below50Config, 1, "1125899906826241", "22", "Just below 2^50.");
prime_field!(Above50, Above50Config, 1, "1125899906949121", "14", "Just above 2^50.");
prime_field!(Below62, Below62Config, 1, "4611686018427322369", "7", "Just below 2^62.");
prime_field!(Above62, Above62Config, 1, "4611686018427457537", "5", "Just above 2^62.");
prime_field!(Below63, Below63Config, 1, "9223372036854497281", "13", "Just below 2^63.");
prime_field!(Above63, Above63Config, 1, "9223372036854829057", "5", "Just above 2^63.");
prime_field!(Below64, Below64Config, 1, "18446744073709547521", "17", "Just below 2^64.");

prime_field!(Largest64, Largest64Config, 1, "18446744073709551557", "2", "p = 2^64 - 59.");

/// `Goldilocks[u] / (u^2 - 7)`.
pub type Goldilocks2 = Fp2<Goldilocks2Config>;

/// The tower `BabyBear[u] / (u^2 - 11)`, then `[v] / (v^2 - u)`.
pub type BabyBear4 = Fp4<BabyBear4Config>;

/// `F13[u] / (u^3 - 2)`.
pub type F13Cubic = Fp3<F13CubicConfig>;

/// `P127[u] / (u^2 + 1)`: an extension of a large prime, which keeps its own arithmetic.
pub type P127Squared = Fp2<P127SquaredConfig>;

/// The parameters of [`P127Squared`].
pub struct P127SquaredConfig;

impl Fp2Config for P127SquaredConfig {
    type Fp = P127;
    const NONRESIDUE: P127 = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[P127] = &[MontFp!("1"), MontFp!("-1")];
}

/// The parameters of [`Goldilocks2`].
pub struct Goldilocks2Config;

impl Fp2Config for Goldilocks2Config {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] = &[MontFp!("1"), MontFp!("-1")];
}

/// The parameters of the lower floor of [`BabyBear4`].
pub struct BabyBear2Config;

impl Fp2Config for BabyBear2Config {
    type Fp = BabyBear;
    const NONRESIDUE: BabyBear = MontFp!("11");
    const FROBENIUS_COEFF_FP2_C1: &[BabyBear] = &[MontFp!("1"), MontFp!("-1")];
}

/// The parameters of [`BabyBear4`].
pub struct BabyBear4Config;

impl Fp4Config for BabyBear4Config {
    type Fp2Config = BabyBear2Config;
    const NONRESIDUE: Fp2<BabyBear2Config> = Fp2::new(BabyBear::ZERO, BabyBear::ONE);
    const FROBENIUS_COEFF_FP4_C1: &[BabyBear] =
        &[MontFp!("1"), MontFp!("1728404513"), MontFp!("2013265920"), MontFp!("284861408")];
}

/// The parameters of [`F13Cubic`].
pub struct F13CubicConfig;

impl Fp3Config for F13CubicConfig {
    type Fp = F13;
    const NONRESIDUE: F13 = MontFp!("2");
    const FROBENIUS_COEFF_FP3_C1: &[F13] = &[MontFp!("1"), MontFp!("3"), MontFp!("9")];
    const FROBENIUS_COEFF_FP3_C2: &[F13] = &[MontFp!("1"), MontFp!("9"), MontFp!("3")];
    // 13^3 - 1 = 2^2 * 549, and 2 is not a square.
    const TWO_ADICITY: u32 = 2;
    const TRACE_MINUS_ONE_DIV_TWO: &[u64] = &[274];
    const QUADRATIC_NONRESIDUE_TO_T: F13Cubic = Fp3::new(MontFp!("5"), F13::ZERO, F13::ZERO);
}
