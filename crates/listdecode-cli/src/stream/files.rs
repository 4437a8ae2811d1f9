//! Guards against a stream that writes over its own files.

use std::fs;
use std::path::Path;

use crate::arguments::FrameFlags;
use crate::error::{Error, Result};

/// Refuses an output or a `report` that is an input, or the other of the two.
pub(crate) fn check_distinct(flags: &FrameFlags, report: Option<&Path>) -> Result<()> {
    let (input, output) =
        (flags.source.path().unwrap_or(Path::new("/dev/stdin")), Path::new("/dev/stdout"));
    if is_same_file(output, input) {
        return Err(Error::at("standard output", "it is the input too; write to another file"));
    }
    let Some(report) = report else { return Ok(()) };
    let place = format!("--report {}", report.display());
    if report == Path::new("-") || report == output || is_same_file(report, output) {
        return Err(Error::at(place, "standard output has the data; name another file"));
    }
    if is_same_file(report, input) || is_same_file(report, Path::new(&flags.code)) {
        return Err(Error::at(place, "that would overwrite an input"));
    }
    Ok(())
}

/// Whether both name one regular file.
#[cfg(unix)]
fn is_same_file(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|data| (data.dev(), data.ino()))
    };
    identity(first).is_some_and(|own| identity(second) == Some(own))
}

#[cfg(not(unix))]
fn is_same_file(first: &Path, second: &Path) -> bool {
    fs::canonicalize(first)
        .is_ok_and(|own| fs::canonicalize(second).is_ok_and(|other| other == own))
}
