//! Runs the command in this process, under limits that keep a run short.

use clap::Parser;
use listdecode_cli::{Arguments, run};
use serde::de::IgnoredAny;

const LIMITS: &str = "--threads 1 --max-symbols 256 --max-work 2e6 --max-list-size 64";

pub fn arguments(command: &str) -> Arguments {
    Arguments::parse_from(format!("listdecode {command} {LIMITS}").split(' '))
}

/// Checks that the outcome is JSON, be it only a verdict, or else a refusal with no output.
pub fn answer(command: &Arguments, mut input: &[u8]) -> Option<Vec<u8>> {
    let mut output = Vec::new();
    if let Err(error) = run(command, &mut input, &mut output) {
        let message = error.to_string();
        if error.exit_status() != 3 {
            assert!(error.exit_status() == 2 && output.is_empty(), "{message}");
            return None;
        }
    }
    serde_json::from_slice::<IgnoredAny>(&output).expect("the output is JSON");
    Some(output)
}
