//! The rounds of both sides, row by row, and which differences are more than noise.

use super::times::{Key, Time};

/// Medians within this factor count as equal: two builds of the same code can differ by as much.
const TOLERANCE: f64 = 1.05;

#[derive(Clone, Copy)]
pub enum Side {
    Revision,
    WorkingTree,
}

#[derive(Default)]
pub struct Comparison {
    rows: Vec<Row>,
}

struct Row {
    key: Key,
    revision: Samples,
    working_tree: Samples,
}

#[derive(Default)]
struct Samples {
    seconds: Vec<f64>,
    plan: Option<String>,
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Slower,
    Faster,
    Same,
    /// The medians differ, but the rounds of the two sides overlap.
    Unclear,
    OneSided,
}

impl Comparison {
    /// Adds one run of the suite.
    pub fn record(&mut self, side: Side, times: Vec<Time>) {
        for Time { key, plan, seconds } in times {
            let index = self.rows.iter().position(|row| row.key == key).unwrap_or(self.rows.len());
            if index == self.rows.len() {
                let (revision, working_tree) = Default::default();
                self.rows.push(Row { key, revision, working_tree });
            }
            let samples = match side {
                Side::Revision => &mut self.rows[index].revision,
                Side::WorkingTree => &mut self.rows[index].working_tree,
            };
            samples.seconds.push(seconds);
            samples.plan = plan;
        }
    }

    /// How many times both sides have.
    pub fn compared(&self) -> usize {
        self.rows.iter().filter(|row| row.verdict() != Verdict::OneSided).count()
    }

    /// The names of the times that are slower beyond noise.
    pub fn slower(&self) -> Vec<String> {
        let slower = self.rows.iter().filter(|row| row.verdict() == Verdict::Slower);
        slower.map(|row| format!("{}: {}", row.name(), row.key.column)).collect()
    }

    pub fn markdown(&self, revision: &str) -> String {
        let heading = format!("| row | column | {revision} | working tree | gain | verdict |\n");
        let lines: String = self.rows.iter().map(Row::markdown).collect();
        format!("{heading}|---|---|---|---|---|---|\n{lines}")
    }
}

impl Row {
    fn name(&self) -> String {
        let (old, new) = (&self.revision.plan, &self.working_tree.plan);
        let row = &self.key.row;
        match (old, new) {
            (Some(old), Some(new)) if old != new => format!("{row} ({new}; was {old})"),
            (_, Some(plan)) | (Some(plan), None) => format!("{row} ({plan})"),
            (None, None) => row.clone(),
        }
    }

    /// The revision's median over the working tree's.
    fn gain(&self) -> Option<f64> {
        let (old, new) = (self.revision.median()?, self.working_tree.median()?);
        // A stage that did not run has the time zero.
        Some(if old == new { 1.0 } else { old / new })
    }

    fn verdict(&self) -> Verdict {
        let Some(gain) = self.gain() else { return Verdict::OneSided };
        if (1.0 / TOLERANCE..=TOLERANCE).contains(&gain) {
            Verdict::Same
        } else if self.working_tree.is_above(&self.revision) {
            Verdict::Slower
        } else if self.revision.is_above(&self.working_tree) {
            Verdict::Faster
        } else {
            Verdict::Unclear
        }
    }

    fn markdown(&self) -> String {
        let [old, new] = [&self.revision, &self.working_tree]
            .map(|samples| samples.median().map(with_unit).unwrap_or_default());
        let gain = self.gain().map(|gain| format!("{gain:.2}")).unwrap_or_default();
        let verdict = match self.verdict() {
            Verdict::Slower => "**slower**",
            Verdict::Faster => "faster",
            Verdict::Same => "same",
            Verdict::Unclear => "unclear",
            Verdict::OneSided => "on one side only",
        };
        format!("| {} | {} | {old} | {new} | {gain} | {verdict} |\n", self.name(), self.key.column)
    }
}

impl Samples {
    fn median(&self) -> Option<f64> {
        let mut sorted = self.seconds.clone();
        sorted.sort_by(f64::total_cmp);
        let upper = sorted.get(sorted.len() / 2)?;
        Some((sorted[(sorted.len() - 1) / 2] + upper) / 2.0)
    }

    /// Whether nine in ten pairs of rounds have the longer time here. This is Mann and Whitney's
    /// test: with five rounds a side, noise alone does that once in 63 times.
    fn is_above(&self, other: &Self) -> bool {
        let wins = |&ours: &f64| other.seconds.iter().filter(|&&theirs| ours > theirs).count();
        let pairs = self.seconds.len() * other.seconds.len();
        10 * self.seconds.iter().map(wins).sum::<usize>() >= 9 * pairs
    }
}

fn with_unit(seconds: f64) -> String {
    let (number, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = (2.0 - number.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{number:.decimals$} {unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compare(revision: &[f64], working_tree: &[f64]) -> Comparison {
        let mut comparison = Comparison::default();
        for (side, rounds) in [(Side::Revision, revision), (Side::WorkingTree, working_tree)] {
            for &seconds in rounds {
                let key = Key { row: "folded".into(), column: "time".into(), repeat: 0 };
                comparison.record(side, vec![Time { key, plan: None, seconds }]);
            }
        }
        comparison
    }

    #[test]
    fn a_difference_must_be_large_and_steady() {
        let revision = [1.0, 1.01, 0.99, 1.02, 1.0];
        for (working_tree, verdict) in [
            (&[1.1, 1.12, 1.09, 1.1, 1.3][..], Verdict::Slower),
            (&[0.5, 0.6, 0.5, 0.5, 0.5], Verdict::Faster),
            (&[1.03, 1.04, 1.03, 1.04, 1.03], Verdict::Same),
            (&[1.0, 1.0, 9.0, 1.0, 1.0], Verdict::Same),
            (&[1.2, 0.9, 1.3, 0.95, 1.2], Verdict::Unclear),
            (&[], Verdict::OneSided),
        ] {
            let comparison = compare(&revision, working_tree);
            assert_eq!(comparison.rows[0].verdict(), verdict, "{working_tree:?}");
            assert_eq!(comparison.slower().len(), usize::from(verdict == Verdict::Slower));
            assert_eq!(comparison.compared(), usize::from(verdict != Verdict::OneSided));
        }
    }

    #[test]
    fn a_row_shows_both_medians_and_their_ratio() {
        let table = compare(&[0.03, 0.01, 0.02], &[4e-4, 6e-4]).markdown("abc1234");
        assert!(table.starts_with("| row | column | abc1234 |"), "{table}");
        assert!(
            table.ends_with("| folded | time | 20.0 ms | 500 µs | 40.00 | faster |\n"),
            "{table}"
        );
    }
}
