//! The numbers in a text's cells, and the base that they are in.

use clap::ValueEnum;

use crate::json::Integer;

/// The base of digits that have no `0x`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Base {
    /// Or 10
    #[value(alias = "10")]
    Decimal,
    /// Or hex, or 16
    #[value(aliases = ["hex", "16"])]
    Hexadecimal,
}

/// A cell that is a number in some base.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub(super) is_negative: bool,
    pub(super) has_prefix: bool,
    pub(super) digits: &'a str,
}

impl<'a> Number<'a> {
    /// An error completes a sentence about the cell.
    pub(super) fn parse(cell: &'a str) -> Result<Self, &'static str> {
        let unsigned = cell.strip_prefix(['-', '+']).unwrap_or(cell);
        let bare = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"));
        let digits = bare.unwrap_or(unsigned);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(fault(digits));
        }
        Ok(Self { is_negative: cell.starts_with('-'), has_prefix: bare.is_some(), digits })
    }

    /// Whether it lacks a `0x`, and can only be hexadecimal all the same.
    pub(super) fn has_bare_letters(&self) -> bool {
        !self.has_prefix && self.digits.bytes().any(|byte| byte.is_ascii_alphabetic())
    }

    /// Whether it is one number in decimal, and another in hexadecimal.
    pub(super) fn depends_on_base(&self) -> bool {
        !self.has_prefix && self.digits.trim_start_matches('0').len() > 1
    }

    /// Whether it is long, and ends in zeros where a spreadsheet's 15 digits would run out.
    pub(super) fn looks_rounded(&self) -> bool {
        let digits = self.digits.trim_start_matches('0');
        let significant = digits.trim_end_matches('0').len();
        !self.has_prefix && digits.len() >= 18 && (12..=15).contains(&significant)
    }

    /// `None` if it is far too long for any field.
    pub(super) fn integer(&self, base: Base) -> Option<Integer> {
        Integer::from_digits(self.is_negative, self.digits, self.radix(base)).ok()
    }

    /// Its magnitude, or the largest that fits.
    pub(super) fn size(&self, base: Base) -> u64 {
        u64::from_str_radix(self.digits, self.radix(base)).unwrap_or(u64::MAX)
    }

    fn radix(&self, base: Base) -> u32 {
        if self.has_prefix || base == Base::Hexadecimal { 16 } else { 10 }
    }
}

/// What is wrong with a cell that is not all digits.
fn fault(cell: &str) -> &'static str {
    let is_made_of = |others: &str| {
        cell.starts_with(|letter: char| letter.is_ascii_hexdigit())
            && cell.chars().all(|letter| letter.is_ascii_hexdigit() || others.contains(letter))
    };
    if cell.is_empty() {
        "is empty"
    } else if is_made_of(".,+-") && cell.contains(['e', 'E']) && cell.contains(['.', '+']) {
        "is in exponent notation, which may have been rounded; write every digit, and keep shares as text in a spreadsheet"
    } else if is_made_of(".,'_ \u{A0}\u{202F}\u{2009}") {
        "has a period, comma or space inside, which could mark decimals, thousands or another number; write digits alone"
    } else if is_made_of(".,:;- \t") {
        "has a second kind of separator inside; write one share on each line"
    } else if cell.chars().all(char::is_numeric) {
        "has digits other than 0 to 9"
    } else {
        "is not a number"
    }
}
