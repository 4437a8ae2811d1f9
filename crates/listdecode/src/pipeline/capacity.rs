//! Decoding folded and multiplicity codes to capacity.
//!
//! Let T be `f(gamma x)` or `f'`, m the order, A the word's interpolant, and G the product of the
//! blocks' moduli cut to width `s - m`. A right block gives `T^j f = T^j A` modulo its factor of G
//! for every j up to m. So each short solution of `R + sum Q_j T^j A = 0 mod G` is an equation
//! `R + sum Q_j T^j f = 0` that every close message satisfies.

use super::{Job, Layer, Outcome};
use crate::progress::Reporter;
use crate::{Error, Guarantee, Limits, Stage, prune};
use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use fieldpoly::internal::Engine;
use fieldpoly::raw::equation::Equation;
use fieldpoly::raw::{dense, division::Divisor, space::Space};
use once_cell::race::OnceBox;
use polylattice::raw::congruence::{Congruences, ShortSolutions};

/// G for words without erasures, for each order that has been used.
pub(crate) struct Moduli<E: Engine>(Vec<OnceBox<Divisor<E>>>);

impl<E: Engine> Moduli<E> {
    pub fn new(_: &E, width: usize) -> Self {
        Self((0..width.min(Limits::ROWS_CEILING)).map(|_| OnceBox::new()).collect())
    }
}

impl<'a, E: Engine> Job<'a, E> {
    pub(super) fn decode_to_capacity(
        &self,
        layers: Vec<Layer<E>>,
        order: usize,
        reporter: &mut Reporter<'_>,
    ) -> Result<Outcome<E>, Error> {
        let equations = self.interpolate_linear(layers, order, self.plan.agreement, reporter)?;
        // Checking one candidate against the word is cheaper than against more equations.
        let space = self.solve_linear(&equations, |space| space.directions.is_empty(), reporter)?;
        drop(equations);
        reporter.start(Stage::Prune)?;
        let Some(space) = space else { return self.check([], Guarantee::Exact, reporter) };
        let (points, guarantee) = prune::close_points(self, &space, reporter)?;
        self.check(points.iter().map(|point| space.point(self.engine, point)), guarantee, reporter)
    }

    /// Every equation of a reduced basis that holds for all messages with this agreement.
    pub(super) fn interpolate_linear(
        &self,
        mut layers: Vec<Layer<E>>,
        order: usize,
        agreement: usize,
        reporter: &mut Reporter<'_>,
    ) -> Result<ShortSolutions<'a, E>, Error> {
        let (engine, shape) = (self.engine, &self.plan.shape);
        let (cut, operator) = (shape.width - order, self.encoder.operator(engine));
        let mut lattice =
            Congruences::new(engine, vec![shape.dimension - 1; order + 1], agreement * cut - 1);
        // Subtracting the first layer's congruence takes R out of the others.
        if let [first, others @ ..] = &mut layers[..] {
            for layer in others {
                layer.interpolant =
                    dense::sub(engine, core::mem::take(&mut layer.interpolant), &first.interpolant);
            }
        }
        for (depth, Layer { blocks, interpolant }) in layers.into_iter().enumerate() {
            let precision = lattice.precision(shape.blocks * shape.width);
            let build =
                || Divisor::new(engine, self.encoder.modulus(engine, &blocks, cut), precision);
            let modulus = match depth == 0 && blocks.len() == shape.blocks {
                true => Cow::Borrowed(self.moduli.0[order].get_or_init(|| Box::new(build()))),
                false => Cow::Owned(build()),
            };
            reporter.start(Stage::Interpolate)?;
            lattice.push(&modulus, 0, operator.images(engine, interpolant));
        }
        self.reduce(lattice, reporter)
    }

    /// Solves the shortest equation, and cuts its solutions down with the others until `is_done`.
    pub(super) fn solve_linear(
        &self,
        equations: &ShortSolutions<'_, E>,
        is_done: impl Fn(&Space<E>) -> bool,
        reporter: &mut Reporter<'_>,
    ) -> Result<Option<Space<E>>, Error> {
        let (engine, operator) = (self.engine, self.encoder.operator(self.engine));
        let total = equations.iter().len() as u64;
        let mut equations = equations
            .iter()
            .map(|(constant, coefficients)| Equation { operator, constant, coefficients })
            .peekable();
        let shortest = equations.peek().expect("Minkowski's bound gives a short equation");
        reporter.start(Stage::Solve)?;
        let solutions = shortest.enclosing_space(engine, self.plan.shape.dimension, usize::MAX);
        let mut space = solutions.expect("there is no limit");
        for done in 1..=total {
            let Some(wider) = space.take_if(|space| !is_done(space)) else { break };
            reporter.report(Stage::Solve, done, total + 1)?;
            space = equations.next().and_then(|equation| equation.solutions_within(engine, wider));
        }
        Ok(space)
    }
}
