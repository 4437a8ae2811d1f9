//! Erasure codes over GF(2^16) beside reed-solomon-simd.

use std::time::Duration;

use anyhow::Result;
use harness::shards::{Shards, ShardsAt};
use harness::{Cell, Suite, Table, row};
use serde::Deserialize;
use serde_json::json;

use crate::external::Peer;

/// The shards of data and of parity, and the bytes in each.
const SHAPES: [(usize, usize, usize); 4] =
    [(10, 4, 1 << 16), (128, 128, 1024), (1024, 1024, 1024), (10_000, 2000, 1024)];

#[derive(Deserialize)]
struct Times {
    dealing: Duration,
    recovery: Duration,
}

pub fn compare(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "shards",
        "Systematic erasure codes over GF(2^16), at the points 0, 1, 2 and so on. Recovery has just enough shards, chosen \
         at random. Ours returns all the shards, or all the data, in new vectors. reed-solomon-simd reuses its \
         encoder and decoder, and leaves the parity, or the lost data, in their memory.",
        &["job", "data + parity", "bytes", "listdecode", "reed-solomon-simd", "ratio"],
    );
    for (needed, parity, len) in SHAPES {
        if !suite.selects(&format!("shards-{needed}+{parity}"), (needed + parity) * len / 2) {
            continue;
        }
        let shards = Shards::new(ShardsAt::Zero, [needed, parity], len)?;
        let seconds = suite.timer.budget().as_secs_f64();
        let job = json!({ "needed": needed, "parity": parity, "shard_bytes": len, "kept": shards.kept(), "seconds": seconds });
        let theirs: Times = Peer::build("shards")?.ask(&job)?;
        for (name, ours, theirs) in [
            ("dealing", shards.dealing(suite.timer)?, theirs.dealing),
            ("recovery", shards.recovery(suite.timer)?, theirs.recovery),
        ] {
            let shape = format!("{needed} + {parity}");
            table.push(row![name, shape, len, ours, theirs, Cell::ratio(theirs, ours)]);
        }
    }
    Ok(table)
}
