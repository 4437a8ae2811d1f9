//! The sizes of a code and a word, and the bounds that follow from those alone.

use super::profile::FieldProfile;

/// All that planning needs to know about a code and a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub blocks: usize,
    pub width: usize,
    pub dimension: usize,
    /// The blocks that are not erased.
    pub present: usize,
    /// The candidates in them; a plain block has one.
    pub candidates: usize,
    /// The size of the largest set of candidates, and at least one.
    pub layers: usize,
    pub field: FieldProfile,
    /// Whether a block holds one value of each of `width` polynomials, or is a coset that gives those.
    pub is_interleaved: bool,
    /// For a binary code. The other sizes are then its parent's.
    pub binary: Option<BinaryShape>,
}

/// What planning knows of a BCH or Goppa code besides its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinaryShape {
    /// The bits in a message.
    pub dimension: usize,
    /// Whether it has the [binary key equation](crate::algebra::binary_key_equation).
    pub has_key_equation: bool,
}

/// A fraction, whose denominator is zero if no block may be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slack {
    pub numerator: u64,
    pub denominator: u64,
}

impl Shape {
    /// The most blocks that two messages share.
    pub fn overlap(&self) -> usize {
        (self.dimension - 1) / self.width
    }

    /// The symbols in a caller's message.
    pub fn message_len(&self) -> usize {
        self.binary.map_or(self.dimension, |binary| binary.dimension)
    }

    /// Whether the binary algorithms apply: to bits, with at most one candidate for each.
    pub fn has_binary_key_equation(&self) -> bool {
        self.binary.is_some_and(|binary| binary.has_key_equation) && self.layers == 1
    }

    /// Half the checks of a code of width 1: its t.
    pub fn half_checks(&self) -> usize {
        (self.blocks - self.dimension) / 2
    }

    /// Whether the word is decoded as rows of a plain code. Sets of candidates have no rows.
    pub fn is_by_rows(&self) -> bool {
        self.is_interleaved && self.layers == 1
    }

    /// The same word of cosets, but not by rows.
    pub fn as_folds(&self) -> Self {
        Self { is_interleaved: false, ..*self }
    }

    /// What the plain algorithms decode: one row if the word goes by rows, or else the word itself.
    pub fn plain(&self) -> Self {
        if !self.is_by_rows() {
            return *self;
        }
        Self { width: 1, dimension: self.overlap() + 1, is_interleaved: false, ..*self }
    }

    /// The symbols in the blocks that have no candidate, in a word of one layer.
    pub fn unknown_symbols(&self) -> usize {
        (self.blocks - self.candidates) * self.width
    }

    /// Whether a message with `wrong` blocks proves that no other has at most `errors`.
    pub fn excludes_others(&self, wrong: usize, errors: usize) -> bool {
        self.layers == 1 && wrong + errors + self.overlap() < self.present
    }

    /// Whether the plain algorithms see single values, with at most one candidate for each.
    pub fn has_key_equation(&self) -> bool {
        self.plain().width == 1 && self.layers == 1
    }

    /// Whether some Johnson parameters, however large, make this agreement enough.
    pub fn is_within_johnson_bound(&self, agreement: usize) -> bool {
        let [agreement, candidates, width, degree] =
            [agreement, self.candidates, self.width, self.dimension - 1].map(|size| size as u128);
        agreement * agreement * width > candidates * degree
    }

    /// The weight `eta = (t - (k - 1) / (s - r + 1)) / (c - t)` of sampled pruning in a space of
    /// dimension r.
    pub fn slack(&self, agreement: usize, space_dimension: usize) -> Slack {
        let span = (self.width - space_dimension + 1) as u64;
        Slack {
            numerator: agreement as u64 * span - (self.dimension as u64 - 1),
            denominator: (self.present - agreement) as u64 * span,
        }
    }

    /// The bound from the distance alone: no two right sets share enough blocks to fix a message.
    pub fn packing_bound(&self, agreement: usize) -> u64 {
        let mut bound = 1u64;
        for fixed in (0..=self.overlap()).rev() {
            let Some(product) =
                bound.checked_mul((self.present.max(self.candidates) - fixed) as u64)
            else {
                return u64::MAX;
            };
            bound = product / (agreement - fixed) as u64;
        }
        bound
    }

    /// `1 + r / eta`, times the size of the largest set for each of the r dimensions.
    pub fn list_bound(&self, agreement: usize, space_dimension: usize) -> u64 {
        let Slack { numerator, denominator } = self.slack(agreement, space_dimension);
        let choices = (self.layers as u64).saturating_pow(space_dimension as u32);
        let bound = u128::from(choices)
            * u128::from(numerator + space_dimension as u64 * denominator)
            / u128::from(numerator);
        bound.try_into().unwrap_or(u64::MAX)
    }
}

/// The least value from `low` up at which a monotone `holds` is true; it is true at `high`.
pub fn first_where(mut low: usize, mut high: usize, holds: impl Fn(usize) -> bool) -> usize {
    while low < high {
        let middle = low + (high - low) / 2;
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

/// `a b / divisor`, or `limit` if that is less. The product may not fit a `usize`.
pub fn capped_ratio(a: usize, b: usize, divisor: usize, limit: usize) -> usize {
    let ratio = (a as u64).saturating_mul(b as u64).checked_div(divisor as u64);
    ratio.map_or(limit, |ratio| ratio.min(limit as u64) as usize)
}
