//! Errors corrected against time, for the three methods on one folded code.

use std::time::Duration;

use anyhow::Result;
use harness::workload::{WIDTH, Workload};
use harness::{Cell, Suite, Table, Timer, row};
use listdecode::{Code, Decoder, Method};
use testkit::Goldilocks;

const BLOCKS: usize = 256;
const SYMBOLS: usize = BLOCKS * WIDTH;

/// A method's rows end with the first decode that takes longer than this.
const PATIENCE: Duration = Duration::from_secs(2);

fn main() -> Result<()> {
    let mut suite = Suite::start("radius", Timer::new(0.3, 1))?;
    let mut table = Table::new(
        "radius",
        "A folded code over Goldilocks with 256 blocks of width 64 at rate 1/4, on a reused decoder. Each word has as \
         many wrong blocks as its radius.",
        &["method", "plan", "wrong blocks", "share of blocks", "time"],
    );
    let builder = Code::<Goldilocks>::folded().blocks(BLOCKS).width(WIDTH).dimension(SYMBOLS / 4);
    for (name, method) in
        [("unique", Method::Unique), ("johnson", Method::Johnson), ("capacity", Method::Capacity)]
    {
        if !suite.selects(name, SYMBOLS) {
            continue;
        }
        for plan in Decoder::new(&builder.clone().build()?).with_method(method).planner().table() {
            let errors = plan.errors();
            let (time, plan) = Workload::new(builder.clone(), errors)?
                .with_method(method)
                .time_reused(suite.timer)?;
            table.push(row![name, plan, errors, Cell::Share(errors as f64 / BLOCKS as f64), time]);
            if time > PATIENCE {
                break;
            }
        }
    }
    suite.record(table);
    suite.finish()
}
