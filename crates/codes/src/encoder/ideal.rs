//! General ideal codes: the moduli are the caller's own.

use super::interface::Encoder;
use super::selection::select;
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::tree::Tree;
use fieldpoly::raw::{Poly, PolyEngine, vanishing};

pub struct Ideal<E: PolyEngine> {
    engine: E,
    width: usize,
    tree: Tree<E>,
    /// Those of the moduli, if they are linear.
    roots: Option<Elements<E>>,
}

impl<E: PolyEngine> Ideal<E> {
    #[inline(never)]
    pub fn new(engine: &E, code: &Definition) -> Result<Self, Error> {
        let tree =
            Tree::new(engine, code.moduli.iter().map(|modulus| engine.import(modulus)).collect());
        if let Some([first, second]) = tree.common_factor(engine) {
            return Err(Error::CommonFactor { first, second });
        }
        Ok(Self::on_tree(engine, code.width, tree))
    }

    fn on_tree(engine: &E, width: usize, tree: Tree<E>) -> Self {
        let roots = || tree.moduli().iter().map(|modulus| engine.neg(modulus[0])).collect();
        Self { engine: engine.clone(), width, roots: (width == 1).then(roots), tree }
    }
}

impl<E: PolyEngine> Encoder<E> for Ideal<E> {
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E> {
        self.tree.remainders(&self.engine, polynomial).concat()
    }

    fn interpolate(&self, symbols: Elements<E>) -> Poly<E> {
        let remainders: Vec<_> = symbols.chunks(self.width).collect();
        Poly::new(self.tree.chinese_remainder(&self.engine, &remainders))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly<E> {
        let moduli = self.tree.moduli();
        if blocks.len() == moduli.len() {
            return Poly::from_slice(self.tree.product());
        }
        let factor = |index: usize| moduli[blocks[index]].clone();
        Poly::new(vanishing::product_of(&self.engine, 0..blocks.len(), width, &factor))
    }

    fn roots(&self) -> Option<&[E::Element]> {
        self.roots.as_deref()
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>> {
        let tree = Tree::new(&self.engine, select(self.tree.moduli(), blocks, 1));
        Box::new(Self::on_tree(&self.engine, self.width, tree))
    }
}
