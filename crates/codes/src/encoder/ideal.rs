//! General ideal codes: the moduli are the caller's own.

use super::interface::Encoder;
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec::Vec};
use fieldpoly::raw::tree::Tree;
use fieldpoly::raw::{Poly, Ring, Slice, Vector, vanishing};

pub struct Ideal {
    ring: Ring,
    width: usize,
    tree: Tree,
    /// Those of the moduli, if they are linear.
    roots: Option<Vector>,
}

impl Ideal {
    pub fn new(ring: &Ring, code: &Definition) -> Result<Self, Error> {
        let tree =
            Tree::new(ring, code.moduli.iter().map(|modulus| ring.import(modulus)).collect());
        if let Some([first, second]) = tree.common_factor(ring) {
            return Err(Error::CommonFactor { first, second });
        }
        Ok(Self::on_tree(ring, code.width, tree))
    }

    fn on_tree(ring: &Ring, width: usize, tree: Tree) -> Self {
        let roots = || tree.moduli().iter().map(|modulus| ring.neg(&modulus.get(0))).collect();
        Self { ring: ring.clone(), width, roots: (width == 1).then(roots), tree }
    }
}

impl Encoder for Ideal {
    fn encode(&self, polynomial: Slice<'_>) -> Vector {
        Vector::concat(&self.tree.remainders(&self.ring, polynomial))
    }

    fn interpolate(&self, symbols: Vector) -> Poly {
        let remainders: Vec<_> = symbols.chunks(self.width).collect();
        Poly::new(self.tree.chinese_remainder(&self.ring, &remainders))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly {
        let moduli = self.tree.moduli();
        if blocks.len() == moduli.len() {
            return Poly::from_slice(self.tree.product());
        }
        let factor = |index: usize| moduli[blocks[index]].clone();
        Poly::new(vanishing::product_of(&self.ring, 0..blocks.len(), width, &factor))
    }

    fn roots(&self) -> Option<Slice<'_>> {
        self.roots.as_ref().map(|roots| roots.part(..))
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder> {
        let moduli = blocks.iter().map(|&block| self.tree.moduli()[block].clone());
        let tree = Tree::new(&self.ring, moduli.collect());
        Box::new(Self::on_tree(&self.ring, self.width, tree))
    }
}
