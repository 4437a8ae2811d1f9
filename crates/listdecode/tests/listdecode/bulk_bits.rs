//! BCH blocks in bulk against a `Decoder` on their words, in every layout.

use listdecode::runtime::{Code, Decoder, FiniteField, Word};
use listdecode::{BulkCodec, BulkError, Corrections, Error, Standard};
use rand::{Rng, seq::index::sample};
use testkit::rng;

/// A modulus, alpha, the first root, the distance, and the bytes of data.
type Sizes = (u32, u16, usize, usize, usize);

/// Remainders of one to nine words, locators that are searched and factored, and a code without a corrector.
const CODES: [Sizes; 12] = [
    (0x25, 2, 1, 5, 2),
    (0x43, 2, 1, 9, 2),
    (0x43, 2, 0, 8, 3),
    (0x11D, 2, 1, 3, 30),
    (0x11D, 2, 5, 6, 20),
    (0x11D, 8, 1, 7, 7),
    (0x11D, 2, 1, 37, 16),
    (0x201B, 2, 1, 17, 512),
    (0x1_002D, 2, 1, 25, 100),
    (0x1_002D, 2, 0, 32, 60),
    (0x402B, 2, 1, 81, 256),
    (0x1053, 2, 1, 519, 20),
];

fn code((modulus, alpha, first_root, distance, bytes): Sizes) -> Code {
    let field = FiniteField::binary(modulus).unwrap();
    let builder = Code::bch(&field).alpha(&[alpha]).first_root(first_root).distance(distance);
    let longest = if alpha == 8 { 85 } else { (1 << modulus.ilog2()) - 1 };
    let parity = longest - builder.clone().blocks(longest).build().unwrap().dimension();
    builder.blocks(8 * bytes + parity).build().unwrap()
}

#[derive(Clone, Copy, Debug)]
struct Layout {
    depth: usize,
    is_reversed: bool,
    is_lowest_bit_first: bool,
}

impl Layout {
    /// The index in a frame of a bit of a block with so many bytes.
    fn index(self, block: usize, bit: usize, bytes: usize) -> usize {
        let sent = if self.is_reversed { 8 * bytes - 1 - bit } else { bit };
        8 * (sent / 8 * self.depth + block) + sent % 8
    }

    fn mask(self, index: usize) -> u8 {
        if self.is_lowest_bit_first { 1 << (index % 8) } else { 0x80 >> (index % 8) }
    }
}

/// One frame, whose blocks are damaged up to and past the radius.
fn check_frame(code: &Code, codec: &BulkCodec, layout: Layout, rng: &mut impl Rng) {
    let (length, bytes, half) =
        (code.blocks(), code.blocks().div_ceil(8), (code.distance() - 1) / 2);
    let data = Vec::from_iter((0..code.dimension() / 8 * layout.depth).map(|_| rng.r#gen::<u8>()));
    let mut frame = codec.encode(&data).unwrap();
    assert_eq!(codec.data(&frame).unwrap(), data);
    let (mut erasures, mut expected, mut repaired) = (Vec::new(), Vec::new(), frame.clone());
    for block in 0..layout.depth {
        let index = |bit| layout.index(block, bit, bytes);
        let read = |frame: &[u8]| {
            Vec::from_iter(
                (0..length)
                    .map(|bit| u64::from(frame[index(bit) / 8] & layout.mask(index(bit)) != 0)),
            )
        };
        let sent = read(&frame);
        assert_eq!(code.encode(&sent[..code.dimension()]).unwrap().symbols::<u64>(), sent);

        let erased = if rng.gen_ratio(1, 3) && codec.errors() == half {
            rng.gen_range(0..=2 * half + 2)
        } else {
            0
        };
        let radius = (erased == 0).then_some(codec.errors());
        let radius = radius.or((code.distance() - 1).checked_sub(erased).map(|left| left / 2));
        let errors =
            (radius.unwrap_or(0) + 1).saturating_sub(rng.gen_range(0..3) * rng.gen_range(0..=half));
        let places = sample(rng, length, (errors + erased).min(length)).into_vec();
        // Half of the erased bits are wrong, and all of the padding.
        for bit in places[erased / 2..].iter().copied().chain(length..8 * bytes) {
            frame[index(bit) / 8] ^= layout.mask(index(bit));
        }
        let mut word = Word::new(code.field(), 1, &read(&frame)).unwrap();
        for &bit in &places[..erased] {
            word.erase(bit).unwrap();
            erasures.push(index(bit));
        }
        let list = radius
            .map(|radius| Decoder::new(code).with_nearest(true).decode(&word, radius).unwrap());
        let nearest = list.and_then(|list| list.into_only().ok());
        let bits =
            nearest.as_ref().map_or(read(&frame), |entry| entry.codeword().unwrap().symbols());
        for bit in 0..8 * bytes {
            let (byte, mask) = (index(bit) / 8, layout.mask(index(bit)));
            let value = bits.get(bit).map_or(frame[byte] & mask, |&value| value as u8 * mask);
            repaired[byte] = repaired[byte] & !mask | value;
        }
        expected.push(nearest.map(|entry| {
            let mut wrong = Vec::from_iter(entry.wrong().iter().map(|&bit| index(bit)));
            wrong.sort_unstable();
            wrong
        }));
    }
    let mut corrections = Corrections::with_positions();
    codec.correct_with(&mut frame, &erasures, &mut corrections).unwrap();
    let found = (0..layout.depth).map(|block| corrections.positions(block).map(Vec::from));
    assert_eq!((Vec::from_iter(found), frame), (expected, repaired), "{code:?}, {layout:?}");
}

#[test]
fn blocks_become_what_a_decoder_finds() {
    let rng = &mut rng(1);
    for sizes in CODES {
        let whole = code(sizes);
        for trial in 0..if sizes.3 > 50 { 6 } else { 120 } {
            let layout = Layout {
                depth: 1 + trial % 3 / 2,
                is_reversed: rng.gen_ratio(1, 4),
                is_lowest_bit_first: rng.r#gen(),
            };
            let mut builder =
                BulkCodec::builder(&whole).depth(layout.depth).lowest_first(layout.is_reversed);
            builder = builder.lowest_bit_first(layout.is_lowest_bit_first);
            if trial % 5 == 0 && sizes.2 <= 1 {
                builder = builder.errors(sizes.3.div_ceil(2));
            }
            // A frame of depth 1 may be short without a word, as the last of a stream is.
            let cut = if rng.gen_ratio(1, 3) { rng.gen_range(0..sizes.4) } else { 0 };
            let codec = builder.shorten(if layout.depth > 1 { cut } else { 0 }).build().unwrap();
            check_frame(
                &code((sizes.0, sizes.1, sizes.2, sizes.3, sizes.4 - cut)),
                &codec,
                layout,
                rng,
            );
        }
    }
}

#[test]
fn many_sectors_in_one_call_and_in_wider_limbs() {
    let (codec, rng) =
        (BulkCodec::new(Standard::Bch { length: 4200, errors: 8 }).unwrap(), &mut rng(2));
    let data = Vec::from_iter((0..600 * 512 + 9).map(|_| rng.r#gen::<u8>()));
    let sent = codec.encode(&data).unwrap();
    let (mut frames, mut flipped) = (sent.clone(), Vec::new());
    for (block, frame) in frames.chunks_mut(codec.frame_len()).enumerate() {
        for bit in sample(rng, 8 * frame.len(), block % 9) {
            frame[bit / 8] ^= 0x80 >> (bit % 8);
            flipped.push(4200 * block + bit);
        }
    }
    flipped.sort_unstable();
    let mut wide = Vec::from_iter(frames.iter().map(|&byte| u32::from(byte)));
    let mut corrections = Corrections::with_positions();
    codec.correct_with(&mut frames, &[], &mut corrections).unwrap();
    assert!(
        frames == sent
            && (0..=600).flat_map(|block| corrections.positions(block).unwrap()).eq(&flipped)
    );
    assert_eq!(codec.block_of(flipped[flipped.len() - 1]), 600);
    assert_eq!(codec.correct(&mut wide).unwrap().failed().count(), 0);
    assert_eq!(codec.encode(&codec.data(&wide).unwrap()).unwrap(), wide);
}

#[test]
fn data_must_be_whole_bytes() {
    let refusal = BulkCodec::new(Standard::Pocsag).unwrap_err();
    assert!(matches!(refusal, Error::Bulk(BulkError::PartialByte { dimension: 21, .. })));
    let refusal = BulkCodec::builder(Standard::Dvb).lowest_bit_first(true).build().unwrap_err();
    assert!(matches!(refusal, Error::Bulk(BulkError::FixedBitOrder)));
}
