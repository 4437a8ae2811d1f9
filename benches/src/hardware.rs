//! The machine and the build that a result came from.

use std::process::Command;
use std::{fmt, fs, thread};

use serde::Serialize;

#[derive(Serialize)]
pub struct Hardware {
    processor: String,
    cores: usize,
    memory: String,
    system: String,
    kernels: String,
    compiler: String,
    commit: String,
}

impl Hardware {
    pub fn detect() -> Self {
        let known = |fact: Option<String>| fact.unwrap_or_else(|| "unknown".to_owned());
        let processor = proc_entry("/proc/cpuinfo", "model name");
        Self {
            processor: known(
                processor.or_else(|| output_of("sysctl", &["-n", "machdep.cpu.brand_string"])),
            ),
            cores: thread::available_parallelism().map_or(1, usize::from),
            memory: known(proc_entry("/proc/meminfo", "MemTotal")),
            system: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            kernels: fieldpoly::Backend::active().to_string(),
            compiler: known(output_of("rustc", &["--version"])),
            commit: known(output_of("git", &["describe", "--always", "--dirty"])),
        }
    }
}

impl fmt::Display for Hardware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { processor, cores, system, kernels, compiler, .. } = self;
        write!(f, "{processor}, {cores} cores, {system}, {kernels} kernels, {compiler}")
    }
}

/// The value of the first `key: value` line in one of Linux's `/proc` files.
pub fn proc_entry(path: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let (_, value) = text
        .lines()
        .filter_map(|line| line.split_once(':'))
        .find(|(name, _)| name.trim() == key)?;
    Some(value.trim().to_owned())
}

fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program)
        .args(arguments)
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
