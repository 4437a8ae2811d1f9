//! Linear algebra over GF(2), on words of bits.

use alloc::{vec, vec::Vec};

/// The sum of `images[i]` over the bits i of `word`.
pub fn image<W: Copy + Into<u64>>(images: &[W], word: u64) -> u64 {
    let terms = images.iter().enumerate().filter(|(bit, _)| word >> bit & 1 == 1);
    terms.fold(0, |sum, (_, &image)| sum ^ image.into())
}

/// Every sum of the `images`, in the order of the words whose bits select them.
pub fn span<T: Copy>(zero: T, images: &[T], add: impl Fn(T, T) -> T) -> Vec<T> {
    let mut sums = vec![zero; 1 << images.len()];
    for (bit, &image) in images.iter().enumerate() {
        let (known, rest) = sums.split_at_mut(1 << bit);
        rest.iter_mut().zip(known).for_each(|(out, sum)| *out = add(*sum, image));
    }
    sums
}

/// The sum of two maps, which is the XOR of their bytes.
#[inline(always)]
pub fn add_maps<Map: bytemuck::Pod>(mut sum: Map, map: Map) -> Map {
    for (sum, byte) in bytemuck::bytes_of_mut(&mut sum).iter_mut().zip(bytemuck::bytes_of(&map)) {
        *sum ^= byte;
    }
    sum
}

/// A map on 8 bits, as the images of a byte's low four bits and of its high four.
pub fn byte_tables(images: [u8; 8]) -> [[u8; 16]; 2] {
    let mut tables = [[0; 16]; 2];
    for (table, images) in tables.iter_mut().zip(images.chunks(4)) {
        for bits in 1..16usize {
            table[bits] = table[bits & (bits - 1)] ^ images[bits.trailing_zeros() as usize];
        }
    }
    tables
}

/// A map on 16 bits, for byte shuffles.
///
/// Tables for the low four bits of a byte and for the high four: first those that keep a byte
/// in its place, then those that cross. Each has a half for low bytes and one for high bytes.
pub type NibbleTables = [[[u8; 16]; 2]; 4];

/// The map that takes bit i to `images[i]`.
pub fn nibble_tables(images: [u16; 16]) -> NibbleTables {
    let table = |from: usize, to: usize| {
        core::array::from_fn(|bits| (image(&images[from..from + 4], bits as u64) >> to) as u8)
    };
    [
        [table(0, 0), table(8, 8)],
        [table(4, 0), table(12, 8)],
        [table(0, 8), table(8, 0)],
        [table(4, 8), table(12, 0)],
    ]
}

#[inline(always)]
pub fn add<const N: usize>(a: [u64; N], b: [u64; N]) -> [u64; N] {
    core::array::from_fn(|index| a[index] ^ b[index])
}

/// The vector with only this bit.
pub fn unit<const N: usize>(bit: usize) -> [u64; N] {
    core::array::from_fn(|index| u64::from(index == bit / 64) << (bit % 64))
}

/// Solves for vectors of `N` words with a given image under a linear map.
pub struct Preimages<const N: usize> {
    /// Each has a bit that is clear in the images of all later ones.
    pivots: Vec<EchelonRow<N>>,
}

struct EchelonRow<const N: usize> {
    bit: usize,
    image: [u64; N],
    preimage: [u64; N],
}

impl<const N: usize> Preimages<N> {
    /// For the map that takes bit i to the i-th of the `images`.
    pub fn new(images: impl Iterator<Item = [u64; N]>) -> Self {
        let mut solver = Self { pivots: Vec::new() };
        for (index, image) in images.enumerate() {
            let (image, others) = solver.eliminate(image);
            if let Some(word) = image.iter().position(|&word| word != 0) {
                let bit = 64 * word + image[word].trailing_zeros() as usize;
                solver.pivots.push(EchelonRow { bit, image, preimage: add(others, unit(index)) });
            }
        }
        solver
    }

    /// A vector with this image, which is in the map's range.
    pub fn of(&self, image: [u64; N]) -> [u64; N] {
        self.eliminate(image).1
    }

    /// What the pivots leave of an image, and a preimage of the part that they take.
    fn eliminate(&self, mut rest: [u64; N]) -> ([u64; N], [u64; N]) {
        let mut taken = [0; N];
        for EchelonRow { bit, image, preimage } in &self.pivots {
            if rest[bit / 64] >> (bit % 64) & 1 == 1 {
                (rest, taken) = (add(rest, *image), add(taken, *preimage));
            }
        }
        (rest, taken)
    }
}

/// Elements 1 to `N` of a Cantor basis, in a field whose degree is a power of two above `N`.
/// Element 0 is one, and each is `z^2 + z` for the next.
pub fn cantor_basis<const N: usize>(degree: usize, square: impl Fn(u64) -> u64) -> [u64; N] {
    let solver = Preimages::new((0..degree).map(|bit| [square(1 << bit) ^ 1 << bit]));
    let mut element = 1;
    core::array::from_fn(|_| {
        [element] = solver.of([element]);
        element
    })
}
