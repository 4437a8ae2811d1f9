//! Detects whether ark-ff's `Field` has `NEG_ONE`: 0.6 requires it, and 0.5 does not know it.

use ark_ff::{Field, Fp64, MontBackend, MontConfig};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(field_has_neg_one)");
    if has_neg_one::<Fp64<MontBackend<AnyConfig, 1>>>() {
        println!("cargo::rustc-cfg=field_has_neg_one");
    }
}

/// A constant of a bound takes precedence over one of a trait that is merely in scope.
fn has_neg_one<F: Field>() -> bool {
    size_of_val(&F::NEG_ONE) != 0
}

#[allow(dead_code, reason = "it is used with ark-ff 0.5 only")]
trait Fallback {
    const NEG_ONE: () = ();
}

impl<T> Fallback for T {}

#[derive(MontConfig)]
#[modulus = "3"]
#[generator = "2"]
struct AnyConfig;
