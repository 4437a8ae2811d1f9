//! Sets `chose_06`. Without a feature, only ark-ff itself can tell its version: `Field` has
//! `NEG_ONE` since 0.6. No `cfg` can ask that, and an implementation of `Field` must know.

use ark_ff::{Field, Fp64, MontBackend, MontConfig};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(chose_06)");
    let resolved_06 = has_neg_one::<Fp64<MontBackend<AnyConfig, 1>>>();
    if cfg!(feature = "arkworks-06") || (resolved_06 && !cfg!(feature = "arkworks-05")) {
        println!("cargo::rustc-cfg=chose_06");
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
