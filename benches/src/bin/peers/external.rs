//! Peers that run in a process of their own, from `benches/peers`: a job in and an answer out, as JSON.

use std::env;
use std::ffi::OsString;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ark_ff::PrimeField;
use harness::{Poly, cargo};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

/// Names the Python that has SageMath, if it is not `python3`.
pub const PYTHON_VARIABLE: &str = "SAGE_PYTHON";

/// A program, and its arguments.
pub struct Peer(OsString, Vec<OsString>);

#[derive(Deserialize)]
struct Answer {
    seconds: f64,
    polynomials: Vec<Vec<u64>>,
}

impl Peer {
    /// Builds one of the programs in `benches/peers`. Plonky3 picks its kernels at compile time, so it is built for this CPU.
    pub fn build(name: &str) -> Result<Self> {
        let program =
            cargo::build_release(name, &cargo::target_directory()?.join("peers"), |cargo| {
                cargo
                    .args(["--manifest-path", "peers/Cargo.toml"])
                    .env("RUSTFLAGS", "-C target-cpu=native");
            })?;
        Ok(Self(program.into(), Vec::new()))
    }

    /// SageMath's decoder, if it is installed.
    pub fn sage() -> Option<Self> {
        let python = env::var_os(PYTHON_VARIABLE).unwrap_or("python3".into());
        let script = cargo::benches_directory().join("peers/guruswami_sudan.py");
        let probe = Command::new(&python).arg(&script).arg("--probe").output();
        probe.is_ok_and(|output| output.status.success()).then(|| Self(python, vec![script.into()]))
    }

    /// The peer's own time for a job, whose answer must be `expected` alone.
    pub fn time<F: PrimeField>(&self, job: &Value, expected: &Poly<F>) -> Result<Duration> {
        let answer: Answer = self.ask(job)?;
        ensure!(
            answer.polynomials == [residues(expected)],
            "{} disagrees with us",
            self.0.display()
        );
        Ok(Duration::from_secs_f64(answer.seconds))
    }

    /// Runs the peer on a job.
    pub fn ask<T: DeserializeOwned>(&self, job: &Value) -> Result<T> {
        let mut child = Command::new(&self.0)
            .args(&self.1)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        child
            .stdin
            .take()
            .context("the peer has no input")?
            .write_all(job.to_string().as_bytes())?;
        let output = child.wait_with_output()?;
        ensure!(output.status.success(), "{} failed", self.0.display());
        Ok(serde_json::from_slice(&output.stdout)?)
    }
}

/// The modulus of a field of at most 64 bits.
pub fn modulus<F: PrimeField>() -> u64 {
    F::MODULUS.as_ref()[0]
}

/// The integers for elements of a field of at most 64 bits.
pub fn residues<F: PrimeField>(elements: &[F]) -> Vec<u64> {
    elements.iter().map(|element| element.into_bigint().as_ref()[0]).collect()
}
