//! Decoding from (point, value) pairs.

use crate::{Code, Decoder, Error, Family, List, Radius, Word};
use alloc::{vec, vec::Vec};
use ark_ff::Field;
use hashbrown::{HashMap, HashSet};

/// Every polynomial of at most `dimension` coefficients that passes through shares at `agreement`
/// or more distinct points. For Shamir's scheme, the dimension is the threshold.
///
/// This is [`Decoder::decode_shares`] on the code of the shares' own points; see there for the
/// result. It costs building that code and one decode, both near-linear in the number of shares.
/// To reconstruct many secrets from the same parties, keep a decoder.
///
/// # Errors
/// [`Error::TooFewBlocks`] if there are fewer distinct points than the dimension or the agreement,
/// [`Error::RadiusTooLarge`] if the agreement is too low, or [`Error::Code`] for dimension 0.
pub fn decode_shares<F: Field>(
    shares: &[(F, F)],
    dimension: usize,
    agreement: usize,
) -> Result<List<F>, Error> {
    let mut seen = HashSet::new();
    let points: Vec<F> =
        shares.iter().map(|&(point, _)| point).filter(|&point| seen.insert(point)).collect();
    if points.len() < dimension.max(agreement) {
        return Err(Error::TooFewBlocks {
            present: points.len(),
            needed: dimension.max(agreement),
        });
    }
    let code = Code::reed_solomon().points(points).dimension(dimension).build()?;
    Decoder::new(&code).decode_shares(shares, Radius::Agreement(agreement))
}

impl<F: Field> Decoder<F> {
    /// [`Self::decode`] for (point, value) pairs of a Reed-Solomon code, in any order.
    ///
    /// A point without a share is erased, and a repeated share counts once. A party that sends
    /// different values has shown itself to lie: its point is wrong for every message, and so are
    /// all its shares. To let one of several values be right, use [`Word::set_candidates`].
    ///
    /// In the result, [`Decoded::wrong`](crate::Decoded::wrong) lists indices into `shares`. The
    /// radius and the order of the list still count wrong points.
    ///
    /// # Errors
    /// [`Error::UnknownPoint`], or those of [`Self::decode`].
    pub fn decode_shares(
        &self,
        shares: &[(F, F)],
        radius: impl Into<Radius>,
    ) -> Result<List<F>, Error> {
        let code = self.code();
        let points = if code.family() == Family::ReedSolomon { code.points() } else { &[] };
        let block_at: HashMap<&F, usize> = points.iter().zip(0..).collect();
        let locate = |(share, (point, _)): (usize, &(F, F))| {
            block_at.get(point).copied().ok_or(Error::UnknownPoint { share })
        };
        let blocks: Vec<usize> = shares.iter().enumerate().map(locate).collect::<Result<_, _>>()?;

        let mut word = Word::new(1, vec![F::ZERO; code.blocks()])?;
        let mut first_values = vec![None; code.blocks()];
        for (&block, &(_, value)) in blocks.iter().zip(shares) {
            match first_values[block] {
                None => word.set_block(block, &[*first_values[block].insert(value)])?,
                Some(first) if first != value => word.set_candidates(block, Vec::new())?,
                Some(_) => {}
            }
        }
        let mut missing = (0..code.blocks()).filter(|&block| first_values[block].is_none());
        missing.try_for_each(|block| word.erase(block))?;

        let mut list = self.decode(&word, radius)?;
        for entry in list.entries_mut() {
            let is_wrong = |&share: &usize| entry.wrong.binary_search(&blocks[share]).is_ok();
            entry.wrong = (0..shares.len()).filter(is_wrong).collect();
        }
        Ok(list)
    }
}
