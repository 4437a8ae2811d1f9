//! The compiler may use any instruction that an enabled feature implies, so each must be detected.

#![cfg(target_arch = "x86_64")]

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The text between each `start` and the next `end`.
fn spans<'a>(text: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

/// The features that the compiler turns on with these.
fn implied_by(features: &[&str]) -> BTreeSet<String> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--print", "cfg"]);
    rustc.args(features.iter().map(|feature| format!("-Ctarget-feature=+{feature}")));
    let output = rustc.output().unwrap();
    assert!(output.status.success());
    let configuration = String::from_utf8(output.stdout).unwrap();
    spans(&configuration, "target_feature=\"", '"').map(String::from).collect()
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.into()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect()
}

#[test]
fn every_enabled_feature_is_detected() {
    let (baseline, mut checked) = (implied_by(&[]), 0);
    for path in files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let source = fs::read_to_string(&path).unwrap();
        let lists = spans(&source, "#[target_feature(enable = \"", '"');
        let enabled: Vec<_> = lists.flat_map(|list| list.split(',')).collect();
        if enabled.is_empty() || !source.contains("arch::x86_64") {
            continue;
        }
        let detected: String = spans(&source, "cpufeatures::new!(", ')').collect();
        for feature in implied_by(&enabled).difference(&baseline) {
            assert!(detected.contains(&format!("\"{feature}\"")), "{path:?} misses {feature}");
        }
        checked += 1;
    }
    assert!(checked >= 4, "only {checked} instruction sets were found");
}
