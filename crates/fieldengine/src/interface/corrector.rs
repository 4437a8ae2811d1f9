//! Unique decoding of whole blocks of a cyclic code, in place: a capability of small binary fields.

use crate::elements::format::Format;
use crate::thresholds::CORRECTOR_MAX_PARITY;
use crate::wiped::Wiped;

/// A code whose blocks, read as polynomials with the highest coefficient first, have the roots
/// `alpha^first_root, ..`, one for each symbol of parity. Elements are bytes.
#[derive(Clone, Copy)]
pub struct CyclicCode<'a> {
    /// Its order is at least the length.
    pub alpha: &'a [u8],
    /// The exponent of the first root.
    pub first_root: usize,
    /// The symbols before puncturing.
    pub length: usize,
    /// The symbols of data, which come first.
    pub dimension: usize,
    /// The positions of parity that are not sent, ascending.
    pub punctured: &'a [usize],
    /// The element that each bit of a symbol stands for, if symbols are not elements.
    pub basis: Option<&'a [u8]>,
}

impl CyclicCode<'_> {
    /// Whether it has a corrector in a field of this format.
    pub fn suits(&self, format: &Format) -> bool {
        let (parity, is_small) = (self.length - self.dimension, format.degree() <= 16);
        let has_checks = (self.punctured.len() + 1..=CORRECTOR_MAX_PARITY).contains(&parity);
        cfg!(kind = "binary16") && format.is_binary() && is_small && has_checks
    }
}

/// Encodes and corrects blocks that lie end to end. A symbol is one byte, or two with the low one
/// first, and lies in the field.
///
/// The `scratch` space grows on first use, and nothing else is allocated once the tables are built.
pub trait Corrector: Send + Sync {
    /// Writes the parity of each block.
    fn fill_parity(&self, blocks: &mut [u8], scratch: &mut Wiped<u8>);

    /// Replaces each block by the codeword within `reach`, and counts the wrong symbols that were not
    /// erased. A block that has no such codeword stays as it is, and its count is `None`.
    fn correct(
        &self,
        blocks: &mut [u8],
        erasures: Erasures<'_>,
        reach: Reach,
        counts: &mut [Option<u16>],
        scratch: &mut Wiped<u8>,
    );
}

/// Encodes and corrects one block of a binary BCH code: whole bytes of data, which may be fewer than the code's, and
/// then the parity, padded to whole bytes.
///
/// The `scratch` space grows on first use, and nothing else is allocated.
pub trait BitCorrector: Send + Sync {
    /// Writes the parity, with zeros as its padding.
    fn fill_parity(&self, block: &mut [u8], order: BitOrder, scratch: &mut Wiped<u8>);

    /// The wrong bits, counted from the first and in any order, if there are at most `most` and half the distance.
    fn locate<'a>(
        &self,
        block: &[u8],
        order: BitOrder,
        most: usize,
        scratch: &'a mut Wiped<u8>,
    ) -> Option<&'a [u16]>;
}

/// Which bit of a byte comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "their names say all")]
pub enum BitOrder {
    HighestFirst,
    LowestFirst,
}

impl BitOrder {
    /// The mask of a bit, counted from the first of some bytes, within its own.
    #[inline]
    pub fn mask(self, bit: usize) -> u8 {
        match self {
            Self::HighestFirst => 0x80 >> (bit % 8),
            Self::LowestFirst => 1 << (bit % 8),
        }
    }
}

/// How much damage a block may have.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The most wrong symbols.
    pub errors: usize,
    /// The most erasures plus twice the wrong symbols. A corrector takes at most the parity.
    pub spare: usize,
}

impl Reach {
    /// The most wrong symbols in a block with so many erasures, unless those are too many.
    #[inline]
    pub fn errors_beside(self, erased: usize) -> Option<usize> {
        self.spare.checked_sub(erased).map(|left| self.errors.min(left / 2))
    }
}

/// The erased symbols of a slice.
#[derive(Clone, Copy)]
pub struct Erasures<'a> {
    indices: &'a [usize],
    /// The index of the slice's first symbol.
    origin: usize,
}

impl<'a> Erasures<'a> {
    /// From `indices` that ascend strictly, and count from `origin` at the slice's start.
    #[inline]
    pub fn new(indices: &'a [usize], origin: usize) -> Self {
        Self { indices, origin }
    }

    /// Takes those of the first `len` symbols, and leaves those of the rest.
    #[inline]
    pub fn split_off(&mut self, len: usize) -> Self {
        let end = self.origin + len;
        let (first, rest) = self.indices.split_at(self.indices.partition_point(|&at| at < end));
        Self { indices: first, ..core::mem::replace(self, Self { indices: rest, origin: end }) }
    }

    /// Their places in the slice, ascending.
    #[inline]
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> + use<'a> {
        self.indices.iter().map(move |index| index - self.origin)
    }

    /// Whether one is at this place in the slice.
    #[inline]
    pub fn contains(self, position: usize) -> bool {
        self.indices.binary_search(&(self.origin + position)).is_ok()
    }

    /// Their number.
    #[inline]
    pub fn count(self) -> usize {
        self.indices.len()
    }
}
