//! A measurement in a process of its own: for another back end, or for a peak of memory that is its own.
//!
//! The suite runs itself again with a request in an environment variable, and reads the answer as JSON.

use std::env;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use fieldpoly::Backend;
use serde::{Serialize, de::DeserializeOwned};

use crate::use_one_thread;

/// The answer of a child on this `backend`, whose `main` calls [`serve`] with the same `variable`.
pub fn ask<Answer: DeserializeOwned>(
    variable: &str,
    request: &impl Serialize,
    backend: Backend,
) -> Result<Answer> {
    let request = serde_json::to_string(request)?;
    let output = Command::new(env::current_exe()?)
        .env("FIELDPOLY_BACKEND", backend.to_string())
        .env(variable, &request)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "the measurement of {request} failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Answers on one thread and returns true, if this process is a child with a request in `variable`.
pub fn serve<Request: DeserializeOwned, Answer: Serialize>(
    variable: &str,
    answer: impl FnOnce(Request) -> Result<Answer>,
) -> Result<bool> {
    let Ok(request) = env::var(variable) else { return Ok(false) };
    use_one_thread()?;
    println!("{}", serde_json::to_string(&answer(serde_json::from_str(&request)?)?)?);
    Ok(true)
}
