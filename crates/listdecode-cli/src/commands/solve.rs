//! `solve`: the polynomial solutions of a differential or functional equation.

use std::fmt::Display;
use std::io::Write;

use clap::ValueEnum;
use listdecode::runtime::AffineSpace;
use serde::Serialize;

use super::job::Job;
use crate::error::{Error, Result};
use crate::format::element::Notation;
use crate::json::{self, Object};

pub(super) const KEYS: &[&str] =
    &["field", "kind", "dimension", "constant", "coefficients", "gamma"];

pub(super) fn read(document: &Object<'_>, notation: Notation) -> Result<Job> {
    let max_symbols = notation.max_symbols();
    let gamma = match (document.required("kind")?.choice()?, document.get("gamma")) {
        (Kind::Functional, _) => Some(notation.read_element(document.required("gamma")?)?),
        (Kind::Differential, None) => None,
        (Kind::Differential, Some(gamma)) => {
            return Err(gamma.refuse("only a functional equation has one"));
        }
    };
    let dimension = document.required("dimension")?.count()?;
    let constant = notation.read_elements(document.required("constant")?)?;
    let coefficients = notation.read_polynomials(document.required("coefficients")?)?;
    Ok(Box::new(move |output| {
        let field = notation.field();
        let solutions = match gamma {
            None => diffsolve::runtime::Equation::new(field, &constant, &coefficients)
                .map(|equation| equation.with_max_coefficients(max_symbols))
                .and_then(|equation| equation.polynomial_solutions(dimension))
                .map_err(|error| match error {
                    diffsolve::Error::TooLarge { .. } => too_large(error),
                    _ => Error::at("dimension", error),
                }),
            Some(gamma) => {
                funcsolve::runtime::Equation::new(field, &gamma, &constant, &coefficients)
                    .map(|equation| equation.with_max_coefficients(max_symbols))
                    .and_then(|equation| equation.polynomial_solutions(dimension))
                    .map_err(|error| match error {
                        funcsolve::Error::TooLarge { .. } => too_large(error),
                        _ => Error::at("gamma", error),
                    })
            }
        };
        write(solutions?.as_ref(), &notation, output)
    }))
}

fn too_large(cause: impl Display) -> Error {
    Error::past_limit("dimension", cause, "--max-symbols")
}

fn write(space: Option<&AffineSpace>, notation: &Notation, output: &mut dyn Write) -> Result<()> {
    let solutions = space.map(|space| Solutions {
        offset: notation.array(space.offset::<u8>()),
        directions: space
            .directions::<u8>()
            .into_iter()
            .map(|vector| notation.array(vector))
            .collect(),
    });
    json::write(output, &SolutionKeys { solutions })
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Differential,
    Functional,
}

#[derive(Serialize)]
struct SolutionKeys<Space> {
    solutions: Option<Space>,
}

#[derive(Serialize)]
struct Solutions<Vector> {
    offset: Vector,
    directions: Vec<Vector>,
}
