//! Every family as an ideal code: block i is a polynomial's residue modulo some `E_i`.

use crate::code::Definition;
use crate::{Derivatives, Error, Family};
use alloc::vec::Vec;
use ark_ff::Field;
use fieldpoly::internal::{Elements, Engine, Represents};
use fieldpoly::raw::equation::Operator;
use fieldpoly::raw::{dense, hermite::Hermite, points::Points, product, tree::Tree, vanishing};

/// A code's tables. Symbols are listed block after block.
pub struct Encoder<E: Engine> {
    width: usize,
    kind: Kind<E>,
}

enum Kind<E: Engine> {
    /// The multipliers come with their inverses.
    ReedSolomon {
        points: Points<E>,
        multipliers: Option<[Elements<E>; 2]>,
    },
    /// The points of all folds.
    Folded {
        points: Points<E>,
        gamma: E::Element,
    },
    Multiplicity {
        jets: Hermite<E>,
        derivatives: Derivatives,
    },
    Ideal(Tree<E>),
}

impl<E: Engine> Encoder<E> {
    pub(crate) fn new<F: Field>(engine: &E, code: &Definition<F>) -> Result<Self, Error>
    where
        E: Represents<F>,
    {
        let width = code.width;
        let prepare = |points: Elements<E>| {
            let per_block = points.len() / code.blocks;
            Points::new(engine, points).map_err(|[first, second]| Error::RepeatedPoint {
                first: first / per_block,
                second: second / per_block,
            })
        };
        let points = engine.import_all(&code.points);
        let kind = match code.family {
            Family::ReedSolomon => {
                let multipliers = code.multipliers.as_ref().map(|multipliers| {
                    let mut pair = [(); 2].map(|()| engine.import_all(multipliers));
                    dense::invert_all(engine, &mut pair[1]);
                    pair
                });
                Kind::ReedSolomon { points: prepare(points)?, multipliers }
            }
            Family::Folded => {
                let gamma = engine.import(code.gamma.unwrap_or(F::ONE));
                let mut folds =
                    dense::powers(engine, engine.one(), gamma, width).repeat(code.blocks);
                folds
                    .chunks_mut(width)
                    .zip(points)
                    .for_each(|(fold, point)| engine.scale(fold, point));
                Kind::Folded { points: prepare(folds)?, gamma }
            }
            Family::Multiplicity => Kind::Multiplicity {
                jets: Hermite::new(engine, prepare(points)?, width),
                derivatives: code.derivatives.unwrap_or_default(),
            },
            Family::Ideal => {
                let tree = Tree::new(
                    engine,
                    code.moduli.iter().map(|modulus| engine.import_all(modulus)).collect(),
                );
                if let Some([first, second]) = tree.common_factor(engine) {
                    return Err(Error::CommonFactor { first, second });
                }
                Kind::Ideal(tree)
            }
        };
        Ok(Self { width, kind })
    }

    /// The symbols of a polynomial.
    pub fn encode(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let mut symbols = match &self.kind {
            Kind::ReedSolomon { points, .. } | Kind::Folded { points, .. } => {
                points.evaluate(engine, polynomial)
            }
            Kind::Multiplicity { jets, .. } => jets.evaluate(engine, polynomial),
            Kind::Ideal(tree) => tree.remainders(engine, polynomial).concat(),
        };
        if let Some([factors, _]) = self.scaling() {
            symbols.chunks_mut(factors.len()).for_each(|run| engine.mul_assign(run, factors));
        }
        symbols
    }

    /// The polynomial of least degree, trimmed, with these symbols.
    pub fn interpolate(&self, engine: &E, mut symbols: Elements<E>) -> Elements<E> {
        if let Some([_, inverses]) = self.scaling() {
            symbols.chunks_mut(inverses.len()).for_each(|run| engine.mul_assign(run, inverses));
        }
        match &self.kind {
            Kind::ReedSolomon { points, .. } | Kind::Folded { points, .. } => {
                points.interpolate(engine, symbols)
            }
            Kind::Multiplicity { jets, .. } => jets.interpolate(engine, &symbols),
            Kind::Ideal(tree) => {
                tree.chinese_remainder(engine, &symbols.chunks(self.width).collect::<Vec<_>>())
            }
        }
    }

    /// The map T for which a block gives `T^j f` on its first `width - j` symbols. A family that
    /// has none gets the identity, which serves for j = 0.
    pub fn operator(&self, engine: &E) -> Operator<E::Element> {
        match self.kind {
            Kind::Folded { gamma, .. } => Operator::Dilation(gamma),
            Kind::Multiplicity { .. } => Operator::Derivative,
            Kind::ReedSolomon { .. } | Kind::Ideal(_) => Operator::Dilation(engine.one()),
        }
    }

    /// The product of the moduli of these distinct blocks, each cut to its first `width` symbols.
    /// Only folded and multiplicity codes can be cut.
    pub fn modulus(&self, engine: &E, blocks: &[usize], width: usize) -> Elements<E> {
        let is_whole = |count: usize| blocks.len() * width == count;
        match &self.kind {
            Kind::ReedSolomon { points, .. } | Kind::Folded { points, .. }
                if is_whole(points.points().len()) =>
            {
                points.vanishing(engine).to_vec()
            }
            Kind::ReedSolomon { points, .. } => {
                vanishing::with_roots(engine, &select(points.points(), blocks, 1))
            }
            Kind::Folded { points, gamma } => {
                let fold = vanishing::with_roots(
                    engine,
                    &dense::powers(engine, engine.one(), *gamma, width),
                );
                let starts: Vec<_> =
                    blocks.iter().map(|block| points.points()[block * self.width]).collect();
                vanishing::with_scaled_roots(engine, &fold, &starts)
            }
            Kind::Multiplicity { jets, .. } => match jets.points() {
                all if all.points().len() == blocks.len() => {
                    product::pow(engine, all.vanishing(engine), width)
                }
                all => product::pow(
                    engine,
                    &vanishing::with_roots(engine, &select(all.points(), blocks, 1)),
                    width,
                ),
            },
            Kind::Ideal(tree) if is_whole(tree.product().len() - 1) => tree.product().to_vec(),
            Kind::Ideal(tree) => vanishing::product_of(engine, 0..blocks.len(), width, &|index| {
                tree.moduli()[blocks[index]].clone()
            }),
        }
    }

    /// The code of only these distinct blocks, of which there is at least one.
    pub fn restrict(&self, engine: &E, blocks: &[usize]) -> Self {
        let subset = |points: &Points<E>, width| {
            Points::new(engine, select(points.points(), blocks, width))
                .unwrap_or_else(|_| unreachable!("the points are distinct"))
        };
        let kind = match &self.kind {
            Kind::ReedSolomon { points, multipliers } => Kind::ReedSolomon {
                points: subset(points, 1),
                multipliers: multipliers
                    .as_ref()
                    .map(|pair| pair.each_ref().map(|factors| select(factors, blocks, 1))),
            },
            Kind::Folded { points, gamma } => {
                Kind::Folded { points: subset(points, self.width), gamma: *gamma }
            }
            Kind::Multiplicity { jets, derivatives } => Kind::Multiplicity {
                jets: Hermite::new(engine, subset(jets.points(), 1), self.width),
                derivatives: *derivatives,
            },
            Kind::Ideal(tree) => Kind::Ideal(Tree::new(engine, select(tree.moduli(), blocks, 1))),
        };
        Self { width: self.width, kind }
    }

    /// The factors that turn plain values or Hasse derivatives into symbols, and their inverses.
    /// They repeat along the word.
    fn scaling(&self) -> Option<[&[E::Element]; 2]> {
        match &self.kind {
            Kind::ReedSolomon { multipliers: Some([factors, inverses]), .. } => {
                Some([factors, inverses])
            }
            Kind::Multiplicity { jets, derivatives: Derivatives::Ordinary } => Some(
                [jets.factorials().values(), jets.factorials().inverses()]
                    .map(|factors| &factors[..self.width]),
            ),
            _ => None,
        }
    }
}

/// The runs of `width` items that belong to these blocks.
fn select<T: Clone>(items: &[T], blocks: &[usize], width: usize) -> Vec<T> {
    let mut selected = Vec::with_capacity(blocks.len() * width);
    blocks.iter().for_each(|block| selected.extend_from_slice(&items[block * width..][..width]));
    selected
}
