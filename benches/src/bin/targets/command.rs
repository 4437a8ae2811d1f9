//! The peak memory of the real `listdecode` command.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use harness::cargo;
use harness::memory::peak_resident_bytes;
use harness::workload::Workload;
use serde_json::{Value, json};
use testkit::Goldilocks;

/// Builds the command, has it decode a folded workload from a file, and gives its peak memory and its time.
pub fn peak_memory(workload: &Workload<Goldilocks>) -> Result<(u64, Duration)> {
    let target = cargo::target_directory()?;
    let program = cargo::build_command()?;
    let input = target.join("bench-request.json");
    fs::write(&input, request(workload).to_string())?;

    let start = Instant::now();
    let mut child =
        Command::new(program).arg("decode").arg(&input).stdout(Stdio::piped()).spawn()?;
    let mut pipe = child.stdout.take().context("the command has no output")?;
    // The answer is far larger than a pipe, so the command lives until we have read nearly all of it.
    let (mut answer, mut peak) = (Vec::new(), None);
    while pipe.by_ref().take(1 << 15).read_to_end(&mut answer)? > 0 {
        peak = peak_resident_bytes(child.id()).or(peak);
    }
    ensure!(child.wait()?.success(), "the command failed");
    let time = start.elapsed();
    fs::remove_file(input)?;

    let list = &serde_json::from_slice::<Value>(&answer)?["list"];
    let planted = list[0]["message"] == decimals(&workload.message)
        && list[0]["wrong"] == json!(workload.wrong);
    ensure!(planted && list[1].is_null(), "the command gave a wrong list");
    Ok((peak.context("this system does not report peak memory")?, time))
}

fn request(workload: &Workload<Goldilocks>) -> Value {
    let code = &workload.code;
    json!({
        "field": "goldilocks",
        "code": { "family": "folded", "blocks": code.blocks(), "width": code.width(), "dimension": code.dimension() },
        "received": workload.word.symbols().chunks(code.width()).map(decimals).collect::<Value>(),
        "errors": workload.errors(),
    })
}

fn decimals(elements: &[Goldilocks]) -> Value {
    elements.iter().map(|&element| fieldpoly::element_to_integer(element).to_string()).collect()
}
