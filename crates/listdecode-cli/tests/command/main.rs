//! Runs the `listdecode` binary as a user would.

mod answers;
mod documents;
mod everyday;
#[cfg(unix)]
mod examples;
mod fields;
mod pipes;
mod reconstruct;
mod refusals;
mod soft;
mod standards;
mod stream;

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_listdecode");

fn spawn(arguments: &str) -> Child {
    let mut command = Command::new(BINARY);
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Output {
    // The command may refuse before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// The standard output of a run that must succeed in silence.
#[track_caller]
fn text(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let output = finish(spawn(arguments), input.as_ref());
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn answer(arguments: &str, document: &Value) -> Value {
    serde_json::from_str(&text(arguments, document.to_string())).unwrap()
}

/// Asserts exit status 2, no output, and a message that names `place` and holds `cause`. Gives it.
#[track_caller]
fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, place: &str, cause: &str) -> String {
    let output = finish(spawn(arguments), input.as_ref());
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(output.stdout.is_empty());
    assert!(message.starts_with(&format!("error: {place}: ")), "{message}");
    assert!(message.contains(cause), "{message}");
    message.into_owned()
}

/// The output of a run that must end in exit status 3, with a sentence on standard error.
#[track_caller]
fn unproven(arguments: &str, document: &Value) -> Value {
    let output = finish(spawn(arguments), document.to_string().as_bytes());
    assert!(output.status.code() == Some(3) && output.stderr.len() > 40, "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The codeword of f(x) = x, with its last block wrong.
fn small_word() -> Value {
    json!({
        "field": "f13",
        "code": {"family": "reed-solomon", "dimension": 2, "points": [1, 2, 3, 4, 5, 6]},
        "received": [1, 2, 3, 4, 5, 0],
        "errors": 1,
    })
}
