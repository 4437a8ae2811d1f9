//! The checker on small crates. Each case gives the first line of every fault.

use super::check;

#[track_caller]
fn assert_faults(package: &str, files: &[(&str, &str)], expected: &[&str]) {
    let files: Vec<_> = files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
    let faults = check(package, &files).unwrap();
    let first_lines: Vec<_> = faults.iter().filter_map(|fault| fault.lines().next()).collect();
    assert_eq!(first_lines, expected, "in {files:?}");
}

#[test]
fn a_folder_is_one_node() {
    let files = [
        ("error.rs", "use crate::sharing::error::SharingError;"),
        ("sharing/mod.rs", ""),
        ("sharing/error.rs", ""),
        ("sharing/deal.rs", "use crate::error::Error;"),
    ];
    assert_faults("any", &files, &["imports go round: error -> sharing -> error"]);
    assert_faults("any", &files[..3], &[]);
}

#[test]
fn every_way_to_name_a_sibling_is_seen() {
    let with = |text| {
        [
            ("lib.rs", "pub use raw::b::Thing;"),
            ("raw/mod.rs", "pub use b::Thing as Renamed;"),
            ("raw/a.rs", text),
            ("raw/b.rs", "use super::a::f; #[macro_export] macro_rules! made { () => {} }"),
        ]
    };
    for text in [
        "use super::b::Thing;",
        "use super::b::*;",
        "use crate::{raw::{self, b::{Thing as Other}}};",
        "use crate::Thing;",
        "use super::Renamed;",
        "use crate::raw; fn f() { raw::b::g() }",
        "fn f() { crate::raw::b::g::<u8>() }",
        "fn f() { assert!(super::b::g()) }",
        "fn f() { crate::made!() }",
        "macro_rules! m { () => { $crate::raw::b::g() } }",
        "mod inner { use super::super::b; }",
        "#[cfg(test)] mod tests {} use super::b;",
    ] {
        assert_faults("any", &with(text), &["imports go round: raw::a -> raw::b -> raw::a"]);
    }
    for text in [
        "// use super::b::Thing;",
        "/// [`crate::raw::b`]\nconst TEXT: &str = \"super::b::g\";",
        "use other::b::Thing;",
        "#[macro_export] macro_rules! m { () => { $crate::raw::b::g() } }",
        "#[cfg(test)] mod tests { use crate::raw::b; }",
    ] {
        assert_faults("any", &with(text), &[]);
    }
}

#[test]
fn a_parent_and_its_child_may_not_use_each_other() {
    let files = [("a/mod.rs", "use b::Inner;"), ("a/b.rs", "use super::Outer;")];
    assert_faults("any", &files, &["imports go round: a -> a::b -> a"]);
}

#[test]
fn a_file_of_tests_is_left_out() {
    let files = |declaration| {
        [("a/mod.rs", declaration), ("a/checks.rs", "use crate::b;"), ("b.rs", "use crate::a;")]
    };
    assert_faults("any", &files("#[cfg(test)] mod checks;"), &[]);
    assert_faults("any", &files("mod checks;"), &["imports go round: a -> b -> a"]);
}

#[test]
fn layers_import_only_those_before_them() {
    assert_faults("listdecode", &[("plan.rs", ""), ("run.rs", "use crate::plan::Plan;")], &[]);
    assert_faults(
        "listdecode",
        &[("plan.rs", "fn f() { crate::run::go() }"), ("run.rs", "")],
        &["plan imports run, but a layer may import only those before it"],
    );
    assert_faults("listdecode", &[("pipeline.rs", "")], &["pipeline is not one of the layers"]);
}

#[test]
fn a_method_imports_its_own_parts_and_no_sibling() {
    let files = |fit| {
        [
            ("methods/mod.rs", "use wu::decode;"),
            ("methods/unique.rs", ""),
            ("methods/wu/mod.rs", ""),
            ("methods/wu/roots.rs", ""),
            ("methods/wu/fit.rs", fit),
        ]
    };
    assert_faults("listdecode", &files("use super::roots;"), &[]);
    assert_faults(
        "listdecode",
        &files("use crate::methods::unique;"),
        &["methods::wu::fit imports methods::unique, but no method may import another"],
    );
}

#[test]
fn only_the_typed_face_names_arkworks() {
    for text in ["use arkworks::ff::Field;", "fn f<F: fieldpoly::internal::ark_ff::Field>() {}"] {
        assert_faults("listdecode", &[("typed.rs", text)], &[]);
        let fault = "job names arkworks, which only typed may";
        assert_faults("listdecode", &[("job.rs", text)], &[fault]);
    }
}

#[test]
fn the_planners_methods_have_no_wildcard_arm() {
    let wildcard = "fn f() { match x { A => 1, _ => 0 } }";
    let fault = "plan::methods::wu has a `_ =>` arm, which would take in a new method unseen";
    assert_faults("listdecode", &[("plan/methods/wu.rs", wildcard)], &[fault]);
    assert_faults("listdecode", &[("plan/search.rs", wildcard)], &[]);
    assert_faults("listdecode", &[("plan/methods/wu.rs", "fn f() { match x { A(_) => 1 } }")], &[]);
}

#[test]
fn two_types_may_not_share_a_name() {
    let fault = "`Basis` is a type in each of a, b";
    for text in ["struct Basis;", "enum Basis {}", "pub trait Basis {}", "type Basis = u8;"] {
        assert_faults("any", &[("a.rs", "pub struct Basis;"), ("b.rs", text)], &[fault]);
    }
    for text in ["enum Error {}", "impl T for U { type Item = u8; }"] {
        assert_faults("any", &[("a.rs", text), ("b.rs", text)], &[]);
    }
}

#[test]
fn a_public_type_has_one_namesake_on_the_run_time_face() {
    let (public, private) = ("pub struct Code;", "pub(crate) struct Code;");
    assert_faults("any", &[("code.rs", public), ("runtime/code.rs", public)], &[]);
    assert_faults("listdecode", &[("typed.rs", public), ("decoder.rs", public)], &[]);
    assert_faults(
        "any",
        &[("code.rs", public), ("decoder.rs", public)],
        &["`Code` is a type in each of code, decoder"],
    );
    assert_faults(
        "any",
        &[("code.rs", private), ("runtime.rs", public)],
        &["`Code` is a type in each of code, runtime"],
    );
    assert_faults(
        "listdecode",
        &[("typed.rs", public), ("decoder.rs", public), ("runtime.rs", public)],
        &["`Code` is a type in each of decoder, runtime, typed"],
    );
}
