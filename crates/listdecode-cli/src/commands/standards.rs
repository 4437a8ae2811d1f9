//! `standards`: the names that `code` may be.

use std::io::Write;

use listdecode::Standard;

use crate::error::Result;

pub(super) fn run(output: &mut dyn Write) -> Result<()> {
    let width = Standard::NAMES.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    for (name, description) in Standard::NAMES {
        writeln!(output, "{name:width$}  {description}")?;
    }
    Ok(())
}
