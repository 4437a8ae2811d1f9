//! The speed targets, each measured beside the yardstick and judged against its "must" and its "goal".
//!
//! The exit status is a failure if a "must" is missed.

mod backends;
mod batches;
mod command;
mod further;
mod lattices;
mod sharing;
mod short;
mod yardsticks;

use anyhow::Result;
use harness::{Judge, Suite, Timer};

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
    batches::run(&mut suite, &mut judge)?;
    suite.finish()?;
    judge.finish()
}
