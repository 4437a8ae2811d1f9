//! Codes over an arkworks field.

use crate::error::Error;
use crate::family::{Derivatives, Family};
use crate::runtime::code as runtime;
use crate::word::Word;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::fmt;
use fieldpoly::internal::{from_bytes, polynomial_from_bytes, to_bytes};
use once_cell::race::OnceBox;

/// A polynomial ideal code: a message is a polynomial f with `dimension` coefficients, and its
/// codeword is `blocks` blocks of `width` symbols. Clones are cheap and share their tables.
#[derive(Clone)]
pub struct Code<F: Field> {
    code: runtime::Code,
    typed: Arc<OnceBox<TypedElements<F>>>,
}

/// The code's elements in the caller's own type, made when they are first asked for.
struct TypedElements<F: Field> {
    points: Vec<F>,
    multipliers: Option<Vec<F>>,
    moduli: Vec<DensePolynomial<F>>,
}

impl<F: Field> Code<F> {
    /// The codeword of the message with these coefficients, constant term first. A
    /// `&DensePolynomial` can be passed as it is. For a cyclic code the message is the data, which
    /// starts the codeword; if it is shorter than the dimension, zeros follow it.
    ///
    /// For N symbols it takes time M(N) on FFT or geometric points, and otherwise M(N) log N.
    ///
    /// # Errors
    /// [`Error::MessageTooLong`] if the degree reaches the dimension, or [`Error::NotABit`] in a binary code's message.
    pub fn encode(&self, message: &[F]) -> Result<Word<F>, Error> {
        let symbols = self.code.encode_bytes(&to_bytes(message))?;
        Word::new(self.width(), from_bytes(&symbols))
    }

    /// The codeword of a BCH or Goppa code's message. Both are bits, packed into just enough bytes with the highest
    /// bit first. The padding of the message is ignored, and that of the codeword is zero.
    ///
    /// # Errors
    /// [`Error::PackedLength`], or [`Error::NotABit`] for another family's codeword that is not bits.
    pub fn encode_bits(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        self.code.encode_bits(message)
    }

    /// The word with these bits as its symbols. They are packed as in [`Self::encode_bits`].
    ///
    /// # Errors
    /// [`Error::PackedLength`].
    pub fn word_from_bits(&self, bits: &[u8]) -> Result<Word<F>, Error> {
        self.code.word_from_bits(bits).map(|word| Word::from_runtime(&word))
    }

    /// The product of the moduli of these blocks: the monic polynomial of least degree whose
    /// blocks there are zero. For blocks of width 1 its roots are their points. Repeats count once.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`].
    pub fn locator(&self, blocks: &[usize]) -> Result<DensePolynomial<F>, Error> {
        Ok(polynomial_from_bytes(&self.code.locator_bytes(blocks)?))
    }

    /// What the blocks hold.
    pub fn family(&self) -> Family {
        self.code.family()
    }

    /// The number of blocks, n.
    pub fn blocks(&self) -> usize {
        self.code.blocks()
    }

    /// The symbols in a block, s.
    pub fn width(&self) -> usize {
        self.code.width()
    }

    /// The coefficients in a message, k, or the bits in that of a binary code.
    pub fn dimension(&self) -> usize {
        self.code.dimension()
    }

    /// The symbols in a codeword, `n s`.
    pub fn symbol_count(&self) -> usize {
        self.code.symbol_count()
    }

    /// `k / (n s)`.
    pub fn rate(&self) -> f64 {
        self.code.rate()
    }

    /// The fewest blocks in which two codewords differ: `n - floor((k - 1) / s)`.
    ///
    /// For a binary code it is the *designed* distance, which the true one may exceed: one more than the consecutive
    /// roots of a BCH code, or than twice the degree of a Goppa code's polynomial.
    pub fn distance(&self) -> usize {
        self.code.distance()
    }

    /// The point of each block; empty for an ideal code. A cyclic code's powers of alpha descend to 1.
    pub fn points(&self) -> &[F] {
        &self.typed().points
    }

    /// The ratio within the folds of a folded code.
    pub fn gamma(&self) -> Option<F> {
        self.code.definition().gamma.as_deref().map(|gamma| from_bytes(gamma)[0])
    }

    /// The multipliers of a Reed-Solomon code that has them, or those that make a cyclic code, or a binary code's
    /// parent, one.
    pub fn multipliers(&self) -> Option<&[F]> {
        self.typed().multipliers.as_deref()
    }

    /// The derivatives of a multiplicity code.
    pub fn derivatives(&self) -> Option<Derivatives> {
        self.code.derivatives()
    }

    /// The modulus of each block of an ideal code; empty for the other families.
    pub fn moduli(&self) -> &[DensePolynomial<F>] {
        &self.typed().moduli
    }

    /// The element whose powers are the roots of a cyclic or BCH code.
    pub fn alpha(&self) -> Option<F> {
        self.code.definition().cyclic().map(|cyclic| from_bytes(&cyclic.alpha)[0])
    }

    /// The exponent of alpha in the first root of a cyclic or BCH code.
    pub fn first_root(&self) -> Option<usize> {
        self.code.first_root()
    }

    /// The monic generator of a cyclic or BCH code. A BCH code's coefficients are 0 and 1.
    pub fn generator(&self) -> Option<DensePolynomial<F>> {
        self.code.generator::<u8>().map(|bytes| polynomial_from_bytes(&bytes))
    }

    /// The polynomial of a Goppa code.
    pub fn polynomial(&self) -> Option<DensePolynomial<F>> {
        self.code.definition().goppa_polynomial().map(polynomial_from_bytes)
    }

    /// The positions that a cyclic code does not send, ascending; empty for the other families.
    pub fn punctured(&self) -> &[usize] {
        self.code.punctured()
    }

    /// Whether the symbols of its words and data are in [CCSDS's dual basis](crate::Standard::Ccsds).
    pub fn is_dual_basis(&self) -> bool {
        self.code.is_dual_basis()
    }

    /// The typed face of a code over the field of `F`.
    #[doc(hidden)]
    pub fn from_runtime(code: runtime::Code) -> Self {
        Self { code, typed: Arc::default() }
    }

    /// Undoes [`Self::from_runtime`].
    #[doc(hidden)]
    pub fn as_runtime(&self) -> &runtime::Code {
        &self.code
    }

    fn typed(&self) -> &TypedElements<F> {
        self.typed.get_or_init(|| {
            let definition = self.code.definition();
            Box::new(TypedElements {
                points: from_bytes(definition.points()),
                multipliers: definition.multipliers().map(from_bytes),
                moduli: definition
                    .moduli
                    .iter()
                    .map(|modulus| polynomial_from_bytes(modulus))
                    .collect(),
            })
        })
    }
}

impl<F: Field> PartialEq for Code<F> {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
    }
}

impl<F: Field> Eq for Code<F> {}

impl<F: Field> fmt::Debug for Code<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(formatter)
    }
}
