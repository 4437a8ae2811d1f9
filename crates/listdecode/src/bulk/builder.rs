//! The settings of a codec.

use super::codec::BulkCodec;
use super::further::Further;
use super::layout::{FrameLayout, PackedBits};
use crate::soft::input::Effort;
use crate::types::bulk_error::BulkError;
use crate::types::error::Error;
use crate::types::limits::Limits;
use codes::internal::QrBlocks;
use codes::runtime::Code;
use codes::{DEFAULT_MAX_SYMBOLS, Family, Standard};
use fieldengine::internal::{BitOrder, Reach};

/// The most elements in the field.
const MAX_FIELD_SIZE: usize = 1 << 16;

/// The settings of a [`BulkCodec`]. It starts from a [`Standard`], or from a reference to a code of either API.
#[derive(Clone, Debug)]
#[must_use]
pub struct BulkCodecBuilder {
    source: Blueprint,
    depth: usize,
    shortening: usize,
    is_lowest_first: bool,
    is_lowest_bit_first: bool,
    errors: Option<usize>,
    reserve: Option<usize>,
    limits: Limits,
    effort: Effort,
}

#[derive(Clone, Debug)]
enum Blueprint {
    Standard(Standard),
    Code(Code),
}

impl BulkCodec {
    /// The codec of a [`Standard`], or of a reference to a cyclic or BCH code of either API.
    ///
    /// # Errors
    /// Those of [`BulkCodecBuilder::build`].
    pub fn new(code: impl Into<BulkCodecBuilder>) -> Result<Self, Error> {
        Self::builder(code).build()
    }

    /// The same with settings: interleaving, shortening, the order of symbols, and the radius.
    pub fn builder(code: impl Into<BulkCodecBuilder>) -> BulkCodecBuilder {
        code.into()
    }
}

impl From<Standard> for BulkCodecBuilder {
    fn from(standard: Standard) -> Self {
        Self::new(Blueprint::Standard(standard))
    }
}

impl From<&Code> for BulkCodecBuilder {
    fn from(code: &Code) -> Self {
        Self::new(Blueprint::Code(code.clone()))
    }
}

impl BulkCodecBuilder {
    /// A frame deals out the symbols of so many blocks in turn: 1 by default. Its data stays in the
    /// frame's order.
    pub fn depth(self, blocks: usize) -> Self {
        Self { depth: blocks, ..self }
    }

    /// Each block has so many fewer symbols of data. CCSDS calls them virtual fill, and libfec `pad`.
    pub fn shorten(self, symbols: usize) -> Self {
        Self { shortening: symbols, ..self }
    }

    /// Each block is sent in reverse, with its lowest coefficient first, so the parity comes before the
    /// data. The data stays in the order sent.
    pub fn lowest_first(self, is_lowest_first: bool) -> Self {
        Self { is_lowest_first, ..self }
    }

    /// Each byte of a BCH block holds its first bit in the lowest place, as with bchlib's `swap_bits`.
    pub fn lowest_bit_first(self, is_lowest_bit_first: bool) -> Self {
        Self { is_lowest_bit_first, ..self }
    }

    /// Corrects up to so many wrong symbols in a block. The default is half of the parity that is not
    /// [in reserve](Self::reserve), as some is in small QR symbols.
    ///
    /// Past half the parity, a block that needs it is list-decoded. It becomes the nearest codeword, and
    /// fails if several are as near. Each further error makes a wrong answer [likelier](BulkCodec::strays).
    pub fn errors(self, symbols: usize) -> Self {
        Self { errors: Some(symbols), ..self }
    }

    /// Keeps so many symbols of a block's parity for detection: erasures and twice the errors may add up
    /// to the rest. A BCH code counts its roots as parity here. The default is none, or the standard's own. A larger [`Self::errors`] still has its way.
    pub fn reserve(self, symbols: usize) -> Self {
        Self { reserve: Some(symbols), ..self }
    }

    /// Replaces the default limits on the list decoding of a block.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// How far [`BulkCodec::correct_soft`] searches for each block.
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Checks the settings. Tables are built on first use.
    ///
    /// # Errors
    /// [`Error::Bulk`], [`Error::Code`] for an invalid standard, or [`Error::RadiusTooLarge`].
    pub fn build(self) -> Result<BulkCodec, Error> {
        let (code, qr) = match &self.source {
            Blueprint::Standard(standard) => {
                let qr = standard.qr_blocks()?;
                if qr.is_some() {
                    self.check_fixed_layout(*standard)?;
                }
                (Code::new(standard.settings(&standard.field()?)?)?, qr)
            }
            Blueprint::Code(code) => (code.clone(), None),
        };
        self.check_code(&code)?;
        let code = self.shortened(code)?;
        let layout = self.layout(&code, qr)?;
        let reach = self.reach(code.distance() - 1, qr)?;
        let further = Further::new(&code, reach, self.limits)?;
        Ok(BulkCodec { code, layout, reach, further, effort: self.effort })
    }

    fn new(source: Blueprint) -> Self {
        let limits = Limits::default();
        Self {
            source,
            depth: 1,
            shortening: 0,
            is_lowest_first: false,
            is_lowest_bit_first: false,
            errors: None,
            reserve: None,
            limits,
            effort: Effort::default(),
        }
    }

    fn reach(&self, parity: usize, qr: Option<QrBlocks>) -> Result<Reach, BulkError> {
        let reserve = self.reserve.unwrap_or(qr.map_or(0, |qr| qr.reserved));
        let spare = parity.checked_sub(reserve).ok_or(BulkError::Reserve { reserve, parity })?;
        let errors = self.errors.unwrap_or(spare / 2);
        Ok(Reach { errors, spare: errors.saturating_mul(2).clamp(spare, parity) })
    }

    fn check_fixed_layout(&self, standard: Standard) -> Result<(), BulkError> {
        let setting = match self {
            Self { depth: 0 | 2.., .. } => "depth",
            Self { shortening: 1.., .. } => "shorten",
            Self { is_lowest_first: true, .. } => "lowest_first",
            _ => return Ok(()),
        };
        Err(BulkError::FixedLayout { standard, setting })
    }

    fn check_code(&self, code: &Code) -> Result<(), BulkError> {
        let (family, format, excess) = (code.family(), code.field().format(), code.dimension() % 8);
        if !matches!(family, Family::Cyclic | Family::Bch) {
            Err(BulkError::NotCyclic { family })
        } else if !format.is_one_integer() || format.small_size() > MAX_FIELD_SIZE {
            Err(BulkError::UnsuitableField)
        } else if family == Family::Bch && excess > 0 {
            Err(BulkError::PartialByte { dimension: code.dimension() })
        } else if family == Family::Cyclic && self.is_lowest_bit_first {
            Err(BulkError::FixedBitOrder)
        } else {
            Ok(())
        }
    }

    fn shortened(&self, code: Code) -> Result<Code, BulkError> {
        let (by, grain) = (self.shortening, if code.family().is_binary() { 8 } else { 1 });
        if by == 0 {
            return Ok(code);
        }
        let dimension = code.dimension() / grain;
        code.shortened(by.saturating_mul(grain)).ok_or(BulkError::Shortening { by, dimension })
    }

    fn layout(&self, code: &Code, qr: Option<QrBlocks>) -> Result<FrameLayout, BulkError> {
        let (depth, limit) = (self.depth, DEFAULT_MAX_SYMBOLS / code.blocks());
        if !(1..=limit).contains(&depth) {
            return Err(BulkError::Depth { depth, limit });
        }
        let layout = FrameLayout {
            blocks: qr.map_or(depth, |qr| qr.count),
            short_blocks: qr.map_or(0, |qr| qr.short),
            dimension: code.dimension(),
            parity: code.blocks() - code.dimension(),
            is_reversed: self.is_lowest_first,
            is_qr: qr.is_some(),
            symbol_bytes: code.field().format().element_bytes(),
            bits: None,
        };
        if code.family() == Family::Cyclic {
            return Ok(layout);
        }
        // Reversing a block reverses the bits of each byte too.
        let is_turned = self.is_lowest_first != self.is_lowest_bit_first;
        let order = if is_turned { BitOrder::LowestFirst } else { BitOrder::HighestFirst };
        let (dimension, parity) = (layout.dimension / 8, layout.parity.div_ceil(8));
        let bits = Some(PackedBits { order, padding: 8 * parity - layout.parity });
        Ok(FrameLayout { dimension, parity, symbol_bytes: 1, bits, ..layout })
    }
}
