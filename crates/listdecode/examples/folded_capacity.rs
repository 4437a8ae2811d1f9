//! Decodes a folded code far past the Johnson bound, in a field that is defined here.

// The `MontConfig` derive tests for an `asm` feature of the crate that it expands in.
#![allow(unexpected_cfgs)]

use ark_ff::{Fp64, MontBackend, MontConfig};
use listdecode::{Channel, Code, Decoder, Error, Method, Radius};

/// p = 119 * 2^23 + 1. Nothing more is needed for the vector kernels.
#[derive(MontConfig)]
#[modulus = "998244353"]
#[generator = "3"]
struct Config;
type F = Fp64<MontBackend<Config, 1>>;

fn main() -> Result<(), Error> {
    // At rate 1/4, unique decoding corrects 37% of the blocks, Johnson's 50%, and capacity is 75%.
    let code = Code::<F>::folded().blocks(100).width(256).dimension(6400).build()?;
    let decoder = Decoder::new(&code);
    let plan = decoder.planner().plan(Radius::GapToCapacity(0.08))?;
    assert_eq!((plan.errors(), plan.method()), (67, Method::Capacity));

    let message: Vec<F> = (1..=6400).map(F::from).collect();
    let mut word = code.encode(&message)?;
    let damage = Channel::new(1).errors(plan.errors()).corrupt(&mut word)?;

    let list = decoder.decode(&word, plan.errors())?;
    assert_eq!(list.len(), 1);
    assert_eq!((&list[0].message()[..], list[0].wrong()), (&message[..], damage.wrong()));
    println!("corrected {} blocks of {} by {}", plan.errors(), code.blocks(), plan.algorithm());
    Ok(())
}
