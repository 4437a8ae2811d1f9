//! Product trees: remainders on the way down, sums of fractions on the way up.

use super::dense::{self, resized};
use super::division::{Divisor, div_rem};
use super::euclid;
use super::grid::{self, Factor, WHOLE};
use super::product::{inner, middle, mul, truncated};
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Slice, Vector};
use once_cell::race::OnceBox;

/// Word multiplications for each coefficient and level, roughly.
const LEVEL_WORK: usize = 30;

/// The products of ever longer runs of monic moduli of positive degree.
pub struct Tree {
    /// The moduli first, and last their product alone.
    levels: Vec<Vec<Vector>>,
    root: OnceBox<Divisor>,
    /// For each modulus, the inverse of the product of the others, or zero if there is none.
    weights: OnceBox<Vec<Vector>>,
}

impl Tree {
    /// The tree over at least one modulus.
    pub fn new(ring: &Ring, moduli: Vec<Vector>) -> Self {
        let work = LEVEL_WORK.saturating_mul(moduli.iter().map(Vector::len).sum());
        let mut levels = vec![moduli];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(parallel::map(work, below.len().div_ceil(2), |node| {
                match &below[2 * node..] {
                    [first, second, ..] => mul(ring, first, second),
                    alone => alone[0].clone(),
                }
            }));
        }
        Self { levels, root: OnceBox::new(), weights: OnceBox::new() }
    }

    /// The moduli.
    pub fn moduli(&self) -> &[Vector] {
        &self.levels[0]
    }

    /// Their product.
    pub fn product(&self) -> Slice<'_> {
        self.levels[self.levels.len() - 1][0].as_slice()
    }

    /// The remainders, each with as many coefficients as its modulus has degree.
    ///
    /// A node of degree d holds the first d terms of the fraction `f / node` in `1/x`, which one
    /// middle product with a child's sibling turns into the child's (Bernstein's scaled tree).
    pub fn remainders(&self, ring: &Ring, polynomial: Slice<'_>) -> Vec<Vector> {
        let mut fractions = vec![self.root_fraction(ring, polynomial)];
        for level in self.levels.iter().rev().skip(1) {
            fractions = parallel::map(self.work(), level.len(), |node| {
                let parent = &fractions[node / 2];
                match level.get(node ^ 1) {
                    Some(sibling) => middle(ring, parent, sibling, sibling.len() - 1..parent.len()),
                    None => parent.clone(),
                }
            });
        }
        parallel::map(self.work(), fractions.len(), |leaf| {
            let fraction = &fractions[leaf];
            middle(ring, fraction, &self.moduli()[leaf], fraction.len()..2 * fraction.len())
        })
    }

    /// The nodes of a level, counted from the moduli. Past the top, that is the root.
    pub fn level(&self, level: usize) -> &[Vector] {
        &self.levels[level.min(self.levels.len() - 1)]
    }

    /// For each node of a [level](Self::level), the fractions that [`Self::remainders`] describes,
    /// of each polynomial, last term first. The polynomials share the transforms of the nodes.
    pub fn fractions(
        &self,
        ring: &Ring,
        polynomials: &[Slice<'_>],
        level: usize,
    ) -> Vec<Vec<Vector>> {
        let at_root = polynomials.iter().map(|&polynomial| self.root_fraction(ring, polynomial));
        let mut fractions = vec![Vec::from_iter(at_root)];
        for nodes in self.levels.iter().skip(level).rev().skip(1) {
            let work = self.work().saturating_mul(polynomials.len());
            let pairs = parallel::map(work, fractions.len(), |parent| match &nodes[2 * parent..] {
                [first, second, ..] => {
                    split(ring, &fractions[parent], [second, first].map(Vector::as_slice))
                }
                _ => vec![fractions[parent].clone()],
            });
            fractions = pairs.into_iter().flatten().collect();
        }
        fractions
    }

    /// The numerator of the sum of `numerators[i] / modulus[i]`, over the product.
    pub fn sum_fractions(&self, ring: &Ring, mut numerators: Vec<Vector>) -> Vector {
        for level in &self.levels[..self.levels.len() - 1] {
            numerators = parallel::map(self.work(), level.len().div_ceil(2), |node| {
                match &level[2 * node..] {
                    [first, second, ..] => {
                        let mut left = Factor::row(&numerators[2 * node..][..2]);
                        let mut right =
                            Factor::new(2, 1, vec![second.as_slice(), first.as_slice()]);
                        inner(ring, &mut left, &mut right, WHOLE)
                    }
                    _ => numerators[2 * node].clone(),
                }
            });
        }
        dense::trim(numerators.swap_remove(0))
    }

    /// Two moduli with a common factor, if there are any.
    pub fn common_factor(&self, ring: &Ring) -> Option<[usize; 2]> {
        let first = self.weights(ring).iter().position(Vector::is_empty)?;
        let moduli = self.moduli();
        let shares = |&other: &usize| {
            other != first
                && euclid::gcd(ring, moduli[first].as_slice(), moduli[other].as_slice()).len() > 1
        };
        (0..moduli.len()).find(shares).map(|second| [first, second])
    }

    /// The polynomial of least degree with these remainders, for pairwise coprime moduli.
    pub fn chinese_remainder(&self, ring: &Ring, remainders: &[Slice<'_>]) -> Vector {
        let weights = self.weights(ring);
        let numerators = parallel::map(self.work(), remainders.len(), |leaf| {
            let product = mul(ring, remainders[leaf].trimmed(), &weights[leaf]);
            div_rem(ring, product.as_slice(), self.moduli()[leaf].as_slice()).1
        });
        self.sum_fractions(ring, numerators)
    }

    fn root_fraction(&self, ring: &Ring, polynomial: Slice<'_>) -> Vector {
        let degree = self.product().len() - 1;
        let root = self
            .root
            .get_or_init(|| Box::new(Divisor::new(ring, self.product().to_vector(), degree)));
        let reduced = root.remainder(ring, polynomial);
        let mut fraction =
            truncated(ring, reduced.reversed(), root.reciprocal(reduced.len()), reduced.len());
        fraction.reverse();
        resized(ring, fraction, degree)
    }

    fn weights(&self, ring: &Ring) -> &[Vector] {
        self.weights.get_or_init(|| {
            // Modulo one modulus, the sum of all cofactors is that modulus's own.
            let sum = self.sum_fractions(ring, vec![dense::monomial(ring, 0); self.moduli().len()]);
            let cofactors = self.remainders(ring, sum.as_slice());
            let inverses = parallel::map(self.work(), cofactors.len(), |leaf| {
                euclid::inverse_modulo(
                    ring,
                    cofactors[leaf].trimmed(),
                    self.moduli()[leaf].as_slice(),
                )
                .unwrap_or_default()
            });
            Box::new(inverses)
        })
    }

    fn work(&self) -> usize {
        LEVEL_WORK.saturating_mul(self.product().len())
    }
}

/// The fractions of two children, from their parent's and from the `siblings` of the two.
fn split(ring: &Ring, fractions: &[Vector], siblings: [Slice<'_>; 2]) -> Vec<Vec<Vector>> {
    let window = siblings[0].len().min(siblings[1].len()) - 1..fractions[0].len();
    let (mut left, mut right) = (Factor::column(fractions), Factor::row(&siblings));
    let products = grid::product(ring, &mut left, &mut right, window.clone());
    let mut children = vec![Vec::new(), Vec::new()];
    for (index, product) in products.into_iter().enumerate() {
        let mut fraction = resized(ring, product, window.len());
        fraction.drop_first(siblings[index % 2].len() - 1 - window.start);
        children[index % 2].push(fraction);
    }
    children
}
