//! The hint for a stream whose every block failed: one other parameter under which its first frames decode.

use listdecode::runtime::Code;
use listdecode::{BulkCodec, Standard};

use super::code::{BlockCode, Framing};

/// So much of the stream's start is kept for this.
pub(crate) const SAMPLE_BYTES: usize = 64 << 10;
/// About so many blocks of it are tried.
const TRIED_BLOCKS: usize = 8;
/// Past so much parity, trying other parameters would take long.
const MAX_PARITY: usize = 512;
/// CCSDS's largest is 8.
const MAX_DEPTH: usize = 16;
/// Random bytes pass for a block less often than this, within the radius of a trial.
const MAX_STRAYS: f64 = 1e-6;

const CHECKLIST: &str = "every block failed. Check the code's modulus, alpha, first root and sizes, \
    --depth, --shorten and --lowest-first, and that the input starts at the first byte of a frame";

/// `sample` is the stream's first symbols, with the low byte first.
pub(crate) fn hint(framing: &Framing, codec: &BulkCodec, sample: &[u8]) -> String {
    let is_quick = codec.code().distance() <= MAX_PARITY + 1;
    let mut variants = variants(framing, codec.code()).into_iter().filter(|_| is_quick);
    match variants.find(|(_, variant)| decodes(variant, sample)) {
        Some((change, _)) => format!("every block failed, but the first ones decode {change}"),
        None => CHECKLIST.to_owned(),
    }
}

/// Each framing that differs in one way, and words for that way. A trial has its own radius, so that
/// goes first.
fn variants(framing: &Framing, code: &Code) -> Vec<(String, Framing)> {
    let is_lowest_first = !framing.is_lowest_first;
    let order = if is_lowest_first { "with --lowest-first" } else { "without --lowest-first" };
    let mut variants = vec![
        ("with a larger --errors".to_owned(), framing.clone()),
        (order.to_owned(), Framing { is_lowest_first, ..framing.clone() }),
    ];
    for depth in (1..=MAX_DEPTH).filter(|&depth| depth != framing.depth) {
        variants.push((format!("with --depth {depth}"), Framing { depth, ..framing.clone() }));
    }
    if code.family().is_binary() {
        let is_lowest_bit_first = !framing.is_lowest_bit_first;
        let change =
            format!("{} --lowest-bit-first", if is_lowest_bit_first { "with" } else { "without" });
        variants.push((change, Framing { is_lowest_bit_first, ..framing.clone() }));
        return variants;
    }
    let own = match framing.code {
        BlockCode::Standard(standard) => Some(standard),
        BlockCode::Given(_) => None,
    };
    for standard in siblings(own).into_iter().filter(|&standard| Some(standard) != own) {
        let code = BlockCode::Standard(standard);
        variants.push((format!("as `{standard}`"), Framing { code, ..framing.clone() }));
    }
    // A QR symbol's code is only that of one block.
    if !matches!(own, Some(Standard::Qr { .. })) {
        let roots = if code.field().size() <= 256u32.into() { 0..255 } else { 0..2 };
        for (root, other) in roots.filter_map(|root| Some((root, with_first_root(code, root)?))) {
            let variant =
                Framing { code: BlockCode::Given(other), shortening: 0, ..framing.clone() };
            variants.push((format!("with a cyclic code whose `first_root` is {root}"), variant));
        }
    }
    variants
}

/// The standards that are easily taken for this one.
fn siblings(standard: Option<Standard>) -> Vec<Standard> {
    use listdecode::QrLevel::{H, L, M, Q};
    match standard {
        Some(Standard::Qr { version, .. }) => {
            [L, M, Q, H].map(|level| Standard::Qr { version, level }).into()
        }
        _ => vec![
            Standard::Ccsds,
            Standard::Ccsds239,
            Standard::CcsdsConventional,
            Standard::Dvb,
            Standard::ReedSolomon { length: 255, dimension: 223 },
        ],
    }
}

fn with_first_root(code: &Code, root: usize) -> Option<Code> {
    let builder = Code::cyclic(code.field()).alpha(&code.alpha::<u8>()?).first_root(root);
    let blocks = code.blocks() + code.punctured().len();
    let builder = builder.blocks(blocks).dimension(code.dimension());
    builder.punctured(code.punctured().iter().copied()).build().ok().filter(|other| other != code)
}

/// Whether most of the first blocks decode, at a radius where chance cannot be the cause.
fn decodes(framing: &Framing, sample: &[u8]) -> bool {
    let Ok(widest) = framing.builder().build() else { return false };
    let mut codecs = (0..=widest.errors())
        .rev()
        .filter_map(|errors| framing.builder().errors(errors).build().ok());
    let Some(codec) = codecs.find(|codec| codec.strays() < MAX_STRAYS) else { return false };
    let frame_bytes = codec.frame_len() * codec.symbol_bytes();
    let frames = TRIED_BLOCKS.div_ceil(codec.depth()).min(sample.len() / frame_bytes);
    let mut bytes = sample[..frames * frame_bytes].to_vec();
    let Ok(corrections) = codec.correct(&mut bytes) else { return false };
    // A run of one symbol, as in erased flash, is a codeword of many codes.
    let width = codec.symbol_bytes();
    let is_blank = |frame: &[u8]| frame.chunks(width).all(|symbol| *symbol == frame[..width]);
    let blank = codec.depth() * bytes.chunks(frame_bytes).filter(|frame| is_blank(frame)).count();
    2 * (corrections.failed().count() + blank) < corrections.counts().len()
}
