//! The examples in the help, the README and the docs run as they are printed.

use std::path::Path;
use std::process::Command;

use crate::{BINARY, text};

#[test]
fn help_examples_run() {
    for command in ["", "encode", "corrupt", "decode", "plan", "reconstruct", "solve", "reduce"] {
        assert_eq!(run_examples(&text(&format!("{command} --help"), "")).len(), 1, "{command}");
    }
}

#[test]
fn the_readme_example_finds_its_message() {
    let outputs = run_examples(include_str!("../../README.md"));
    assert!(outputs[0].contains(r#""list":[{"message":["1","2","3","0","#), "{outputs:?}");
}

#[test]
fn the_docs_show_true_outputs() {
    let page = include_str!("../../../../docs/command.md");
    let outputs = run_examples(page);
    let shown: Vec<&str> =
        page.split("```").filter_map(|block| block.strip_prefix("json\n")).collect();
    assert!(!shown.is_empty());
    for output in shown {
        assert!(outputs.contains(&output.to_owned()), "{output}");
    }
}

/// The output of each passage that goes from `echo` to a blank line or a fence.
fn run_examples(page: &str) -> Vec<String> {
    let passages = page.split("\n\n").flat_map(|paragraph| paragraph.split("```"));
    passages.filter_map(|passage| Some(run_script(&passage[passage.find("echo '")?..]))).collect()
}

fn run_script(script: &str) -> String {
    let folder = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
    let output = Command::new("sh").args(["-c", script]).env("PATH", path).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{script}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}
