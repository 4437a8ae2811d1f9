//! Linear systems over GF(2) whose unknowns are the bits of an element.

use fieldengine::internal::{Wiped, read_words, write_words};

/// The most unknowns.
pub const MAX_BITS: usize = 256;

/// The `images` are those of each of the `bits` under a linear map, and then a target, all as bytes.
/// Returns a basis of the kernel, and then one preimage of the target, if it has any.
pub fn solve(images: &[u8], bits: usize) -> Option<Wiped<u8>> {
    match bits {
        ..=64 => eliminate::<1>(images, bits),
        65..=128 => eliminate::<2>(images, bits),
        _ => eliminate::<4>(images, bits),
    }
}

/// An image, and an element that has it.
#[derive(Clone, Copy)]
struct BitRow<const WORDS: usize> {
    image: [u64; WORDS],
    preimage: [u64; WORDS],
}

fn eliminate<const WORDS: usize>(images: &[u8], bits: usize) -> Option<Wiped<u8>> {
    let len = bits.div_ceil(8);
    let mut rows = Wiped::filled(BitRow { image: [0; WORDS], preimage: [0; WORDS] }, bits + 1);
    for (row, image) in rows.iter_mut().zip(images.chunks_exact(len)) {
        read_words(image, &mut row.image);
    }
    for (bit, row) in rows[..bits].iter_mut().enumerate() {
        row.preimage[bit / 64] = 1 << (bit % 64);
    }

    let mut solutions = Wiped::with_capacity(images.len());
    for index in 0..=bits {
        let pivot = rows[index];
        let Some(word) = pivot.image.iter().position(|&word| word != 0) else {
            let start = solutions.len();
            solutions.resize(start + len, 0);
            write_words(&pivot.preimage, &mut solutions[start..]);
            continue;
        };
        if index == bits {
            return None;
        }
        let place = pivot.image[word].trailing_zeros();
        for row in &mut rows[index + 1..] {
            // A branch would be mispredicted half of the time.
            let mask = (row.image[word] >> place & 1).wrapping_neg();
            for word in 0..WORDS {
                row.image[word] ^= pivot.image[word] & mask;
                row.preimage[word] ^= pivot.preimage[word] & mask;
            }
        }
    }
    Some(solutions)
}
