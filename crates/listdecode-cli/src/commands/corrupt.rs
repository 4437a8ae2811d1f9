//! `corrupt`: a seeded noisy channel between `encode` and `decode`.

use ark_ff::Field;
use listdecode::Channel;

use super::Job;
use crate::arguments::{CorruptFlags, LimitFlags};
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::word::read_word;
use crate::json::Object;

pub(super) fn read<F: Field>(
    document: &Object<'_>,
    flags: &CorruptFlags,
    limits: &LimitFlags,
) -> Result<Job> {
    let (mut header, code) = Header::<F>::read(document, limits.max_symbols)?;
    let mut word = read_word(document.required("received")?, &code, limits.max_symbols)?;
    header.request.errors = header.request.errors.or(flags.errors);
    let mut channel = Channel::new(flags.seed)
        .errors(flags.errors.unwrap_or(0))
        .erasures(flags.erasures.unwrap_or(0));
    Ok(Box::new(move |output| {
        channel.corrupt(&mut word).map_err(|error| Error::at("--errors and --erasures", error))?;
        header.write_with(&word, output)
    }))
}
