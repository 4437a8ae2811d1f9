//! The guarantees, in integers.
//!
//! Each method finds a nonzero equation of weighted degree at most D, by Minkowski's bound. At a
//! message with t right blocks, the equation's left side has degree at most D and is divisible by
//! t moduli. So it is zero once their degrees add up to more than D.

use super::hidden::Hidden;
use super::profile::FieldProfile;
use crate::method::Algorithm;

/// All that planning needs to know about a code and a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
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
    /// Whether a block holds one value of each of `width` polynomials.
    pub is_interleaved: bool,
}

/// A fraction, whose denominator is zero if no block may be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slack {
    pub numerator: u64,
    pub denominator: u64,
}

impl Shape {
    /// The most blocks that two messages share.
    pub fn overlap(&self) -> usize {
        (self.dimension - 1) / self.width
    }

    /// Whether the word is decoded as rows of a plain code. Sets of candidates have no rows.
    pub fn is_by_rows(&self) -> bool {
        self.is_interleaved && self.layers == 1
    }

    /// What the plain algorithms decode: one row if the word goes by rows, or else the word itself.
    pub fn plain(&self) -> Self {
        if !self.is_by_rows() {
            return *self;
        }
        Self { width: 1, dimension: self.overlap() + 1, is_interleaved: false, ..*self }
    }

    /// The fewest rows whose equations make this agreement enough, if the word has so many.
    pub fn rows_for(&self, agreement: usize) -> Option<usize> {
        let suffices = |rows| self.agreement(Algorithm::Interleaved { rows }) <= agreement;
        (self.is_by_rows() && suffices(self.width)).then(|| first_where(1, self.width, suffices))
    }

    /// Whether a message with `wrong` blocks proves that no other has at most `errors`.
    pub fn excludes_others(&self, wrong: usize, errors: usize) -> bool {
        self.layers == 1 && wrong + errors + self.overlap() < self.present
    }

    /// Whether the plain algorithms see single values, with at most one candidate for each.
    pub fn has_key_equation(&self) -> bool {
        self.plain().width == 1 && self.layers == 1
    }

    /// Whether they see single values of a message that is not constant.
    pub fn has_derivative(&self) -> bool {
        self.plain().width == 1 && self.plain().dimension > 1
    }

    /// Whether the algorithm has a meaning here, with parameters up to `most`.
    pub fn allows(&self, algorithm: Algorithm, most: usize) -> bool {
        match algorithm {
            Algorithm::Unique | Algorithm::Subsets => true,
            Algorithm::Capacity { order } => order < self.plain().width && order <= most,
            Algorithm::Johnson { multiplicity, y_degree } => {
                (1..=y_degree).contains(&multiplicity) && y_degree <= most
            }
            Algorithm::Interleaved { rows } => {
                self.is_by_rows() && (1..=self.width.min(most)).contains(&rows)
            }
            Algorithm::DirectSearch => self.has_key_equation(),
            Algorithm::Wu { multiplicity, y_degree } => {
                self.has_key_equation() && (1..y_degree).contains(&multiplicity) && y_degree <= most
            }
            Algorithm::HiddenDerivative { .. } => {
                self.has_derivative() && Hidden::of(algorithm).is_some_and(Hidden::is_in_range)
            }
        }
    }

    /// Whether the hidden derivative has two independent equations at this agreement, on a plain shape.
    pub fn has_equations(&self, hidden: Hidden, agreement: usize) -> bool {
        hidden.unknowns(self.dimension, agreement) >= self.candidates as u128 * hidden.rank() + 2
    }

    /// The bound D, and the degree that each right block contributes. Where an algorithm has no
    /// such equation, their quotient is still the most right blocks that are too few.
    pub fn degrees(&self, algorithm: Algorithm) -> (u128, u128) {
        let Self { candidates, width, dimension, .. } = self.plain();
        let [candidates, width, degree] =
            [candidates, width, dimension - 1].map(|size| size as u128);
        match algorithm {
            Algorithm::Unique => self.degrees(Algorithm::Capacity { order: 0 }),
            Algorithm::Capacity { order } => {
                let (order, cut) = (order as u128, width - order as u128);
                ((candidates * cut + (order + 1) * degree) / (order + 2), cut)
            }
            Algorithm::Interleaved { rows } => {
                let rows = rows as u128;
                ((candidates + rows * (degree + 1) - 1) / (rows + 1), 1)
            }
            // The degrees of a locator's two factors add up to c + k - 2t - 1, which must be below 2.
            Algorithm::DirectSearch => ((candidates + degree).saturating_sub(2), 2),
            Algorithm::Subsets => (0, 1),
            // Fitting the errors with multiplicity r is fitting the right blocks with u - r.
            Algorithm::Wu { multiplicity, y_degree } => {
                self.degrees(Algorithm::Johnson { multiplicity: y_degree - multiplicity, y_degree })
            }
            Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } => {
                let (hidden, plain) =
                    (Hidden { multiplicity, z_degree, total_degree }, self.plain());
                let suffices = |agreement| plain.has_equations(hidden, agreement);
                (first_where(1, self.present + 1, suffices) as u128 - 1, 1)
            }
            Algorithm::Johnson { multiplicity, y_degree } => {
                let (r, u) = (multiplicity as u128, y_degree as u128);
                (
                    (candidates * width * r * (r + 1) + degree * u * (u + 1)) / (2 * (u + 1)),
                    width * r,
                )
            }
        }
    }

    /// The right blocks that the algorithm needs.
    pub fn agreement(&self, algorithm: Algorithm) -> usize {
        let (bound, per_block) = self.degrees(algorithm);
        // Empty sets of candidates can push the formula below what fixes a message.
        usize::try_from(bound / per_block + 1).unwrap_or(usize::MAX).max(self.overlap() + 1)
    }

    /// Whether some Johnson parameters, however large, make this agreement enough.
    pub fn is_within_johnson_bound(&self, agreement: usize) -> bool {
        let [agreement, candidates, width, degree] =
            [agreement, self.candidates, self.width, self.dimension - 1].map(|size| size as u128);
        agreement * agreement * width > candidates * degree
    }

    /// The least y-degree up to `limit` with which this multiplicity makes the agreement enough.
    pub fn least_y_degree(
        &self,
        multiplicity: usize,
        agreement: usize,
        limit: usize,
    ) -> Option<usize> {
        let suffices =
            |y_degree| self.agreement(Algorithm::Johnson { multiplicity, y_degree }) <= agreement;
        // The condition is quadratic in the y-degree, with the most room here.
        let best = capped_ratio(agreement * self.width, multiplicity, self.dimension - 1, limit);
        let best = best.max(multiplicity);
        (best <= limit && suffices(best)).then(|| first_where(multiplicity, best, suffices))
    }

    /// [`Self::least_y_degree`] for Wu's algorithm, on a plain shape.
    pub fn least_wu_degree(
        &self,
        multiplicity: usize,
        agreement: usize,
        limit: usize,
    ) -> Option<usize> {
        let suffices =
            |y_degree| self.agreement(Algorithm::Wu { multiplicity, y_degree }) <= agreement;
        let errors = self.candidates.saturating_sub(agreement);
        let weight = (errors + self.dimension).saturating_sub(agreement + 1);
        let best = capped_ratio(errors, multiplicity, weight, limit).max(multiplicity + 1);
        (best <= limit && suffices(best)).then(|| first_where(multiplicity + 1, best, suffices))
    }

    /// The ways to take the first right blocks that fix a message, with a candidate in each.
    pub fn subsets(&self, agreement: usize) -> u64 {
        self.selections(self.overlap() + 1, self.present - agreement)
    }

    /// The same for all but the last of those blocks, and for all fewer.
    pub fn choices(&self, agreement: usize) -> u64 {
        self.selections(self.overlap(), self.present - agreement + 1)
    }

    /// The ways to take so many candidates from the first blocks, passing over at most `skipped`.
    pub fn selections(&self, taken: usize, skipped: usize) -> u64 {
        let (fewer, more) = (taken.min(skipped) as u128, taken.max(skipped) as u128);
        let mut count = 1;
        for step in 1..=fewer {
            count = count * (more + step) / step;
            if count > u64::MAX.into() {
                return u64::MAX;
            }
        }
        (self.layers as u64).saturating_pow(taken as u32).saturating_mul(count as u64)
    }

    /// The most lines through e of c points, and one more for the shorter locator.
    pub fn line_bound(&self, agreement: usize) -> u64 {
        let [points, errors] =
            [self.candidates, self.candidates.saturating_sub(agreement)].map(|count| count as u64);
        match self.candidates.saturating_add(self.overlap()).checked_sub(2 * agreement) {
            None => 1,
            Some(0) => points / errors,
            Some(_) => 1 + points * (points - 1) / (errors * (errors - 1)),
        }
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
pub(crate) fn first_where(mut low: usize, mut high: usize, holds: impl Fn(usize) -> bool) -> usize {
    while low < high {
        let middle = low + (high - low) / 2;
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

/// `a b / divisor`, or `limit` if that is less. The product may not fit a `usize`.
fn capped_ratio(a: usize, b: usize, divisor: usize, limit: usize) -> usize {
    let ratio = (a as u64).saturating_mul(b as u64).checked_div(divisor as u64);
    ratio.map_or(limit, |ratio| ratio.min(limit as u64) as usize)
}
