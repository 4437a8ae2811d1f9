//! The keys of a decoded message, which every decoding command writes alike.

use listdecode::Guarantee;
use listdecode::runtime::{Decoded, Word};
use serde::Serialize;

use crate::arguments::EntryFlags;
use crate::format::element::Notation;
use crate::format::hex_output::Spelling;
use crate::format::word::Blocks;

#[derive(Serialize)]
pub(super) struct Entry<'a> {
    message: Spelling<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<u64>,
    wrong: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    codeword: Option<Codeword<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    locator: Option<Spelling<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Codeword<'a> {
    Decimal(Blocks<'a, Word>),
    Hexadecimal(Spelling<'a>),
}

#[derive(Serialize)]
pub(super) struct GuaranteeKeys {
    guarantee: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_bits: Option<u32>,
}

impl<'a> Entry<'a> {
    pub(super) fn new(decoded: &'a Decoded, extras: EntryFlags, notation: &'a Notation) -> Self {
        const FRESH: &str = "a message that was just decoded knows its code";
        let spell = |elements| Spelling::new(notation, elements, extras.hex_output);
        let spell_word = |word: Word| match extras.hex_output {
            true => Codeword::Hexadecimal(Spelling::hexadecimal_word(notation, &word)),
            false => Codeword::Decimal(notation.word(word)),
        };
        Self {
            message: spell(decoded.message::<u8>()),
            total: None,
            wrong: decoded.wrong(),
            codeword: extras.codewords.then(|| spell_word(decoded.codeword().expect(FRESH))),
            locator: extras.locators.then(|| spell(decoded.locator::<u8>().expect(FRESH))),
        }
    }

    pub(super) fn with_total(self, total: u64) -> Self {
        Self { total: Some(total), ..self }
    }
}

impl From<Guarantee> for GuaranteeKeys {
    fn from(guarantee: Guarantee) -> Self {
        match guarantee {
            Guarantee::Sampled { failure_bits, .. } => {
                Self { guarantee: "sampled", failure_bits: Some(failure_bits) }
            }
            _ => Self { guarantee: "exact", failure_bits: None },
        }
    }
}
