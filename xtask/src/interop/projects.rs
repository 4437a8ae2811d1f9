//! Projects that already hold some of arkworks when listdecode is added to them.
//!
//! They are only type-checked: what can fail is the choice of versions, and `compat` runs the tests on 0.5.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::readme;
use crate::workspace::root;

const MANIFEST_HEAD: &str = r#"[package]
name = "project"
edition = "2024"

[workspace]

[profile.dev]
debug = false

[dependencies]
"#;
const PROGRAM: &str = include_str!("../../fixtures/own_field.rs");
const README_FEATURE: &str = r#", features = ["arkworks-06"]"#;
const CURE: &str = r#"turn on listdecode's feature "arkworks-06" or "arkworks-05""#;

const RUINT: &str = r#"ruint = "=1.17.0""#;
const FF_06: &str = r#"ark-ff = "0.6""#;
const BN254_05: &str = r#"ark-bn254 = "0.5""#;

const DERIVED_FIELD: &str = r#"use ark_ff::{Fp64, MontBackend, MontConfig};
#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct Config;
type F = Fp64<MontBackend<Config, 1>>;
"#;
const BN254_FIELD: &str = "type F = ark_bn254::Fr;\n";

struct Project {
    name: &'static str,
    /// The dependencies from which the lock file is made.
    locked: &'static [&'static str],
    /// Those that come with listdecode.
    added: &'static [&'static str],
    /// The source of the type `F`.
    field: &'static str,
}

/// Without a feature, each of these gives listdecode a part of 0.5 and a part of 0.6.
const MIXED: [Project; 3] = [
    Project { name: "ruint", locked: &[RUINT], added: &[FF_06], field: DERIVED_FIELD },
    Project {
        name: "serialize-05",
        locked: &[r#"ark-serialize = "0.5""#],
        added: &[FF_06],
        field: DERIVED_FIELD,
    },
    Project { name: "both-versions", locked: &[FF_06, BN254_05], added: &[], field: DERIVED_FIELD },
];

const ON_05: [Project; 2] = [
    Project { name: "on-05", locked: &[], added: &[BN254_05], field: BN254_FIELD },
    Project { name: "on-05-beside-06", locked: &[FF_06, BN254_05], added: &[], field: BN254_FIELD },
];

const PINNED: Project =
    Project { name: "pinned", locked: &[], added: &[BN254_05], field: BN254_FIELD };

pub fn check_all(shell: &Shell, directory: &Path) -> Result<()> {
    let on_06 = readme::dependency_line(root())?;
    ensure!(on_06.contains(README_FEATURE), "the README's dependency line lacks its feature");
    let on_05 = on_06.replace("arkworks-06", "arkworks-05");
    let featureless = on_06.replace(README_FEATURE, "");

    for project in &MIXED {
        project.create(shell, directory, &featureless)?;
        project.fails_with_the_cure(shell)?;
        project.create(shell, directory, &on_06)?;
        project.compiles(shell)?;
    }
    for project in &ON_05 {
        project.create(shell, directory, &on_05)?;
        project.compiles(shell)?;
    }
    PINNED.create(shell, directory, &featureless)?;
    cmd!(shell, "cargo generate-lockfile --quiet").run()?;
    cmd!(shell, "cargo update --quiet ark-poly@0.6 --precise 0.5.0").run()?;
    PINNED.compiles(shell)
}

impl Project {
    /// Makes the project and its lock file, adds listdecode, and leaves the shell there.
    fn create(&self, shell: &Shell, parent: &Path, listdecode: &str) -> Result<()> {
        let directory = parent.join(self.name);
        shell.remove_path(&directory)?;
        shell.change_dir(shell.create_dir(directory)?);
        shell.write_file("src/main.rs", [self.field, PROGRAM].concat())?;

        let before = format!("{MANIFEST_HEAD}{}\n", self.locked.join("\n"));
        shell.write_file("Cargo.toml", &before)?;
        cmd!(shell, "cargo generate-lockfile --quiet").quiet().run()?;
        let after = format!("{before}{}\n{listdecode}\n", self.added.join("\n"));
        Ok(shell.write_file("Cargo.toml", after)?)
    }

    fn compiles(&self, shell: &Shell) -> Result<()> {
        let check = cmd!(shell, "cargo check --quiet").quiet();
        check.run().with_context(|| format!("the project `{}` does not compile", self.name))?;
        println!("{}: compiles", self.name);
        Ok(())
    }

    fn fails_with_the_cure(&self, shell: &Shell) -> Result<()> {
        let name = self.name;
        let output = cmd!(shell, "cargo check --quiet --color never").ignore_status().output()?;
        ensure!(!output.status.success(), "`{name}` compiles without a feature: it mixes nothing");
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(
            errors.contains(CURE) && errors.contains("could not compile `listdecode-arkworks`"),
            "without a feature, `{name}` fails and does not name the cure:\n{errors}"
        );
        println!("{name}: without a feature, the error names the cure");
        Ok(())
    }
}
