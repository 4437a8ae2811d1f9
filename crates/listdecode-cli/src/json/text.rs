//! From a file or standard input to text, whichever way an editor or a shell encoded it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, Result};

/// Reads `file`, or `standard_input` if there is none, as UTF-8 or UTF-16.
pub(crate) fn read_text(
    file: Option<&Path>,
    standard_input: &mut dyn Read,
    max_bytes: u64,
) -> Result<String> {
    match file {
        Some(path) => read_file(path, max_bytes).map_err(|cause| Error::at(path.display(), cause)),
        None => read(standard_input, max_bytes).map_err(|cause| Error::at("standard input", cause)),
    }
}

fn read_file(path: &Path, max_bytes: u64) -> io::Result<String> {
    let mut file = File::open(path)?;
    check_size(file.metadata()?.len(), max_bytes)?;
    read(&mut file, max_bytes)
}

fn read(source: &mut dyn Read, max_bytes: u64) -> io::Result<String> {
    let mut bytes = Vec::new();
    source.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64, max_bytes)?;
    // JSON starts with an ASCII character, so zeros give UTF-16 away even without a mark.
    let mut text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(bad_encoding(0)),
        [0xFF, 0xFE, ..] | [_, 0, ..] => from_utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _, ..] => from_utf16(&bytes, u16::from_be_bytes),
        _ => {
            String::from_utf8(bytes).map_err(|error| bad_encoding(error.utf8_error().valid_up_to()))
        }
    }?;
    let byte_order_marks = text.len() - text.trim_start_matches('\u{FEFF}').len();
    text.drain(..byte_order_marks);
    Ok(text)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> io::Result<String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| bad_encoding(2 * text.encode_utf16().count()))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(bad_encoding(bytes.len() - 1)) }
}

fn check_size(bytes: u64, max_bytes: u64) -> io::Result<()> {
    if bytes <= max_bytes {
        return Ok(());
    }
    Err(io::Error::other(format!("longer than {max_bytes} bytes (see --max-document-size)")))
}

fn bad_encoding(offset: usize) -> io::Error {
    io::Error::other(format!("neither UTF-8 nor UTF-16, at byte {offset}; save it as UTF-8"))
}
