//! The speed targets, each measured beside the yardstick and judged against its "must" and its "goal".
//!
//! The exit status is a failure if a "must" is missed.

mod backends;
mod command;
mod further;
mod lattices;
mod sharing;
mod short;
mod yardsticks;

use anyhow::{Result, ensure};
use harness::{Cell, Suite, Timer};

fn main() -> Result<()> {
    if backends::serve_as_child()? || sharing::serve_as_child()? {
        return Ok(());
    }
    let mut suite = Suite::start("targets", Timer::new(1.0, 3))?;
    let mut judge = Judge::default();
    yardsticks::run(&mut suite, &mut judge)?;
    further::run(&mut suite, &mut judge)?;
    short::run(&mut suite, &mut judge)?;
    lattices::run(&mut suite, &mut judge)?;
    backends::run(&mut suite, &mut judge)?;
    sharing::run(&mut suite, &mut judge)?;
    suite.finish()?;
    ensure!(judge.missed.is_empty(), "missed the \"must\" of {}", judge.missed.join(", "));
    Ok(())
}

/// What a figure has to reach. The goal is the harder bound, which also tells whether more or less is better.
#[derive(Clone, Copy)]
struct Bounds {
    must: f64,
    goal: f64,
}

#[derive(Default)]
struct Judge {
    missed: Vec<&'static str>,
}

impl Judge {
    /// The cells "measured", "must", "goal" and "verdict" of a row.
    fn cells(
        &mut self,
        name: &'static str,
        figure: f64,
        Bounds { must, goal }: Bounds,
    ) -> [Cell; 4] {
        let reaches = |bound| if goal < must { figure <= bound } else { figure >= bound };
        let verdict = if reaches(goal) {
            "goal met"
        } else if reaches(must) {
            "must met"
        } else {
            self.missed.push(name);
            "**missed**"
        };
        [Cell::Number(figure), Cell::Exact(must), Cell::Exact(goal), verdict.into()]
    }
}
