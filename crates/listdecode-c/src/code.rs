//! Codes, and encoding.

use std::ffi::c_char;

use listdecode::runtime::{self, CodeBuilder, Decoder, FiniteField};
use listdecode::{Family, Standard};

use crate::arguments::{Output, create, free, handle, input, text};
use crate::field::Field;
use crate::status::{Outcome, Status, guarded};

/// A code, with its decoder's tables. A word is blocks of `width` elements, and a message is `dimension` elements.
pub struct Code(pub Decoder);

impl Code {
    pub fn inner(&self) -> &runtime::Code {
        self.0.code()
    }

    pub fn element_size(&self) -> usize {
        self.inner().field().element_len::<u8>()
    }
}

/// The code of a standard, such as "dvb", "rs-255-223" or "bch-63-t11". A BCH code has an element for each bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_standard(
    name: *const c_char,
    code: *mut *mut Code,
) -> Status {
    let build = |name: String| {
        let standard: Standard = name.parse()?;
        Ok(Code(Decoder::new(&runtime::Code::from_standard(&standard.field()?, standard)?)))
    };
    // SAFETY: the contract.
    guarded(|| unsafe { create(code, || build(text(name)?)) })
}

/// A Reed-Solomon code on so many `points`, or on the default ones if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_reed_solomon(
    field: *const Field,
    points: *const u8,
    blocks: usize,
    dimension: usize,
    code: *mut *mut Code,
) -> Status {
    let set = |builder: CodeBuilder, field: &FiniteField| {
        if points.is_null() {
            return Ok(builder.dimension(dimension).blocks(blocks));
        }
        // SAFETY: the contract.
        let points = unsafe { input(points, blocks.saturating_mul(field.element_len::<u8>())) }?;
        Ok(builder.dimension(dimension).points(points))
    };
    // SAFETY: the contract.
    unsafe { build(field, Family::ReedSolomon, code, set) }
}

/// A folded Reed-Solomon code on the default points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_folded(
    field: *const Field,
    blocks: usize,
    width: usize,
    dimension: usize,
    code: *mut *mut Code,
) -> Status {
    // SAFETY: the contract.
    unsafe {
        build(field, Family::Folded, code, |own, _| {
            Ok(own.blocks(blocks).width(width).dimension(dimension))
        })
    }
}

/// A multiplicity code on the default points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_multiplicity(
    field: *const Field,
    blocks: usize,
    width: usize,
    dimension: usize,
    code: *mut *mut Code,
) -> Status {
    // SAFETY: the contract.
    unsafe {
        build(field, Family::Multiplicity, code, |own, _| {
            Ok(own.blocks(blocks).width(width).dimension(dimension))
        })
    }
}

/// A conventional Reed-Solomon code, of data and then parity. Its roots are the powers of `alpha` from `first_root` on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_cyclic(
    field: *const Field,
    blocks: usize,
    dimension: usize,
    alpha: u64,
    first_root: usize,
    code: *mut *mut Code,
) -> Status {
    let set = |builder: CodeBuilder, field: &FiniteField| {
        let builder = builder.alpha(&field.elements_from_integers::<u8>([alpha])?);
        Ok(builder.blocks(blocks).dimension(dimension).first_root(first_root))
    };
    // SAFETY: the contract.
    unsafe { build(field, Family::Cyclic, code, set) }
}

/// The bytes in a message; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_message_size(code: *const Code) -> usize {
    // SAFETY: the contract.
    unsafe { handle(code) }.map_or(0, |code| code.inner().dimension() * code.element_size())
}

/// The bytes in a word; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_word_size(code: *const Code) -> usize {
    // SAFETY: the contract.
    unsafe { handle(code) }.map_or(0, |code| code.inner().symbol_count() * code.element_size())
}

/// The bytes in an element; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_element_size(code: *const Code) -> usize {
    // SAFETY: the contract.
    unsafe { handle(code) }.map_or(0, Code::element_size)
}

/// Writes the codeword of a polynomial, which has its constant term first, or of a cyclic or BCH code's data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_encode(
    code: *const Code,
    message: *const u8,
    message_size: usize,
    word: *mut u8,
    word_size: usize,
) -> Status {
    guarded(|| {
        // SAFETY: the contract.
        let (code, message, word) = unsafe {
            (handle(code)?, input(message, message_size)?, Output::new(word, word_size)?)
        };
        word.write(&code.inner().encode(message)?.symbols())
    })
}

/// Frees a code, or ignores NULL. Its lists and codecs stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_code_free(code: *mut Code) {
    // SAFETY: the contract.
    unsafe { free(code) }
}

unsafe fn build(
    field: *const Field,
    family: Family,
    code: *mut *mut Code,
    set: impl FnOnce(CodeBuilder, &FiniteField) -> Outcome<CodeBuilder>,
) -> Status {
    let build = |Field(field): &Field| {
        Ok(Code(Decoder::new(&set(CodeBuilder::new(field, family), field)?.build()?)))
    };
    // SAFETY: the contract.
    guarded(|| unsafe { create(code, || build(handle(field)?)) })
}
