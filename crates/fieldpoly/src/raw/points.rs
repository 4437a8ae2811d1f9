//! Evaluation and interpolation at distinct points, in the fastest way that they allow.

use super::dense::{self, trim};
use super::division::{div_rem, quotient};
use super::lookup::Lookup;
use super::orbit::{Coset, Orbit, TransformDomain};
use super::product::middle;
use super::tree::Tree;
use super::vandermonde::power_rows;
use super::vanishing::with_roots;
use crate::thresholds::{LEAF_POINTS, SHARED_EVALUATIONS, SHARED_LEAF_BYTES, matrix_points};
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};
use once_cell::race::OnceBox;

/// Distinct points, at least one. Tables are built when they are first needed.
pub struct PointSet {
    points: Vector,
    evaluator: Evaluator,
    vanishing: OnceBox<Vector>,
    weights: OnceBox<Vector>,
    for_lines: OnceBox<Option<Orbit>>,
    /// The product of `x - a` over the other points of a coset that these lie in.
    absent: OnceBox<Vector>,
}

enum Evaluator {
    /// Rows of the powers of all points, and rows of the coefficients of each `V / (x - point)`.
    Matrices {
        powers: OnceBox<Vector>,
        cofactors: OnceBox<Vector>,
    },
    Orbit(Orbit),
    Tree(OnceBox<Tree>),
}

impl PointSet {
    /// Fails with the indices of two equal points.
    pub fn new(ring: &Ring, points: Vector) -> Result<Self, [usize; 2]> {
        let evaluator = match Orbit::recognise(ring, points.as_slice()) {
            Some(orbit) => Evaluator::Orbit(orbit),
            None => {
                Lookup::new(points.as_slice())?;
                match points.len() <= matrix_points(ring.stride()) {
                    true => {
                        Evaluator::Matrices { powers: OnceBox::new(), cofactors: OnceBox::new() }
                    }
                    false => Evaluator::Tree(OnceBox::new()),
                }
            }
        };
        Ok(Self {
            points,
            evaluator,
            vanishing: OnceBox::new(),
            weights: OnceBox::new(),
            for_lines: OnceBox::new(),
            absent: OnceBox::new(),
        })
    }

    /// The points.
    pub fn points(&self) -> Slice<'_> {
        self.points.as_slice()
    }

    /// The product of `x - point`.
    pub fn vanishing(&self, ring: &Ring) -> Slice<'_> {
        if let Evaluator::Tree(tree) = &self.evaluator {
            return self.tree(ring, tree).product();
        }
        self.vanishing
            .get_or_init(|| {
                Box::new(self.binomial(ring).unwrap_or_else(|| with_roots(ring, self.points())))
            })
            .as_slice()
    }

    /// A copy of [`Self::vanishing`]. Where that takes no work, it is not kept as a table.
    pub fn owned_vanishing(&self, ring: &Ring) -> Vector {
        self.binomial(ring).unwrap_or_else(|| self.vanishing(ring).to_vector())
    }

    /// The values of a polynomial of any length.
    pub fn evaluate(&self, ring: &Ring, polynomial: Slice<'_>) -> Vector {
        let count = self.points.len();
        if polynomial.len() > count && self.coset().is_none() {
            return self
                .evaluate(ring, div_rem(ring, polynomial, self.vanishing(ring)).1.as_slice());
        }
        match &self.evaluator {
            Evaluator::Orbit(orbit) => orbit.evaluate(ring, polynomial),
            _ if polynomial.len() <= LEAF_POINTS / 4 => ring.values_at(polynomial, self.points()),
            Evaluator::Matrices { powers, .. } => {
                let powers = powers.get_or_init(|| {
                    Box::new(power_rows(
                        ring,
                        ring.repeated(ring.one(), count),
                        self.points(),
                        count,
                    ))
                });
                let mut values = ring.zeros(count);
                ring.add_weighted_rows(&mut values, polynomial, powers, count);
                values
            }
            Evaluator::Tree(tree) => {
                let remainders = self.tree(ring, tree).remainders(ring, polynomial);
                Vector::concat(&self.map_leaves(&|leaf, points| {
                    ring.values_at(remainders[leaf].as_slice(), points)
                }))
            }
        }
    }

    /// [`Self::evaluate`] for each polynomial, which on a tree is faster than one by one.
    pub fn evaluate_each(&self, ring: &Ring, polynomials: &[Slice<'_>]) -> Vec<Vector> {
        let long = polynomials.iter().filter(|polynomial| polynomial.len() > LEAF_POINTS);
        let (Evaluator::Tree(tree), SHARED_EVALUATIONS..) = (&self.evaluator, long.count()) else {
            return polynomials.iter().map(|&f| self.evaluate(ring, f)).collect();
        };
        let leaves_per_node = SHARED_LEAF_BYTES / ring.stride() / LEAF_POINTS;
        let (tree, level) = (self.tree(ring, tree), leaves_per_node.max(1).ilog2() as usize);
        let fractions = tree.fractions(ring, polynomials, level);

        // A node's terms weigh the coefficients of `node / (x - point)` to the value at that point.
        let mut values = vec![Vector::EMPTY; polynomials.len()];
        let nodes = tree.level(level).iter().zip(self.points.chunks(LEAF_POINTS << level));
        for ((node, points), fractions) in nodes.zip(fractions) {
            let cofactors = ring.cofactor_rows(node.as_slice(), points);
            for (values, fraction) in values.iter_mut().zip(fractions) {
                let start = values.len();
                ring.resize(values, start + points.len());
                let (out, terms) = (values.part_mut(start..), fraction.reversed());
                ring.add_weighted_rows(out, &terms, &cofactors, points.len());
            }
        }
        values
    }

    /// The polynomial of least degree, trimmed, with one given value at each point.
    pub fn interpolate(&self, ring: &Ring, mut values: Vector) -> Vector {
        if self.is_whole_coset() {
            // V is `x^n - c`, so `1 / V'(point)` is `point / (n c)`, and needs no table.
            let count = self.points.len();
            let slope = ring.mul(&ring.integer(count), &ring.pow(&self.points.get(0), count));
            ring.mul_assign(&mut values, &self.points);
            ring.scale(&mut values, ring.inverse(&slope));
            return trim(self.sum_fractions(ring, values.as_slice()));
        }
        ring.mul_assign(&mut values, self.weights(ring));
        trim(self.sum_fractions(ring, values.as_slice()))
    }

    /// The coset that the points lie in, if the field's own transform evaluates on it.
    pub fn transform_domain(&self) -> Option<TransformDomain<'_>> {
        self.coset()?.transform_domain()
    }

    /// Whether the points fill enough of a coset of a group of order 2^l.
    pub fn is_in_coset(&self, ring: &Ring) -> bool {
        self.orbit().and_then(Orbit::coset).or_else(|| self.coset_for_lines(ring)).is_some()
    }

    /// The coset that the points lie in, if a transform evaluates on it.
    pub(super) fn coset(&self) -> Option<&Orbit> {
        self.orbit().filter(|orbit| orbit.period().is_some())
    }

    pub(super) fn orbit(&self) -> Option<&Orbit> {
        match &self.evaluator {
            Evaluator::Orbit(orbit) => Some(orbit),
            Evaluator::Matrices { .. } | Evaluator::Tree(_) => None,
        }
    }

    /// The coset that the points lie in, with a transform that takes lines of any width.
    pub(super) fn coset_for_lines(&self, ring: &Ring) -> Option<Coset<'_>> {
        let orbit = self.for_lines.get_or_init(|| Box::new(Orbit::for_lines(ring, self.points())));
        orbit.as_ref()?.coset()
    }

    /// The product of `x - a` over the other points of a coset, whose size is a power of two.
    pub(super) fn absent_from(&self, ring: &Ring, coset: &Coset<'_>) -> &Vector {
        self.absent.get_or_init(|| {
            let whole = binomial(ring, coset.offset, coset.fourier.size());
            Box::new(quotient(ring, whole.as_slice(), self.vanishing(ring)))
        })
    }

    /// `1 / V'(point)`, for the vanishing polynomial V.
    pub fn weights(&self, ring: &Ring) -> &Vector {
        self.weights.get_or_init(|| {
            let mut slopes =
                self.evaluate(ring, dense::derivative(ring, self.vanishing(ring)).as_slice());
            ring.invert_all(&mut slopes);
            Box::new(slopes)
        })
    }

    fn is_whole_coset(&self) -> bool {
        self.coset().and_then(Orbit::period) == Some(self.points.len())
    }

    /// The vanishing polynomial of a whole coset.
    fn binomial(&self, ring: &Ring) -> Option<Vector> {
        self.is_whole_coset().then(|| binomial(ring, &self.points.get(0), self.points.len()))
    }

    /// The numerator of the sum of `residues[i] / (x - points[i])`.
    pub fn sum_fractions(&self, ring: &Ring, residues: Slice<'_>) -> Vector {
        let count = self.points.len();
        match &self.evaluator {
            Evaluator::Matrices { cofactors, .. } => {
                let cofactors = cofactors.get_or_init(|| {
                    let by_degree = ring.cofactor_rows(self.vanishing(ring), self.points());
                    Box::new(by_degree.as_slice().transposed(count))
                });
                let mut numerator = ring.zeros(count);
                ring.add_weighted_rows(&mut numerator, residues, cofactors, count);
                numerator
            }
            Evaluator::Orbit(orbit) => {
                // The power sums are the sum's series in 1/x.
                let mut series = orbit.power_sums(ring, residues, count);
                series.reverse();
                if self.is_whole_coset() {
                    series
                } else {
                    middle(ring, &series, self.vanishing(ring), count..2 * count)
                }
            }
            Evaluator::Tree(tree) => {
                let tree = self.tree(ring, tree);
                let numerators = self.map_leaves(&|leaf, points| {
                    let residues = residues.high(leaf * LEAF_POINTS).low(points.len());
                    let by_degree = ring.cofactor_rows(tree.moduli()[leaf].as_slice(), points);
                    let mut numerator = ring.zeros(points.len());
                    ring.dot_rows(&mut numerator, by_degree.as_slice(), residues);
                    numerator
                });
                tree.sum_fractions(ring, numerators)
            }
        }
    }

    fn tree<'a>(&self, ring: &Ring, tree: &'a OnceBox<Tree>) -> &'a Tree {
        tree.get_or_init(|| {
            Box::new(Tree::new(ring, self.map_leaves(&|_, points| ring.with_roots(points))))
        })
    }

    fn map_leaves(&self, task: &(dyn Fn(usize, Slice<'_>) -> Vector + Sync)) -> Vec<Vector> {
        let leaves = self.points.len().div_ceil(LEAF_POINTS);
        parallel::map(self.points.len().saturating_mul(LEAF_POINTS), leaves, |leaf| {
            task(leaf, self.points.high(leaf * LEAF_POINTS).low(LEAF_POINTS))
        })
    }
}

/// `x^degree - root^degree`.
fn binomial(ring: &Ring, root: &Scalar, degree: usize) -> Vector {
    let mut binomial = dense::monomial(ring, degree);
    binomial.set(0, ring.neg(&ring.pow(root, degree)));
    binomial
}
