//! A listener's "stop", and the note on it for programs that cannot unwind.

use fieldengine::heartbeat::{listen, spend};
use std::ops::ControlFlow;
use std::{env, process::Command};

#[test]
fn a_stop_ends_the_task() {
    for _ in 0..2 {
        assert_eq!(listen(&|| ControlFlow::Break(()), || spend(usize::MAX)), None);
    }
}

/// How often the test above names the cure, in a process of its own.
fn notes(backtrace: &str) -> usize {
    let mut test = Command::new(env::current_exe().unwrap());
    test.args(["--exact", "stopping::a_stop_ends_the_task"]).env("RUST_BACKTRACE", backtrace);
    let output = test.output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stderr).unwrap().matches("`panic = \"abort\"` in its Cargo").count()
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "an emulated test cannot start itself")]
fn unwinding_is_explained_once_to_whoever_is_debugging() {
    assert_eq!(notes("1"), 1);
    assert_eq!(notes("0"), usize::from(cfg!(debug_assertions)));
}
