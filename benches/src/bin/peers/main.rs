//! Our products and decoders beside their peers, on the same inputs, with the answers compared.

mod decoders;
mod external;
mod peerdas;
mod products;
mod shards;

use anyhow::Result;
use harness::{Judge, Suite, Timer};

fn main() -> Result<()> {
    let mut suite = Suite::start("peers", Timer::new(0.3, 1))?;
    let comparisons = [
        products::compare,
        shards::compare,
        decoders::compare_classical,
        decoders::compare_libfec,
        decoders::compare_sage,
    ];
    for comparison in comparisons {
        let table = comparison(&suite)?;
        suite.record(table);
    }
    let mut judge = Judge::default();
    suite.record(peerdas::compare(&suite, &mut judge)?);
    suite.finish()?;
    judge.finish()
}
