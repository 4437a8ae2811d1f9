//! `--soft`: the input as log-likelihood ratios.

use crate::arguments::{RatioType, SoftFlags};
use crate::error::{Error, Result};

/// Reads the ratios of one piece after another.
pub(crate) struct RatioReader {
    kind: RatioType,
    scale: f32,
    ratios: Vec<f32>,
}

impl RatioReader {
    /// `None` without `--soft`.
    pub(crate) fn new(flags: &SoftFlags) -> Result<Option<Self>> {
        let scale = flags.scale.unwrap_or(1.0);
        if !scale.is_normal() {
            return Err(Error::at("--scale", "expected a finite number that is not zero"));
        }
        Ok(flags.soft.map(|kind| Self { kind, scale, ratios: Vec::new() }))
    }

    /// The bytes of one ratio.
    pub(crate) fn width(&self) -> usize {
        match self.kind {
            RatioType::F32 => 4,
            RatioType::I8 => 1,
        }
    }

    /// The ratios of some bytes; `None` if the last is not whole.
    pub(crate) fn read(&mut self, bytes: &[u8]) -> Option<&[f32]> {
        self.ratios.clear();
        match self.kind {
            RatioType::F32 => self.ratios.extend(
                bytes.as_chunks().0.iter().map(|&own| f32::from_le_bytes(own) * self.scale),
            ),
            RatioType::I8 => self
                .ratios
                .extend(bytes.iter().map(|&byte| f32::from(byte.cast_signed()) * self.scale)),
        }
        bytes.len().is_multiple_of(self.width()).then_some(&self.ratios)
    }
}
