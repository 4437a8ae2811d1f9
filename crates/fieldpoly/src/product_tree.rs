//! Remainders by many moduli, and the Chinese remainder theorem.

use crate::bridge::convert::{export_polynomial, import_polynomial, typed_ring};
use crate::error::Error;
use crate::raw::tree::Tree;
use crate::raw::{AsSlice, Vector};
use alloc::{sync::Arc, vec::Vec};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::{fmt, marker::PhantomData};

/// Monic moduli of any positive degrees, with the products of runs of them.
///
/// Building it and each call cost M(n) log n, where n is the degree of the product.
#[derive(Clone)]
pub struct ProductTree<F: Field> {
    tree: Arc<Tree>,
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
        let ring = typed_ring::<F>();
        let moduli: Vec<_> =
            moduli.iter().map(|modulus| import_polynomial(ring, modulus)).collect();
        let is_valid =
            |modulus: &Vector| modulus.len() >= 2 && modulus.get(modulus.len() - 1) == *ring.one();
        if let Some(index) = moduli.iter().position(|modulus| !is_valid(modulus)) {
            return Err(Error::InvalidModulus { index });
        }
        Ok(Self { tree: Arc::new(Tree::new(ring, moduli)), field: PhantomData })
    }

    /// The product of all the moduli.
    pub fn product(&self) -> DensePolynomial<F> {
        export_polynomial(typed_ring::<F>(), self.tree.product())
    }

    /// The remainder by each modulus, of a polynomial of any degree.
    pub fn remainders(&self, polynomial: &DensePolynomial<F>) -> Vec<DensePolynomial<F>> {
        let ring = typed_ring::<F>();
        let remainders = self.tree.remainders(ring, import_polynomial(ring, polynomial).as_slice());
        remainders.iter().map(|remainder| export_polynomial(ring, remainder)).collect()
    }

    /// The polynomial of least degree that is congruent to each residue modulo its modulus.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one residue for each modulus, or [`Error::CommonFactor`].
    pub fn chinese_remainder(
        &self,
        residues: &[DensePolynomial<F>],
    ) -> Result<DensePolynomial<F>, Error> {
        let ring = typed_ring::<F>();
        let tree = &self.tree;
        Error::check_count(tree.moduli().len(), residues.len())?;
        if let Some([first, second]) = tree.common_factor(ring) {
            return Err(Error::CommonFactor { first, second });
        }
        let residues: Vec<_> =
            residues.iter().map(|residue| import_polynomial(ring, residue)).collect();
        let residues: Vec<_> = residues.iter().map(Vector::as_slice).collect();
        Ok(export_polynomial(ring, tree.chinese_remainder(ring, &residues)))
    }
}

impl<F: Field> fmt::Debug for ProductTree<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moduli = self.tree.moduli().len();
        formatter.debug_struct("ProductTree").field("moduli", &moduli).finish_non_exhaustive()
    }
}
