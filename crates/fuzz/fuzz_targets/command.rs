//! Gives the input to every command that reads a document.
#![no_main]

mod invoke;

use std::sync::LazyLock;

use invoke::{answer, arguments};
use libfuzzer_sys::fuzz_target;
use listdecode_cli::Arguments;

static COMMANDS: LazyLock<[Arguments; 9]> = LazyLock::new(|| {
    let commands = [
        "encode",
        "corrupt --errors 1",
        "decode --codewords --locators",
        "plan --json",
        "likeliest --codewords",
        "solve",
        "reduce",
        "reconstruct",
        "reconstruct --hex-output",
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
