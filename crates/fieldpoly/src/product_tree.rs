//! Remainders by many moduli, and the Chinese remainder theorem.

use crate::bridge::convert::Represents;
use crate::erased::Erased;
use crate::error::Error;
use crate::raw::PolyEngine;
use crate::raw::tree::Tree;
use crate::with_engine;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::marker::PhantomData;
use fieldengine::internal::Engine;

/// Monic moduli of any positive degrees, with the products of runs of them.
///
/// Building it and each call cost M(n) log n, where n is the degree of the product.
#[derive(Clone, Debug)]
pub struct ProductTree<F: Field> {
    tree: Erased,
    field: PhantomData<F>,
}

impl<F: Field> ProductTree<F> {
    /// Builds the tree. Only [`Self::chinese_remainder`] needs the moduli to be coprime.
    ///
    /// # Errors
    /// [`Error::Empty`] or [`Error::InvalidModulus`].
    pub fn new(moduli: &[DensePolynomial<F>]) -> Result<Self, Error> {
        if moduli.is_empty() {
            return Err(Error::Empty);
        }
        let tree = with_engine!(F, engine => {
            let moduli: Vec<_> = moduli.iter().map(|modulus| engine.import_polynomial(modulus)).collect();
            if let Some(index) = moduli.iter().position(|modulus| modulus.len() < 2 || modulus.last() != Some(&engine.one())) {
                return Err(Error::InvalidModulus { index });
            }
            Erased::new(Tree::new(engine, moduli))
        });
        Ok(Self { tree, field: PhantomData })
    }

    /// The product of all the moduli.
    pub fn product(&self) -> DensePolynomial<F> {
        with_engine!(F, engine => engine.export_polynomial(self.tree(engine).product()))
    }

    /// The remainder by each modulus, of a polynomial of any degree.
    pub fn remainders(&self, polynomial: &DensePolynomial<F>) -> Vec<DensePolynomial<F>> {
        with_engine!(F, engine => {
            let remainders = self.tree(engine).remainders(engine, &engine.import_polynomial(polynomial));
            remainders.iter().map(|remainder| engine.export_polynomial(remainder)).collect()
        })
    }

    /// The polynomial of least degree that is congruent to each residue modulo its modulus.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one residue for each modulus, or [`Error::CommonFactor`].
    pub fn chinese_remainder(
        &self,
        residues: &[DensePolynomial<F>],
    ) -> Result<DensePolynomial<F>, Error> {
        with_engine!(F, engine => {
            let tree = self.tree(engine);
            Error::check_count(tree.moduli().len(), residues.len())?;
            if let Some([first, second]) = tree.common_factor(engine) {
                return Err(Error::CommonFactor { first, second });
            }
            let residues: Vec<_> = residues.iter().map(|residue| engine.import_polynomial(residue)).collect();
            let residues: Vec<_> = residues.iter().map(Vec::as_slice).collect();
            Ok(engine.export_polynomial(&tree.chinese_remainder(engine, &residues)))
        })
    }

    fn tree<E: PolyEngine>(&self, _: &E) -> &Tree<E> {
        self.tree.get()
    }
}
