//! RS(255, 223) over GF(2^8) with 16 errors, by us and by Phil Karn's libfec.

use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};
use fieldpoly::Gf256;
use listdecode::{Channel, Code, Decoder, List};
use testkit::{random_poly, rng};

use crate::{Timer, cargo};

/// Both sides decode so many different words in turn, so that no branch predictor learns one.
const WORDS: u32 = 256;
const ERRORS: usize = 16;

/// The times for one word.
pub struct Times {
    /// Through the typed API, on a reused decoder.
    pub ours: Duration,
    /// By `decode_rs_8`.
    pub libfec: Duration,
}

/// Times both, or says why not if `peers/libfec.c` does not build.
pub fn compare(timer: Timer) -> Result<Option<Times>> {
    let program = cargo::target_directory()?.join("libfec-peer");
    let source = cargo::benches_directory().join("peers/libfec.c");
    let build =
        Command::new("cc").arg("-O2").arg(source).arg("-o").arg(&program).arg("-lfec").output();
    if !build.is_ok_and(|output| output.status.success()) {
        eprintln!("libfec is skipped: it needs `cc` and the library (`libfec-dev` on Debian)");
        return Ok(None);
    }
    let arguments = [timer.budget().as_secs_f64().to_string(), WORDS.to_string()];
    let output = Command::new(program).args(arguments).output()?;
    ensure!(output.status.success(), "libfec did not find the codewords");
    let libfec = Duration::try_from_secs_f64(String::from_utf8(output.stdout)?.trim().parse()?)?;
    Ok(Some(Times { ours: ours(timer)?, libfec }))
}

fn ours(timer: Timer) -> Result<Duration> {
    let code = Code::<Gf256>::reed_solomon().blocks(255).dimension(223).build()?;
    let (mut words, mut sent) = (Vec::new(), Vec::new());
    for seed in 0..WORDS.into() {
        let message = random_poly(&mut rng(seed), code.dimension());
        let mut word = code.encode(&message)?;
        let damage = Channel::new(seed).errors(ERRORS).corrupt(&mut word)?;
        words.push(word);
        sent.push((message, damage));
    }
    let decoder = Decoder::new(&code);
    let decode = || words.iter().map(|word| Ok(decoder.decode(word, ERRORS)?)).collect();
    let check = |lists: Vec<List<Gf256>>| {
        for (list, (message, damage)) in lists.iter().zip(&sent) {
            ensure!(list.len() == 1, "the list has {} entries, not one", list.len());
            ensure!(
                list[0].message() == message && list[0].wrong() == damage.wrong(),
                "a wrong list"
            );
        }
        Ok(())
    };
    Ok(timer.best(decode, check)? / WORDS)
}
