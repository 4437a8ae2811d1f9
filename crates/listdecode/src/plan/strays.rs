//! The messages that chance alone puts within a radius.
//!
//! A block of a random word fits a given message with probability p = 1 / q^s. With n blocks that are
//! not erased, the word has about `q^k sum C(n, j) p^(n - j) (1 - p)^j` messages with j wrong blocks.
//! For a binary code q is 2.

use super::sets::Census;
use super::shape::Shape;
use core::f64::consts::LN_2;
use fieldengine::FiniteField;
use libm::{exp, lgamma, log, log1p};

/// What the estimate needs to know of the field, and of the word with all its sets.
#[derive(Clone, Copy, Debug)]
pub struct Odds {
    log_field_size: f64,
    /// The blocks that have a candidate, and those that are an empty set.
    usable: usize,
    empty: usize,
    candidates: usize,
    /// The logarithm of the ways to choose a candidate in each block.
    log_choices: f64,
}

impl Odds {
    pub fn new(log_field_size: f64, shape: &Shape, sets: &Census) -> Self {
        let plain = shape.candidates.saturating_sub(sets.candidates());
        let usable = plain + sets.sets();
        Self {
            log_field_size: if shape.binary.is_some() { LN_2 } else { log_field_size },
            usable,
            empty: shape.present.saturating_sub(usable),
            candidates: shape.candidates,
            log_choices: sets.log_choices(),
        }
    }

    /// From what a stored plan holds.
    pub fn of_shape(shape: &Shape) -> Self {
        let usable = shape.present.min(shape.candidates);
        let bits = if shape.binary.is_some() { 1 } else { shape.field.bits() };
        Self {
            log_field_size: bits as f64 * LN_2,
            usable,
            empty: shape.present - usable,
            candidates: shape.candidates,
            log_choices: f64::INFINITY,
        }
    }

    /// For a word of the code with this `shape`.
    pub fn strays(&self, shape: &Shape, errors: usize) -> f64 {
        let Some(errors) = errors.checked_sub(self.empty) else { return 0.0 };
        let log_fit = -(shape.width as f64) * self.log_field_size;
        let mut log_chance = log_tail(self.usable, errors, log_fit);
        // Two bounds for sets: one is close if they are few, and the other if they are alike.
        if self.candidates > self.usable {
            let log_mean = log(self.candidates as f64 / self.usable as f64);
            let as_if_alike = log_tail(self.usable, errors, log_fit + log_mean);
            log_chance = as_if_alike.min(log_chance + self.log_choices);
        }
        exp(shape.message_len() as f64 * self.log_field_size + log_chance)
    }
}

/// The natural logarithm of a field's size.
pub fn log_size(field: &FiniteField) -> f64 {
    const WORD: f64 = (1u128 << 64) as f64;
    let mut words = field.characteristic().iter_u64_digits().rev();
    let leading = words.by_ref().take(2).fold(0.0, |value, word| value * WORD + word as f64);
    (log(leading) + words.len() as f64 * log(WORD)) * field.degree() as f64
}

/// The logarithm of the chance that at most `errors` of the `blocks` are wrong, if each is right
/// with the chance whose logarithm is `log_fit`.
fn log_tail(blocks: usize, errors: usize, log_fit: f64) -> f64 {
    if errors >= blocks || log_fit >= 0.0 {
        return 0.0;
    }
    let (fit, [all, wrong]) = (exp(log_fit), [blocks, errors].map(|count| count as f64));
    let log_ways = lgamma(all + 1.0) - lgamma(wrong + 1.0) - lgamma(all - wrong + 1.0);
    let log_last = log_ways + (all - wrong) * log_fit + wrong * log1p(-fit);

    // The terms for fewer errors, as multiples of the last.
    let (mut sum, mut term) = (1.0, 1.0);
    for wrong in (1..=errors).rev() {
        term *= wrong as f64 / (blocks - wrong + 1) as f64 * fit / (1.0 - fit);
        sum += term;
        if term <= sum * f64::EPSILON {
            break;
        }
    }
    (log_last + log(sum)).min(0.0)
}
