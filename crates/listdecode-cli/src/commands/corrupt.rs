//! `corrupt`: a seeded noisy channel between `encode` and `decode`.

use listdecode::runtime::Channel;

use super::job::Job;
use crate::arguments::CorruptFlags;
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::format::word::ReceivedKeys;
use crate::json::Object;

pub(super) fn read(document: &Object<'_>, notation: Notation, flags: &CorruptFlags) -> Result<Job> {
    let (mut header, code) = Header::read(document, &notation)?;
    let mut word =
        ReceivedKeys::read(document.required("received")?, &notation, &code, &header.erasures)?
            .into_word()?;
    header.request.errors =
        header.request.errors.or(flags.errors.filter(|_| header.request.total.is_none()));
    let mut channel = Channel::new(flags.seed)
        .errors(flags.errors.unwrap_or(0))
        .erasures(flags.erasures.unwrap_or(0))
        .flip_bits(code.family().is_binary());
    Ok(Box::new(move |output| {
        channel.corrupt(&mut word).map_err(|error| Error::at("--errors and --erasures", error))?;
        header.write_with(&word, output)
    }))
}
