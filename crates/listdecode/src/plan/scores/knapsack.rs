//! The largest total of any choice of candidates whose orders add up to at most some degree.
//!
//! The exact table takes quadratic time. So a long word gets the bound in which a block may mix two of its candidates, which
//! is above the exact total by less than one score.

use super::orders::Steps;
use super::table::ScoreTable;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::order;

/// The exact table is built if that takes at most so many steps.
const MAX_EXACT_STEPS: u128 = 1 << 17;

pub enum Knapsack {
    /// The total for each degree up to the one that allows every choice.
    Exact(Vec<u64>),
    /// The total of the candidates of order 0, and the ways to add to it, the steepest first.
    Relaxed { free: u64, gains: Vec<Gain> },
}

/// So much more of the total for so much more of the degree.
#[derive(Clone, Copy)]
pub struct Gain {
    score: u64,
    order: u64,
}

impl Knapsack {
    /// There are about so many `candidates`, and the orders of the blocks' best add up to the `degree`.
    pub fn new(table: &ScoreTable, steps: &Steps, candidates: u128, degree: u128) -> Self {
        match candidates * degree <= MAX_EXACT_STEPS {
            true => Self::exact(table, steps, degree as usize),
            false => Self::relaxed(table, steps),
        }
    }

    /// No choice within this degree has a larger total.
    pub fn best(&self, degree: u128) -> u64 {
        let mut left = u64::try_from(degree).unwrap_or(u64::MAX);
        match self {
            Self::Exact(totals) => totals[left.min(totals.len() as u64 - 1) as usize],
            Self::Relaxed { free, gains } => {
                let mut total = *free;
                for &Gain { score, order } in gains {
                    if order > left {
                        return total
                            + (u128::from(score) * u128::from(left) / u128::from(order)) as u64;
                    }
                    (total, left) = (total + score, left - order);
                }
                total
            }
        }
    }

    fn exact(table: &ScoreTable, steps: &Steps, degree: usize) -> Self {
        let (mut totals, mut before, mut free) = (vec![0; degree + 1], vec![0; degree + 1], 0);
        let mut options = Vec::new();
        for scores in table.blocks() {
            let least = list_options(scores, steps, &mut options);
            free += least;
            if !options.is_empty() {
                before.copy_from_slice(&totals);
            }
            for &Gain { score, order } in &options {
                for (total, earlier) in totals[order as usize..].iter_mut().zip(&before) {
                    *total = (earlier + score).max(*total);
                }
            }
        }
        Self::Exact(totals.into_iter().map(|total| total + free).collect())
    }

    fn relaxed(table: &ScoreTable, steps: &Steps) -> Self {
        let (mut free, mut gains, mut options) = (0, Vec::<Gain>::new(), Vec::new());
        for scores in table.blocks() {
            free += list_options(scores, steps, &mut options);
            // The upper hull of the options, as steps from one corner to the next.
            let (first, mut last) = (gains.len(), Gain { score: 0, order: 0 });
            for &option in &options {
                let mut gain =
                    Gain { score: option.score - last.score, order: option.order - last.order };
                while let Some(earlier) =
                    gains[first..].last().filter(|earlier| earlier.compare(gain).is_le())
                {
                    gain = Gain {
                        score: gain.score + earlier.score,
                        order: gain.order + earlier.order,
                    };
                    gains.pop();
                }
                gains.push(gain);
                last = option;
            }
        }
        order::sort_by(&mut gains, |a, b| b.compare(*a));
        Self::Relaxed { free, gains }
    }
}

impl Gain {
    /// By their slopes.
    fn compare(self, other: Self) -> core::cmp::Ordering {
        let product = |a: Self, b: Self| u128::from(a.score) * u128::from(b.order);
        product(self, other).cmp(&product(other, self))
    }
}

/// The best of a block's descending `scores` at order 0. The `options` become what each positive order adds to it, ascending.
fn list_options(scores: &[u64], steps: &Steps, options: &mut Vec<Gain>) -> u64 {
    options.clear();
    let mut free = 0;
    for &score in scores {
        let order = steps.order(score) as u64;
        if order == 0 {
            free = score;
            break;
        }
        if options.last().is_none_or(|last| last.order > order) {
            options.push(Gain { score, order });
        }
    }
    options.reverse();
    options.iter_mut().for_each(|option| option.score -= free);
    free
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::scores::orders::Scale;
    use rand::Rng;

    #[test]
    fn both_forms_bound_every_choice_closely() {
        let rng = &mut testkit::rng(1);
        for trial in 0..200 {
            let mut table = ScoreTable::new();
            for _ in 0..5 {
                let mut scores =
                    Vec::from_iter((0..rng.gen_range(0..4)).map(|_| rng.gen_range(1..=20)));
                scores.sort_unstable();
                table.push_block(scores.into_iter().rev());
            }
            let steps =
                Scale { reference: 16, quarters: 4 + trial / 8, is_rounded: rng.r#gen(), cap: 5 }
                    .steps();
            let choices = table.blocks().fold(vec![(0, 0)], |choices, scores| {
                let options =
                    scores.iter().map(|&score| (steps.order(score), score)).chain([(0, 0)]);
                options
                    .flat_map(|(order, score)| {
                        choices.iter().map(move |(a, b)| (a + order, b + score))
                    })
                    .collect()
            });
            let (exact, relaxed) =
                (Knapsack::exact(&table, &steps, 25), Knapsack::relaxed(&table, &steps));
            for degree in 0..30 {
                let within = choices.iter().filter(|(orders, _)| *orders <= degree);
                let best = within.map(|(_, total)| *total).max().unwrap();
                assert_eq!(exact.best(degree as u128), best);
                assert!((best..best + 20).contains(&relaxed.best(degree as u128)));
            }
        }
    }
}
