//! Random equations with a planted solution, shaped like those of a capacity decode.

use anyhow::{Context, Result, ensure};
use ark_ff::Field;
use fieldpoly::AffineSpace;
use testkit::{random_poly, rng};

use crate::Poly;

/// The order of the standard workload's equations.
pub const ORDER: usize = 6;

/// An equation, and one polynomial that solves it.
pub struct Planted<F: Field, Equation> {
    /// The equation.
    pub equation: Equation,
    solution: Poly<F>,
}

/// A differential equation for a polynomial with `dimension` coefficients.
pub fn differential<F: Field>(dimension: usize) -> Planted<F, diffsolve::Equation<F>> {
    plant(dimension, |f| fieldpoly::derivative(f, 1), diffsolve::Equation::new)
}

/// A functional equation, with a random gamma, for a polynomial with `dimension` coefficients.
pub fn functional<F: Field>(dimension: usize) -> Planted<F, funcsolve::Equation<F>> {
    let gamma = F::rand(&mut rng(4));
    let equation = |constant, coefficients| funcsolve::Equation::new(gamma, constant, coefficients);
    plant(dimension, |f| fieldpoly::dilate(f, gamma), equation)
}

impl<F: Field, Equation> Planted<F, Equation> {
    /// Fails unless the planted solution is the only one, as it is for random coefficients.
    pub fn check(&self, solutions: Option<AffineSpace<F>>) -> Result<()> {
        let space = solutions.context("the solver found no solution")?;
        ensure!(
            space.dimension() == 0 && *space.offset() == self.solution,
            "the solver found other solutions"
        );
        Ok(())
    }
}

fn plant<F: Field, Equation>(
    dimension: usize,
    operator: impl Fn(&Poly<F>) -> Poly<F>,
    equation: impl FnOnce(Poly<F>, Vec<Poly<F>>) -> Equation,
) -> Planted<F, Equation> {
    let mut rng = rng(5);
    let solution = random_poly(&mut rng, dimension);
    // At rate 1/4 and order 6, a decode's coefficients are a third as long as the message.
    let coefficients: Vec<Poly<F>> =
        (0..=ORDER).map(|_| random_poly(&mut rng, dimension / 3)).collect();
    let mut constant = Poly::default();
    let mut image = solution.clone();
    for coefficient in &coefficients {
        constant -= &fieldpoly::mul(coefficient, &image);
        image = operator(&image);
    }
    Planted { equation: equation(constant, coefficients), solution }
}
