//! Figures against their targets.

use std::time::Duration;

use anyhow::{Result, ensure};

use crate::{Cell, row};

/// What a figure has to reach. The goal is the harder bound, which also tells whether more or less is better.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// A suite fails if it misses this.
    pub must: f64,
    /// What is aimed for.
    pub goal: f64,
}

/// Gives verdicts, and remembers the targets that missed their "must".
#[derive(Default)]
pub struct Judge {
    missed: Vec<String>,
}

impl Judge {
    /// The columns of [`Self::ratio_row`].
    pub const RATIO_COLUMNS: [&str; 7] =
        ["name", "figure", "from", "measured", "must", "goal", "verdict"];

    /// The cells "measured", "must", "goal" and "verdict" of a row.
    pub fn cells(&mut self, name: &str, figure: f64, Bounds { must, goal }: Bounds) -> [Cell; 4] {
        let reaches = |bound| if goal < must { figure <= bound } else { figure >= bound };
        let verdict = if reaches(goal) {
            "goal met"
        } else if reaches(must) {
            "must met"
        } else {
            self.missed.push(name.to_owned());
            "**missed**"
        };
        [Cell::Number(figure), Cell::Exact(must), Cell::Exact(goal), verdict.into()]
    }

    /// The row for a `figure` that is one time over another.
    pub fn ratio_row(
        &mut self,
        name: &str,
        figure: &str,
        [over, under]: [Duration; 2],
        bounds: Bounds,
    ) -> Vec<Cell> {
        let mut row = row![name, figure, format!("{} / {}", Cell::Time(over), Cell::Time(under))];
        row.extend(self.cells(name, over.div_duration_f64(under), bounds));
        row
    }

    /// Fails if a "must" was missed.
    pub fn finish(self) -> Result<()> {
        ensure!(self.missed.is_empty(), "missed the \"must\" of {}", self.missed.join(", "));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_goal_says_which_way_is_better() {
        let (less, more) = (Bounds { must: 4.0, goal: 2.0 }, Bounds { must: 2.0, goal: 4.0 });
        for (figure, bounds, verdict) in [
            (2.0, less, "goal met"),
            (4.0, less, "must met"),
            (5.0, less, "**missed**"),
            (5.0, more, "goal met"),
            (3.0, more, "must met"),
            (1.0, more, "**missed**"),
        ] {
            let mut judge = Judge::default();
            assert_eq!(judge.cells("row", figure, bounds)[3].to_string(), verdict);
            assert_eq!(judge.finish().is_err(), verdict == "**missed**");
        }
    }
}
