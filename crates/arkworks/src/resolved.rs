//! arkworks as Cargo resolved our three ranges. It resolves each on its own, so a project that
//! already holds a part of 0.5 can get a mix. That stops the build here, and the compiler quotes
//! the line with the cure.

pub use {ark_ff as ff, ark_poly as poly, ark_serialize as serialize};

use poly::univariate::DensePolynomial as Poly;
use serialize::Valid;

#[expect(dead_code, reason = "it only has to compile")]
fn versions_agree<F: ff::Field>() {
    let _: Poly<F>; // Mixed arkworks: turn on listdecode's feature "arkworks-06" or "arkworks-05".
    is_valid::<F>(); // Mixed arkworks: turn on listdecode's feature "arkworks-06" or "arkworks-05".
}

fn is_valid<T: Valid>() {}
