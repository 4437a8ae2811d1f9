//! A program that works with one release works with every later one.

use std::process::Command;

#[test]
fn the_released_program_runs_and_reads_what_each_release_stored() {
    let output = Command::new(env!("CARGO_BIN_EXE_released-consumer"))
        .args(["read", concat!(env!("CARGO_MANIFEST_DIR"), "/stored")])
        .output()
        .expect("Cargo has built the program");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8_lossy(&output.stdout), "API: ok\nstored forms: ok\n");
}
