//! Linear equations `b + sum Q_j T^j(f) = 0`, where T is `f'` or `f(gamma x)`.

use super::dense::{self, high, low, trim, valuation};
use super::grid::{self, Factor, WHOLE};
use super::space::Space;
use super::triangular::{Scaling, Triangular};
use crate::engine::{Elements, Engine};
use alloc::vec::Vec;

/// The linear map T.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator<T> {
    /// `f'`.
    Derivative,
    /// `f(gamma x)`.
    Dilation(T),
}

impl<T: Copy> Operator<T> {
    /// The same operator with gamma in another form.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Operator<U> {
        match self {
            Self::Derivative => Operator::Derivative,
            Self::Dilation(gamma) => Operator::Dilation(convert(gamma)),
        }
    }

    /// `f, T(f), T^2(f), ...`, each computed when it is asked for.
    pub fn images<E: Engine<Element = T>>(
        self,
        engine: &E,
        f: Vec<T>,
    ) -> impl Iterator<Item = Vec<T>> {
        let (mut image, mut factors, mut is_first) = (f, Vec::new(), true);
        core::iter::repeat_with(move || {
            if !core::mem::take(&mut is_first) && !image.is_empty() {
                if factors.is_empty() {
                    factors = match self {
                        Self::Derivative => dense::integers(engine, E::ZERO, image.len()),
                        Self::Dilation(gamma) => {
                            dense::powers(engine, engine.one(), gamma, image.len())
                        }
                    };
                }
                engine.mul_assign(&mut image, &factors);
                if matches!(self, Self::Derivative) {
                    image.remove(0);
                }
            }
            image.clone()
        })
    }
}

/// The solver would hold this many coefficients, which is more than it may.
#[derive(Clone, Copy, Debug)]
pub struct TooManyCoefficients(pub usize);

/// An equation for f.
pub struct Equation<E: Engine> {
    /// T.
    pub operator: Operator<E::Element>,
    /// b.
    pub constant: Elements<E>,
    /// The `Q_j`.
    pub coefficients: Vec<Elements<E>>,
}

impl<E: Engine> Equation<E> {
    /// Exactly the solutions with `dimension` coefficients.
    pub fn polynomial_solutions(
        &self,
        engine: &E,
        dimension: usize,
        limit: usize,
    ) -> Result<Option<Space<E>>, TooManyCoefficients> {
        Ok(self
            .enclosing_space(engine, dimension, limit)?
            .and_then(|space| self.solutions_within(engine, space)))
    }

    /// A space of no higher dimension than the order that holds all solutions with `dimension`
    /// coefficients, from `dimension` coefficients of the equation.
    ///
    /// At `x = 0` a differential equation of order m typically has m free parameters, each of which
    /// costs a solve. At infinity it typically has none, so it is solved from the top down.
    pub fn enclosing_space(
        &self,
        engine: &E,
        dimension: usize,
        limit: usize,
    ) -> Result<Option<Space<E>>, TooManyCoefficients> {
        let terms = self.coefficients.iter().map(|q| dense::trimmed::<E>(q)).enumerate();
        // `Q_j f^(j)` is `x^(-j) Q_j` times a scaled f.
        let excess = terms
            .clone()
            .filter(|(_, q)| !q.is_empty())
            .map(|(j, q)| q.len() as isize - 1 - j as isize)
            .max();
        let (Some(excess), Operator::Derivative) = (excess, self.operator) else {
            return self.series_solutions(engine, dimension, limit);
        };
        let (constant, top) =
            (dense::trimmed::<E>(&self.constant), excess + dimension as isize - 1);
        if constant.len() as isize > (top + 1).max(0) {
            return Ok(None);
        }
        let descending = |polynomial: &[E::Element], from: isize| {
            let coefficient = |degree| polynomial.get(degree as usize).copied().unwrap_or(E::ZERO);
            trim::<E>((0..=from).rev().take(dimension).map(coefficient).collect())
        };
        let coefficients = terms.map(|(j, q)| descending(q, excess + j as isize)).collect();
        let mut space = Triangular::new(engine, Scaling::FallingFromTop, coefficients, dimension)
            .solve(descending(constant, top), limit)?;
        if let Some(Space { offset, directions }) = &mut space {
            directions.iter_mut().chain([offset]).for_each(|polynomial| polynomial.reverse());
        }
        Ok(space)
    }

    /// The series modulo `x^precision` that satisfy every coefficient of the equation that involves
    /// no later term. The solver holds at most `limit` coefficients of them.
    pub fn series_solutions(
        &self,
        engine: &E,
        precision: usize,
        limit: usize,
    ) -> Result<Option<Space<E>>, TooManyCoefficients> {
        let order =
            self.coefficients.iter().rposition(|q| valuation::<E>(q).is_some()).unwrap_or(0);
        // Times x^order, a derivative no longer lowers degrees: Q_j f^(j) = x^(-j) Q_j (x^j f^(j)).
        let raise = |j: usize| if self.operator == Operator::Derivative { order - j } else { 0 };
        let terms = low(&self.coefficients, order + 1).iter().enumerate();
        let lowest = terms.clone().filter_map(|(j, q)| Some(valuation::<E>(q)? + raise(j))).min();
        let common = lowest.unwrap_or(self.constant.len());
        if valuation::<E>(&self.constant).is_some_and(|degree| degree + raise(0) < common) {
            return Ok(None);
        }
        let normalise = |polynomial: &[E::Element], raise: usize| {
            let kept = low(high(polynomial, common.saturating_sub(raise)), precision);
            let mut shifted = dense::shifted_up::<E>(kept, raise.saturating_sub(common));
            shifted.truncate(precision);
            trim::<E>(shifted)
        };
        let mut coefficients: Vec<_> = terms.map(|(j, q)| normalise(q, raise(j))).collect();
        coefficients.resize(order + 1, Vec::new());
        let scaling = match self.operator {
            Operator::Derivative => Scaling::Falling,
            Operator::Dilation(gamma) => Scaling::Powers(gamma),
        };
        Triangular::new(engine, scaling, coefficients, precision)
            .solve(normalise(&self.constant, raise(0)), limit)
    }

    /// The solutions that lie in a space of polynomials.
    pub fn solutions_within(&self, engine: &E, space: Space<E>) -> Option<Space<E>> {
        let count = self.coefficients.len();
        let mut coefficients = Factor::of(1, count, &self.coefficients);
        let mut linear_part = |f: &[E::Element]| {
            let images: Vec<_> =
                self.operator.images(engine, dense::trimmed::<E>(f).to_vec()).take(count).collect();
            grid::product(engine, &mut coefficients, &mut Factor::of(count, 1, &images), WHOLE)
                .swap_remove(0)
        };
        let mut offset_image = linear_part(&space.offset);
        dense::add_at(engine, &mut offset_image, 0, &self.constant);

        let direction_images =
            space.directions.iter().map(|direction| linear_part(direction)).collect();
        space.zeros_of(engine, offset_image, direction_images)
    }
}
