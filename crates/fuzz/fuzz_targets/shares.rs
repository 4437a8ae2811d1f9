//! Gives `reconstruct` a text of shares. The first byte picks the flags.
#![no_main]

mod invoke;

use std::sync::LazyLock;

use invoke::{answer, arguments};
use libfuzzer_sys::fuzz_target;
use listdecode_cli::Arguments;

static COMMANDS: LazyLock<[Arguments; 8]> = LazyLock::new(|| {
    let flags = [
        "--field f257 --threshold 2",
        "--field 2 --threshold 1",
        "--field goldilocks --threshold 2 --liars 2 --at 1,2",
        "--field 170141183460469231731687303715884105727 --threshold 3 --hex-output",
        "--field aes --threshold 2 --hex",
        "--field gf256 --threshold 3 --hex --point-base 16 --liars fewest --each-element",
        "--field gf65536 --threshold 2 --hex-input --point-base decimal",
        "--field goldilocks2 --threshold 2 --hex",
    ];
    let commands = flags.map(|flags| arguments(&format!("reconstruct {flags}")));
    commands[0].start_threads().unwrap();
    commands
});

fuzz_target!(|input: &[u8]| {
    let Some((&choice, text)) = input.split_first() else { return };
    let command = &COMMANDS[usize::from(choice) % COMMANDS.len()];
    let verdict = answer(command, text);

    // A zero among the first bytes would mark the text as UTF-16 already.
    if let Ok(text) = str::from_utf8(text)
        && verdict.is_some()
        && !text.contains(['\0', '\r'])
    {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let windows: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(answer(command, &windows), verdict, "the encoding and line ends do not matter");
    }
});
