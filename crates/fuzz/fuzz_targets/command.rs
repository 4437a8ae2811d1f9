//! Gives the input to every command that reads a document, under limits that keep a run short.
#![no_main]

use std::sync::LazyLock;

use clap::Parser;
use libfuzzer_sys::fuzz_target;
use listdecode_cli::{Arguments, run};
use serde::de::IgnoredAny;

const LIMITS: &str = "--threads 1 --max-symbols 256 --max-work 2e6 --max-list-size 64";

static COMMANDS: LazyLock<[Arguments; 9]> = LazyLock::new(|| {
    let commands = [
        "encode",
        "corrupt --errors 1",
        "decode --codewords --locators",
        "plan --json",
        "solve",
        "reduce",
        "reconstruct",
        "reconstruct --field f257 --threshold 2",
        "reconstruct --field aes --threshold 2 --hex",
    ];
    let commands = commands.map(arguments);
    commands[0].start_threads().unwrap();
    commands
});

/// Reads a word and writes it back.
static COPY: LazyLock<Arguments> = LazyLock::new(|| arguments("corrupt --erasures 0"));

fuzz_target!(|document: &[u8]| {
    let [encoded, corrupted, ..] = COMMANDS.each_ref().map(|command| answer(command, document));
    for word in [encoded, corrupted].into_iter().flatten() {
        assert_eq!(answer(&COPY, &word), Some(word), "a written word reads back unchanged");
    }
});

fn arguments(command: &str) -> Arguments {
    Arguments::parse_from(format!("listdecode {command} {LIMITS}").split(' '))
}

/// Checks that the outcome is JSON, be it only a verdict, or else a refusal with no output.
fn answer(command: &Arguments, mut document: &[u8]) -> Option<Vec<u8>> {
    let mut output = Vec::new();
    if let Err(error) = run(command, &mut document, &mut output)
        && error.exit_status() != 3
    {
        assert!(error.exit_status() == 2 && output.is_empty(), "{error}");
        return None;
    }
    serde_json::from_slice::<IgnoredAny>(&output).expect("the output is JSON");
    Some(output)
}
