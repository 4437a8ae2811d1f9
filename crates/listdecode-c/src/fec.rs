//! libfec's Reed-Solomon functions. `include/listdecode/fec.h` says what they do.

use std::cell::Cell;
use std::ffi::{c_int, c_uchar, c_uint, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::{iter, ptr};

use listdecode::runtime::{Code, FiniteField, Limb};
use listdecode::{BulkCodec, Corrections, Standard};

use crate::arguments::{Output, free, handle, in_place, input};

const FAILED: c_int = -1;
const MOST_BITS: u32 = 16;

static CONVENTIONAL: LazyLock<Option<Handle>> =
    LazyLock::new(|| Handle::ccsds(Standard::CcsdsConventional));
static DUAL: LazyLock<Option<Handle>> = LazyLock::new(|| Handle::ccsds(Standard::Ccsds));

thread_local! {
    /// It holds the corrector's working memory.
    static CORRECTIONS: Cell<Option<Corrections>> = const { Cell::new(None) };
}

struct Handle {
    codec: BulkCodec,
    /// The bits of a symbol.
    mask: u32,
}

/// The items of a block.
trait Symbol: Limb + Default + PartialEq + Into<u32> + TryFrom<u32> {}
impl Symbol for c_uchar {}
impl Symbol for c_uint {}

#[unsafe(no_mangle)]
pub extern "C" fn init_rs_char(
    symsize: c_int,
    gfpoly: c_int,
    fcr: c_int,
    prim: c_int,
    nroots: c_int,
    pad: c_int,
) -> *mut c_void {
    if symsize > 8 { ptr::null_mut() } else { init_rs_int(symsize, gfpoly, fcr, prim, nroots, pad) }
}

#[unsafe(no_mangle)]
pub extern "C" fn init_rs_int(
    symsize: c_int,
    gfpoly: c_int,
    fcr: c_int,
    prim: c_int,
    nroots: c_int,
    pad: c_int,
) -> *mut c_void {
    let [symsize, gfpoly, fcr, prim, nroots, pad] =
        [symsize, gfpoly, fcr, prim, nroots, pad].map(c_int::cast_unsigned);
    let made =
        caught(|| Handle::new(symsize, gfpoly, [fcr, prim, nroots, pad].map(|own| own as usize)));
    made.map_or(ptr::null_mut(), |made| Box::into_raw(Box::new(made)).cast())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn free_rs_char(rs: *mut c_void) {
    // SAFETY: the contract.
    unsafe { free(rs.cast::<Handle>()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn free_rs_int(rs: *mut c_void) {
    // SAFETY: the contract.
    unsafe { free(rs.cast::<Handle>()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_char(rs: *mut c_void, data: *mut c_uchar, parity: *mut c_uchar) {
    // SAFETY: the contract.
    caught(|| unsafe { handle(rs.cast::<Handle>()).ok()?.encode(data, parity, 0) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_int(rs: *mut c_void, data: *mut c_uint, parity: *mut c_uint) {
    // SAFETY: the contract.
    caught(|| unsafe { handle(rs.cast::<Handle>()).ok()?.encode(data, parity, 0) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_8(data: *mut c_uchar, parity: *mut c_uchar, pad: c_int) {
    // SAFETY: the contract.
    caught(|| unsafe { CONVENTIONAL.as_ref()?.encode(data, parity, pad) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_ccsds(data: *mut c_uchar, parity: *mut c_uchar, pad: c_int) {
    // SAFETY: the contract.
    caught(|| unsafe { DUAL.as_ref()?.encode(data, parity, pad) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_char(
    rs: *mut c_void,
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
) -> c_int {
    // SAFETY: the contract.
    caught(|| unsafe { handle(rs.cast::<Handle>()).ok()?.decode(data, eras_pos, no_eras, 0) })
        .unwrap_or(FAILED)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_int(
    rs: *mut c_void,
    data: *mut c_uint,
    eras_pos: *mut c_int,
    no_eras: c_int,
) -> c_int {
    // SAFETY: the contract.
    caught(|| unsafe { handle(rs.cast::<Handle>()).ok()?.decode(data, eras_pos, no_eras, 0) })
        .unwrap_or(FAILED)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_8(
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
    pad: c_int,
) -> c_int {
    // SAFETY: the contract.
    caught(|| unsafe { CONVENTIONAL.as_ref()?.decode(data, eras_pos, no_eras, pad) })
        .unwrap_or(FAILED)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_ccsds(
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
    pad: c_int,
) -> c_int {
    // SAFETY: the contract.
    caught(|| unsafe { DUAL.as_ref()?.decode(data, eras_pos, no_eras, pad) }).unwrap_or(FAILED)
}

/// These functions have no status, so every failure is `None`, and a panic too.
fn caught<T>(body: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(body)).ok()?
}

impl Handle {
    fn new(bits: u32, gfpoly: u32, [fcr, prim, nroots, pad]: [usize; 4]) -> Option<Self> {
        let mask = (1..=MOST_BITS).contains(&bits).then(|| (1 << bits) - 1)?;
        // The modulus's leading bit may be left out.
        let (modulus, order) = (gfpoly & mask | 1 << bits, mask as usize);
        let times_x = |power: &u32| Some((power << 1).min(power << 1 ^ modulus));
        let powers = Vec::from_iter(iter::successors(Some(1), times_x).take(order + 1));
        if powers[1..order].contains(&1) || fcr > order || prim == 0 {
            return None;
        }
        let (field, blocks) = (FiniteField::binary(modulus).ok()?, order.checked_sub(pad)?);
        let builder = Code::cyclic(&field).alpha(&[*powers.get(prim)?]).first_root(fcr);
        let code = builder.blocks(blocks).dimension(blocks.checked_sub(nroots)?).build().ok()?;
        Some(Self { codec: BulkCodec::new(&code).ok()?, mask })
    }

    fn ccsds(standard: Standard) -> Option<Self> {
        Some(Self { codec: BulkCodec::new(standard).ok()?, mask: 0xFF })
    }

    /// The symbols of data and of parity in a block with a further `pad`, which the codec takes as a short last piece.
    fn lengths(&self, pad: c_int) -> Option<(usize, usize)> {
        let data =
            self.codec.data_len().checked_sub(pad.try_into().ok()?).filter(|&data| data > 0)?;
        Some((data, self.codec.frame_len() - self.codec.data_len()))
    }

    unsafe fn encode<S: Symbol>(&self, data: *const S, parity: *mut S, pad: c_int) -> Option<()> {
        let (data_len, parity_len) = self.lengths(pad)?;
        // SAFETY: by the contract these have the code's lengths.
        let (data, parity) =
            unsafe { (input(data, data_len).ok()?, Output::new(parity, parity_len).ok()?) };
        let masked = |&symbol: &S| S::try_from(symbol.into() & self.mask).unwrap_or_default();
        let mut block = Vec::with_capacity(data_len + parity_len);
        block.extend(data.iter().map(masked));
        block.resize(data_len + parity_len, S::default());
        self.codec.fill_parity(&mut block).ok()?;
        parity.write(&block[data_len..]).ok()
    }

    unsafe fn decode<S: Symbol>(
        &self,
        block: *mut S,
        eras_pos: *mut c_int,
        no_eras: c_int,
        pad: c_int,
    ) -> Option<c_int> {
        let (data_len, parity_len) = self.lengths(pad)?;
        let erased = usize::try_from(no_eras).ok().filter(|&erased| erased <= parity_len)?;
        // SAFETY: by the contract the block has the code's length, and `eras_pos` has room for a position for each root.
        let (block, erasures, out) = unsafe {
            (
                in_place(block, data_len + parity_len).ok()?,
                input(eras_pos, erased).ok()?,
                Output::unless_null(eras_pos, parity_len).ok()?,
            )
        };
        let mut erasures: Vec<usize> =
            erasures.iter().map(|&at| at.try_into().ok()).collect::<Option<_>>()?;
        erasures.sort_unstable();
        erasures.dedup();
        let changed = self.correct(block, &erasures)?;
        out.map_or(Ok(()), |out| out.write(&changed)).ok()?;
        changed.len().try_into().ok()
    }

    /// The positions that changed, ascending.
    fn correct<S: Symbol>(&self, block: &mut [S], erasures: &[usize]) -> Option<Vec<c_int>> {
        let held: Vec<S> =
            erasures.iter().map(|&at| block.get(at).copied()).collect::<Option<_>>()?;
        // A thread that is ending has none to reuse.
        let kept = CORRECTIONS.try_with(Cell::take).ok().flatten();
        let mut made = kept.unwrap_or_else(Corrections::with_positions);
        let wrong = self
            .codec
            .correct_with(block, erasures, &mut made)
            .ok()
            .and_then(|()| made.positions(0));
        let refilled =
            erasures.iter().zip(held).filter(|&(&at, held)| block[at] != held).map(|(at, _)| at);
        let changed =
            wrong.map(|wrong| Vec::from_iter(wrong.iter().chain(refilled).map(|&at| at as c_int)));
        let _ = CORRECTIONS.try_with(|kept| kept.set(Some(made)));
        let mut changed = changed?;
        changed.sort_unstable();
        Some(changed)
    }
}
