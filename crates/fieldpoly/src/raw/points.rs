//! Evaluation and interpolation at distinct points, by the fastest route that they allow.

use super::dense::{self, reversed, trim};
use super::division::div_rem;
use super::orbit::{Orbit, TransformDomain};
use super::poly_engine::PolyEngine;
use super::product::middle;
use super::tasks;
use super::tree::Tree;
use super::vandermonde::{cofactor_rows, power_rows};
use super::vanishing::with_roots;
use crate::thresholds::{LEAF_POINTS, SHARED_EVALUATIONS, SHARED_LEAF_BYTES, matrix_points};
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::internal::Elements;
use hashbrown::HashMap;
use once_cell::race::OnceBox;

/// Distinct points, at least one. Tables are built when they are first needed.
pub struct Points<E: PolyEngine> {
    points: Elements<E>,
    route: Route<E>,
    vanishing: OnceBox<Elements<E>>,
    /// `1 / V'(point)`, for the vanishing polynomial V.
    weights: OnceBox<Elements<E>>,
}

enum Route<E: PolyEngine> {
    /// Rows of the powers of all points, and rows of the coefficients of each `V / (x - point)`.
    Matrices {
        powers: OnceBox<Elements<E>>,
        cofactors: OnceBox<Elements<E>>,
    },
    Orbit(Orbit<E>),
    Tree(OnceBox<Tree<E>>),
}

impl<E: PolyEngine> Points<E> {
    /// Fails with the indices of two equal points.
    #[inline(never)]
    pub fn new(engine: &E, points: Elements<E>) -> Result<Self, [usize; 2]> {
        let route = match Orbit::recognise(engine, &points) {
            Some(orbit) => Route::Orbit(orbit),
            None => {
                let mut seen = HashMap::with_capacity(points.len());
                for (index, point) in points.iter().enumerate() {
                    if let Some(earlier) = seen.insert(point, index) {
                        return Err([earlier, index]);
                    }
                }
                match points.len() <= matrix_points::<E::Element>() {
                    true => Route::Matrices { powers: OnceBox::new(), cofactors: OnceBox::new() },
                    false => Route::Tree(OnceBox::new()),
                }
            }
        };
        Ok(Self { points, route, vanishing: OnceBox::new(), weights: OnceBox::new() })
    }

    /// The points.
    pub fn points(&self) -> &[E::Element] {
        &self.points
    }

    /// The product of `x - point`.
    #[inline(never)]
    pub fn vanishing(&self, engine: &E) -> &[E::Element] {
        if let Route::Tree(tree) = &self.route {
            return self.tree(engine, tree).product();
        }
        self.vanishing.get_or_init(|| {
            Box::new(self.binomial(engine).unwrap_or_else(|| with_roots(engine, &self.points)))
        })
    }

    /// A copy of [`Self::vanishing`]. Where that takes no work, it is not kept as a table.
    pub fn owned_vanishing(&self, engine: &E) -> Elements<E> {
        self.binomial(engine).unwrap_or_else(|| self.vanishing(engine).to_vec())
    }

    /// The values of a polynomial of any length.
    #[inline(never)]
    pub fn evaluate(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let count = self.points.len();
        if polynomial.len() > count && self.coset().is_none() {
            return self.evaluate(engine, &div_rem(engine, polynomial, self.vanishing(engine)).1);
        }
        match &self.route {
            Route::Orbit(orbit) => orbit.evaluate(engine, polynomial),
            _ if polynomial.len() <= LEAF_POINTS / 4 => horner(engine, polynomial, &self.points),
            Route::Matrices { powers, .. } => {
                let powers = powers.get_or_init(|| {
                    Box::new(power_rows(engine, vec![engine.one(); count], &self.points, count))
                });
                let mut values = dense::zeros::<E>(count);
                engine.add_weighted_rows(&mut values, polynomial, powers, count);
                values
            }
            Route::Tree(tree) => {
                let remainders = self.tree(engine, tree).remainders(engine, polynomial);
                self.map_leaves(|leaf, points| horner(engine, &remainders[leaf], points)).concat()
            }
        }
    }

    /// [`Self::evaluate`] for each polynomial, which on a tree is faster than one by one.
    #[inline(never)]
    pub fn evaluate_each(&self, engine: &E, polynomials: &[&[E::Element]]) -> Vec<Elements<E>> {
        let long = polynomials.iter().filter(|polynomial| polynomial.len() > LEAF_POINTS);
        let (Route::Tree(tree), SHARED_EVALUATIONS..) = (&self.route, long.count()) else {
            return polynomials.iter().map(|f| self.evaluate(engine, f)).collect();
        };
        let leaves_per_node = SHARED_LEAF_BYTES / size_of::<E::Element>() / LEAF_POINTS;
        let (tree, level) = (self.tree(engine, tree), leaves_per_node.max(1).ilog2() as usize);
        let fractions = tree.fractions(engine, polynomials, level);

        // A node's terms weigh the coefficients of `node / (x - point)` to the value at that point.
        let mut values = vec![Vec::new(); polynomials.len()];
        let nodes = tree.level(level).iter().zip(self.points.chunks(LEAF_POINTS << level));
        for ((node, points), fractions) in nodes.zip(fractions) {
            let cofactors = cofactor_rows(engine, node, points);
            for (values, fraction) in values.iter_mut().zip(fractions) {
                let start = values.len();
                dense::resize::<E>(values, start + points.len());
                let (out, terms) = (&mut values[start..], reversed(&fraction));
                engine.add_weighted_rows(out, &terms, &cofactors, points.len());
            }
        }
        values
    }

    /// The polynomial of least degree, trimmed, with one given value at each point.
    #[inline(never)]
    pub fn interpolate(&self, engine: &E, mut values: Elements<E>) -> Elements<E> {
        if self.is_whole_coset() {
            // V is `x^n - c`, so `1 / V'(point)` is `point / (n c)`, and needs no table.
            let count = self.points.len();
            let slope = engine.mul(engine.integer(count as u64), engine.pow(self.points[0], count));
            engine.mul_assign(&mut values, &self.points);
            engine.scale(&mut values, engine.inverse(slope));
            return trim::<E>(self.sum_fractions(engine, &values));
        }
        let weights = self.weights.get_or_init(|| {
            let mut slopes =
                self.evaluate(engine, &dense::derivative(engine, self.vanishing(engine)));
            dense::invert_all(engine, &mut slopes);
            Box::new(slopes)
        });
        engine.mul_assign(&mut values, weights);
        trim::<E>(self.sum_fractions(engine, &values))
    }

    /// The coset that the points lie in, if the field's own transform evaluates on it.
    pub fn transform_domain(&self) -> Option<TransformDomain<'_, E>> {
        self.coset()?.transform_domain()
    }

    /// The coset that the points lie in, if a transform evaluates on it.
    pub(super) fn coset(&self) -> Option<&Orbit<E>> {
        match &self.route {
            Route::Orbit(orbit) if orbit.period().is_some() => Some(orbit),
            _ => None,
        }
    }

    fn is_whole_coset(&self) -> bool {
        self.coset().and_then(Orbit::period) == Some(self.points.len())
    }

    /// The vanishing polynomial of a whole coset.
    #[inline(never)]
    fn binomial(&self, engine: &E) -> Option<Elements<E>> {
        if !self.is_whole_coset() {
            return None;
        }
        let count = self.points.len();
        let mut binomial = dense::zeros::<E>(count + 1);
        (binomial[0], binomial[count]) =
            (engine.neg(engine.pow(self.points[0], count)), engine.one());
        Some(binomial)
    }

    /// The numerator of the sum of `residues[i] / (x - points[i])`.
    #[inline(never)]
    pub fn sum_fractions(&self, engine: &E, residues: &[E::Element]) -> Elements<E> {
        let count = self.points.len();
        match &self.route {
            Route::Matrices { cofactors, .. } => {
                let cofactors = cofactors.get_or_init(|| {
                    let by_degree = cofactor_rows(engine, self.vanishing(engine), &self.points);
                    Box::new(dense::transposed::<E>(&by_degree, count))
                });
                let mut numerator = dense::zeros::<E>(count);
                engine.add_weighted_rows(&mut numerator, residues, cofactors, count);
                numerator
            }
            Route::Orbit(orbit) => {
                // The power sums are the sum's series in 1/x.
                let mut series = orbit.power_sums(engine, residues, count);
                series.reverse();
                if self.is_whole_coset() {
                    series
                } else {
                    middle(engine, &series, self.vanishing(engine), count..2 * count)
                }
            }
            Route::Tree(tree) => {
                let tree = self.tree(engine, tree);
                let numerators = self.map_leaves(|leaf, points| {
                    let residues = &residues[leaf * LEAF_POINTS..][..points.len()];
                    let by_degree = cofactor_rows(engine, &tree.moduli()[leaf], points);
                    let mut numerator = Vec::with_capacity(points.len());
                    for row in by_degree.chunks(points.len()) {
                        numerator.push(engine.dot(row, residues));
                    }
                    numerator
                });
                tree.sum_fractions(engine, numerators)
            }
        }
    }

    #[inline(never)]
    fn tree<'a>(&self, engine: &E, tree: &'a OnceBox<Tree<E>>) -> &'a Tree<E> {
        tree.get_or_init(|| {
            Box::new(Tree::new(engine, self.map_leaves(|_, points| with_roots(engine, points))))
        })
    }

    fn map_leaves(
        &self,
        task: impl Fn(usize, &[E::Element]) -> Elements<E> + Sync,
    ) -> Vec<Elements<E>> {
        let leaves = self.points.len().div_ceil(LEAF_POINTS);
        tasks::map(self.points.len().saturating_mul(LEAF_POINTS), leaves, &|leaf| {
            task(leaf, dense::low(&self.points[leaf * LEAF_POINTS..], LEAF_POINTS))
        })
    }
}

/// Horner's rule at all points side by side.
#[inline(never)]
fn horner<E: PolyEngine>(
    engine: &E,
    polynomial: &[E::Element],
    points: &[E::Element],
) -> Elements<E> {
    let mut values = dense::zeros::<E>(points.len());
    let mut coefficients = values.clone();
    for &coefficient in polynomial.iter().rev() {
        coefficients.fill(coefficient);
        engine.mul_add(&mut values, points, &coefficients);
    }
    values
}
