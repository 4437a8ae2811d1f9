//! `solve`: the polynomial solutions of a differential or functional equation.

use std::fmt::Display;
use std::io::Write;

use ark_ff::Field;
use clap::ValueEnum;
use fieldpoly::AffineSpace;
use serde::Serialize;

use super::Job;
use crate::arguments::LimitFlags;
use crate::error::{Error, Result};
use crate::format::element::{Elements, read_element, read_polynomial, read_polynomials};
use crate::json::{self, Array, Object};

pub(super) const KEYS: &[&str] =
    &["field", "kind", "dimension", "constant", "coefficients", "gamma"];

pub(super) fn read<F: Field>(document: &Object<'_>, limits: &LimitFlags) -> Result<Job> {
    let max_symbols = limits.max_symbols;
    let gamma = match (document.required("kind")?.choice()?, document.get("gamma")) {
        (Kind::Functional, _) => Some(read_element::<F>(document.required("gamma")?)?),
        (Kind::Differential, None) => None,
        (Kind::Differential, Some(gamma)) => {
            return Err(gamma.refuse("only a functional equation has one"));
        }
    };
    let dimension = document.required("dimension")?.count()?;
    let constant = read_polynomial(document.required("constant")?, max_symbols)?;
    let coefficients = read_polynomials(document.required("coefficients")?, max_symbols)?;
    Ok(Box::new(move |output| {
        let solutions = match gamma {
            None => diffsolve::Equation::new(constant, coefficients)
                .with_max_coefficients(max_symbols)
                .polynomial_solutions(dimension)
                .map_err(|error| match error {
                    diffsolve::Error::TooLarge { .. } => too_large(error),
                    _ => Error::at("dimension", error),
                }),
            Some(gamma) => funcsolve::Equation::new(gamma, constant, coefficients)
                .with_max_coefficients(max_symbols)
                .polynomial_solutions(dimension)
                .map_err(|error| match error {
                    funcsolve::Error::TooLarge { .. } => too_large(error),
                    _ => Error::at("gamma", error),
                }),
        };
        write(solutions?.as_ref(), dimension, output)
    }))
}

fn too_large(cause: impl Display) -> Error {
    Error::past_limit("dimension", cause, "--max-symbols")
}

fn write<F: Field>(
    space: Option<&AffineSpace<F>>,
    dimension: usize,
    output: &mut dyn Write,
) -> Result<()> {
    let solutions = space.map(|space| Solutions {
        offset: Elements::padded(space.offset(), dimension),
        directions: Array(space.directions().iter().map(|v| Elements::padded(v, dimension))),
    });
    json::write(output, &Answer { solutions })
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Differential,
    Functional,
}

#[derive(Serialize)]
struct Answer<Space> {
    solutions: Option<Space>,
}

#[derive(Serialize)]
struct Solutions<Vector, Vectors> {
    offset: Vector,
    directions: Vectors,
}
