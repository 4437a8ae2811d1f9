//! The fields that a document can name.

// The `MontConfig` derive tests for an `asm` feature of the crate that it expands in.
#![allow(unexpected_cfgs)]

use ark_ff::{Field, Fp2, Fp2Config, Fp64, Fp256, MontBackend, MontConfig, MontFp};
use clap::ValueEnum;
use fieldpoly::{Gf256, Gf65536};
use serde::Serialize;

/// The values of the key `field`.
#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FieldName {
    F13,
    F257,
    Babybear,
    Mersenne31,
    Goldilocks,
    Goldilocks2,
    Bn254,
    #[serde(rename = "bls12-381")]
    #[value(name = "bls12-381")]
    Bls12_381,
    Secp256k1,
    Gf256,
    Gf65536,
}

/// A closure that is generic over the field.
pub(crate) trait OverField {
    type Output;

    fn call<F: Field>(self) -> Self::Output;
}

impl FieldName {
    /// Calls `task` with the type that this name stands for.
    pub(crate) fn dispatch<T: OverField>(self, task: T) -> T::Output {
        match self {
            Self::F13 => task.call::<Small<F13Config>>(),
            Self::F257 => task.call::<Small<F257Config>>(),
            Self::Babybear => task.call::<Small<BabyBearConfig>>(),
            Self::Mersenne31 => task.call::<Small<Mersenne31Config>>(),
            Self::Goldilocks => task.call::<Goldilocks>(),
            Self::Goldilocks2 => task.call::<Fp2<Goldilocks2Config>>(),
            Self::Bn254 => task.call::<Large<Bn254Config>>(),
            Self::Bls12_381 => task.call::<Large<Bls12_381Config>>(),
            Self::Secp256k1 => task.call::<Large<Secp256k1Config>>(),
            Self::Gf256 => task.call::<Gf256>(),
            Self::Gf65536 => task.call::<Gf65536>(),
        }
    }
}

pub(crate) type Goldilocks = Small<GoldilocksConfig>;

type Small<Config> = Fp64<MontBackend<Config, 1>>;
type Large<Config> = Fp256<MontBackend<Config, 4>>;

#[derive(MontConfig)]
#[modulus = "13"]
#[generator = "2"]
struct F13Config;

#[derive(MontConfig)]
#[modulus = "257"]
#[generator = "3"]
struct F257Config;

#[derive(MontConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct BabyBearConfig;

#[derive(MontConfig)]
#[modulus = "2147483647"]
#[generator = "7"]
struct Mersenne31Config;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub(crate) struct GoldilocksConfig;

struct Goldilocks2Config;

impl Fp2Config for Goldilocks2Config {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] = &[MontFp!("1"), MontFp!("-1")];
}

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct Bn254Config;

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct Bls12_381Config;

#[derive(MontConfig)]
#[modulus = "115792089237316195423570985008687907852837564279074904382605163141518161494337"]
#[generator = "7"]
struct Secp256k1Config;
