//! Product trees: remainders on the way down, sums of fractions on the way up.

use super::dense::{self, resized, reversed, trimmed};
use super::division::Divisor;
use super::euclid;
use super::grid::{Factor, WHOLE};
use super::poly_engine::PolyEngine;
use super::product::{inner, middle, mul, truncated};
use super::tasks;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::internal::Elements;
use once_cell::race::OnceBox;

/// Word multiplications for each coefficient and level, roughly.
const LEVEL_WORK: usize = 30;

/// The products of ever longer runs of monic moduli of positive degree.
pub struct Tree<E: PolyEngine> {
    /// The moduli first, and last their product alone.
    levels: Vec<Vec<Elements<E>>>,
    root: OnceBox<Divisor<E>>,
    /// For each modulus, the inverse of the product of the others, or zero if there is none.
    weights: OnceBox<Vec<Elements<E>>>,
}

impl<E: PolyEngine> Tree<E> {
    /// The tree over at least one modulus.
    #[inline(never)]
    pub fn new(engine: &E, moduli: Vec<Elements<E>>) -> Self {
        let work = LEVEL_WORK.saturating_mul(moduli.iter().map(Vec::len).sum());
        let mut levels = vec![moduli];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(tasks::map(
                work,
                below.len().div_ceil(2),
                &|node| match &below[2 * node..] {
                    [first, second, ..] => mul(engine, first, second),
                    alone => alone[0].clone(),
                },
            ));
        }
        Self { levels, root: OnceBox::new(), weights: OnceBox::new() }
    }

    /// The moduli.
    pub fn moduli(&self) -> &[Elements<E>] {
        &self.levels[0]
    }

    /// Their product.
    pub fn product(&self) -> &[E::Element] {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The remainders, each with as many coefficients as its modulus has degree.
    ///
    /// A node of degree d holds the first d terms of the fraction `f / node` in `1/x`, which one
    /// middle product with a child's sibling turns into the child's (Bernstein's scaled tree).
    #[inline(never)]
    pub fn remainders(&self, engine: &E, polynomial: &[E::Element]) -> Vec<Elements<E>> {
        let mut fractions = vec![self.root_fraction(engine, polynomial)];
        for level in self.levels.iter().rev().skip(1) {
            fractions = tasks::map(self.work(), level.len(), &|node| {
                let parent = &fractions[node / 2];
                match level.get(node ^ 1) {
                    Some(sibling) => {
                        middle(engine, parent, sibling, sibling.len() - 1..parent.len())
                    }
                    None => parent.to_vec(),
                }
            });
        }
        tasks::map(self.work(), fractions.len(), &|leaf| {
            let fraction = &fractions[leaf];
            middle(engine, fraction, &self.moduli()[leaf], fraction.len()..2 * fraction.len())
        })
    }

    /// The nodes of a level, counted from the moduli. Past the top, that is the root.
    pub fn level(&self, level: usize) -> &[Elements<E>] {
        &self.levels[level.min(self.levels.len() - 1)]
    }

    /// For each node of a [level](Self::level), the fractions that [`Self::remainders`] describes,
    /// of each polynomial, last term first. The polynomials share the transforms of the nodes.
    #[inline(never)]
    pub fn fractions(
        &self,
        engine: &E,
        polynomials: &[&[E::Element]],
        level: usize,
    ) -> Vec<Vec<Elements<E>>> {
        let at_root = polynomials.iter().map(|polynomial| self.root_fraction(engine, polynomial));
        let mut fractions = vec![Vec::from_iter(at_root)];
        for nodes in self.levels.iter().skip(level).rev().skip(1) {
            let work = self.work().saturating_mul(polynomials.len());
            let pairs = tasks::map(work, fractions.len(), &|parent| match &nodes[2 * parent..] {
                [first, second, ..] => split(engine, &fractions[parent], [second, first]),
                _ => vec![fractions[parent].clone()],
            });
            fractions = dense::joined(pairs);
        }
        fractions
    }

    /// The numerator of the sum of `numerators[i] / modulus[i]`, over the product.
    #[inline(never)]
    pub fn sum_fractions(&self, engine: &E, mut numerators: Vec<Elements<E>>) -> Elements<E> {
        for level in &self.levels[..self.levels.len() - 1] {
            numerators = tasks::map(self.work(), level.len().div_ceil(2), &|node| match &level
                [2 * node..]
            {
                [first, second, ..] => {
                    let mut left = Factor::row(&numerators[2 * node..][..2]);
                    let mut right = Factor::new(2, 1, [&second[..], first]);
                    inner(engine, &mut left, &mut right, WHOLE)
                }
                _ => numerators[2 * node].clone(),
            });
        }
        dense::trim::<E>(numerators.swap_remove(0))
    }

    /// Two moduli with a common factor, if there are any.
    pub fn common_factor(&self, engine: &E) -> Option<[usize; 2]> {
        let first = self.weights(engine).iter().position(Vec::is_empty)?;
        let moduli = self.moduli();
        let shares = |&other: &usize| {
            other != first && euclid::gcd(engine, &moduli[first], &moduli[other]).len() > 1
        };
        (0..moduli.len()).find(shares).map(|second| [first, second])
    }

    /// The polynomial of least degree with these remainders, for pairwise coprime moduli.
    pub fn chinese_remainder(&self, engine: &E, remainders: &[&[E::Element]]) -> Elements<E> {
        let weights = self.weights(engine);
        let numerators = tasks::map(self.work(), remainders.len(), &|leaf| {
            let product = mul(engine, trimmed::<E>(remainders[leaf]), &weights[leaf]);
            super::division::div_rem(engine, &product, &self.moduli()[leaf]).1
        });
        self.sum_fractions(engine, numerators)
    }

    #[inline(never)]
    fn root_fraction(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let degree = self.product().len() - 1;
        let root = self
            .root
            .get_or_init(|| Box::new(Divisor::new(engine, self.product().to_vec(), degree)));
        let reduced = root.remainder(engine, polynomial);
        let mut fraction =
            truncated(engine, &reversed(&reduced), root.reciprocal(reduced.len()), reduced.len());
        fraction.reverse();
        resized::<E>(fraction, degree)
    }

    #[inline(never)]
    fn weights(&self, engine: &E) -> &[Elements<E>] {
        self.weights.get_or_init(|| {
            // Modulo one modulus, the sum of all cofactors is that modulus's own.
            let sum = self.sum_fractions(engine, vec![vec![engine.one()]; self.moduli().len()]);
            let cofactors = self.remainders(engine, &sum);
            let inverses = tasks::map(self.work(), cofactors.len(), &|leaf| {
                euclid::inverse_modulo(engine, trimmed::<E>(&cofactors[leaf]), &self.moduli()[leaf])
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
#[inline(never)]
fn split<E: PolyEngine>(
    engine: &E,
    fractions: &[Elements<E>],
    siblings: [&[E::Element]; 2],
) -> Vec<Vec<Elements<E>>> {
    let window = siblings[0].len().min(siblings[1].len()) - 1..fractions[0].len();
    let (mut left, mut right) = (Factor::column(fractions), Factor::row(&siblings));
    let products = engine.matrix_product(&mut left, &mut right, window.clone());
    let mut children = vec![Vec::new(), Vec::new()];
    for (index, product) in products.into_iter().enumerate() {
        let mut fraction = resized::<E>(product, window.len());
        fraction.drain(..siblings[index % 2].len() - 1 - window.start);
        children[index % 2].push(fraction);
    }
    children
}
