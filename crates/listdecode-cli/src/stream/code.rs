//! From `CODE` and the flags to a codec.

use std::io;
use std::path::Path;

use listdecode::runtime::Code;
use listdecode::{
    BulkCodec, BulkCodecBuilder, BulkError, CodeError, Effort, Limits, Obstacle, Standard,
};

use crate::arguments::{FrameFlags, LimitFlags, RepairFlags};
use crate::error::{Error, Result, limit_flag};
use crate::format::code::CodeKeys;
use crate::format::document::field_of;
use crate::format::element::Notation;
use crate::format::standard::read_standard;
use crate::json::{Node, Object, read_text};

/// A code, and how its blocks lie in frames.
#[derive(Clone)]
pub(crate) struct Framing {
    pub(crate) code: BlockCode,
    pub(crate) depth: usize,
    pub(crate) shortening: usize,
    pub(crate) is_lowest_first: bool,
    pub(crate) is_lowest_bit_first: bool,
}

#[derive(Clone)]
pub(crate) enum BlockCode {
    Standard(Standard),
    Given(Code),
}

impl Framing {
    pub(crate) fn read(flags: &FrameFlags, limits: &LimitFlags) -> Result<Self> {
        Ok(Self {
            code: read_code(&flags.code, limits)?,
            depth: flags.depth,
            shortening: flags.shorten,
            is_lowest_first: flags.lowest_first,
            is_lowest_bit_first: flags.lowest_bit_first,
        })
    }

    pub(crate) fn builder(&self) -> BulkCodecBuilder {
        let builder = match &self.code {
            BlockCode::Standard(standard) => BulkCodec::builder(*standard),
            BlockCode::Given(code) => BulkCodec::builder(code),
        };
        builder
            .depth(self.depth)
            .shorten(self.shortening)
            .lowest_first(self.is_lowest_first)
            .lowest_bit_first(self.is_lowest_bit_first)
    }

    pub(crate) fn codec(
        &self,
        limits: &LimitFlags,
        decoding: Option<&RepairFlags>,
    ) -> Result<BulkCodec> {
        let mut builder = self.builder();
        if let Some(flags) = decoding {
            let effort = flags.soft.budget.into_iter().fold(Effort::default(), Effort::budget);
            builder = builder.limits(limits.applied_to(Limits::default())).effort(effort);
            builder = flags.errors.into_iter().fold(builder, BulkCodecBuilder::errors);
        }
        let codec = builder.build().map_err(refusal)?;
        let (symbols, limit) = (codec.frame_len(), limits.max_symbols);
        if symbols > limit {
            let cause = format_args!("a frame has {symbols} symbols, above the limit of {limit}");
            return Err(Error::past_limit("CODE", cause, "--max-symbols"));
        }
        Ok(codec)
    }
}

/// A name goes before a file of that name.
fn read_code(argument: &str, limits: &LimitFlags) -> Result<BlockCode> {
    let path = Path::new(argument);
    match argument.parse() {
        Ok(standard) => Ok(BlockCode::Standard(standard)),
        Err(_) if argument.trim_start().starts_with('{') => read_document(argument, limits),
        Err(_) if path.exists() => read_document(
            &read_text(Some(path), &mut io::empty(), limits.max_document_size)?,
            limits,
        ),
        Err(error @ CodeError::UnknownStandard { .. }) => {
            Err(Error::at("CODE", format_args!("there is no such file, and {error}")))
        }
        Err(error) => Err(Error::at("CODE", error)),
    }
}

fn read_document(text: &str, limits: &LimitFlags) -> Result<BlockCode> {
    let document = Object::new(Node::root(text)?, &["field", "code"])?;
    let (field, node) = (field_of(&document)?, document.required("code")?);
    let Some(standard) = read_standard(node)? else {
        let notation = Notation::new(field, limits.max_symbols);
        return Ok(BlockCode::Given(CodeKeys::read(node, &notation)?.build()?));
    };
    standard.settings(&field).map_err(|error| Error::at("field", error))?;
    Ok(BlockCode::Standard(standard))
}

/// Names the argument that the library's error is about.
fn refusal(error: listdecode::Error) -> Error {
    use listdecode::Error::{Bulk, RadiusTooLarge, TooFewBlocks};
    match error {
        Bulk(BulkError::Depth { .. }) => Error::at("--depth", error),
        Bulk(BulkError::FixedBitOrder) => Error::at("--lowest-bit-first", error),
        Bulk(BulkError::Shortening { .. }) => Error::at("--shorten", error),
        Bulk(BulkError::FixedLayout { standard, setting, .. }) => Error::at(
            format_args!("--{}", setting.replace('_', "-")),
            format_args!("the standard `{standard}` fixes its own layout"),
        ),
        RadiusTooLarge { errors, largest, obstacle, .. } => {
            let largest = largest.map_or(String::new(), |most| format!("; the most is {most}"));
            let cause =
                format_args!("{errors} errors in a block are out of reach: {obstacle}{largest}");
            match obstacle {
                Obstacle::Limit(resource) => {
                    Error::past_limit("--errors", cause, limit_flag(resource))
                }
                _ => Error::at("--errors", cause),
            }
        }
        TooFewBlocks { .. } => Error::at("--errors", error),
        _ => Error::at("CODE", error),
    }
}
