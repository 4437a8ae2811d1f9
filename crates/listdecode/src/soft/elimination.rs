//! Gaussian elimination on columns of binary checks, in the order in which they come.

use crate::job::checks::ones;
use alloc::{vec, vec::Vec};

/// A change of basis that takes the independent columns so far to unit vectors. The last of those is the last bit of a row.
pub struct Elimination {
    /// Those in a row, which is an even number.
    words: usize,
    /// The bit of the next unit vector.
    next: usize,
    /// The image of each check.
    images: Vec<u64>,
    row: Vec<u64>,
}

/// The whole change of basis: the image of each value of each four checks.
pub struct BasisChange {
    words: usize,
    tables: Vec<u64>,
}

impl Elimination {
    pub fn new(checks: usize, words: usize) -> Self {
        let (next, mut images) = (64 * words - checks, vec![0; checks * words]);
        for (image, bit) in images.chunks_mut(words).zip(next..) {
            image[bit / 64] = 1 << (bit % 64);
        }
        Self { words, next, images, row: vec![0; words] }
    }

    pub fn is_whole(&self) -> bool {
        self.next == 64 * self.words
    }

    /// Takes a column, and says whether it is independent of the earlier ones.
    pub fn add(&mut self, column: &[u64]) -> bool {
        // Short rows stay in registers.
        let is_new = match self.words {
            2 => add_column(&mut self.images, &mut [0; 2], column, self.next),
            4 => add_column(&mut self.images, &mut [0; 4], column, self.next),
            _ => add_column(&mut self.images, &mut self.row, column, self.next),
        };
        self.next += usize::from(is_new);
        is_new
    }

    pub fn finish(mut self) -> BasisChange {
        let words = self.words;
        self.images.resize(self.images.len().next_multiple_of(4 * words), 0);
        let mut tables = vec![0; 4 * self.images.len()];
        for (table, images) in tables.chunks_mut(16 * words).zip(self.images.chunks(4 * words)) {
            for (bit, image) in images.chunks(words).enumerate() {
                let (known, new) = table.split_at_mut(words << bit);
                for (new, known) in new.chunks_exact_mut(words).zip(known.chunks_exact(words)) {
                    (0..words).for_each(|index| new[index] = known[index] ^ image[index]);
                }
            }
        }
        BasisChange { words, tables }
    }
}

impl BasisChange {
    /// Appends the image of a column.
    pub fn push_image(&self, column: &[u64], rows: &mut Vec<u64>) {
        let pairs = self.tables.as_chunks::<2>().0;
        for pair in 0..self.words / 2 {
            let mut sum = [0; 2];
            for (index, table) in pairs.chunks_exact(8 * self.words).enumerate() {
                let value = column[index / 16] >> (4 * (index % 16)) & 15;
                add(&mut sum, &table[value as usize * self.words / 2 + pair]);
            }
            rows.extend(sum);
        }
    }
}

#[inline(always)]
fn add_column(images: &mut [u64], row: &mut [u64], column: &[u64], next: usize) -> bool {
    let words = row.len();
    row.fill(0);
    ones(column).for_each(|check| add(row, &images[check * words..][..words]));
    let (word, mask) = (next / 64, 1 << (next % 64));
    let unused = |index: usize| if index == word { row[index] & !(mask - 1) } else { row[index] };
    let Some(other) = (word..words).find(|&index| unused(index) != 0) else { return false };
    // A map `x + f(x) (row + unit)` with `f(row) = f(unit) = 1` is invertible, and takes the row to the unit vector.
    let other_mask = if row[word] & mask == 0 { unused(other).isolate_lowest_one() } else { 0 };
    row[word] ^= mask;
    for image in images.chunks_exact_mut(words) {
        let is_hit = (image[word] & mask != 0) != (image[other] & other_mask != 0);
        let all = u64::from(is_hit).wrapping_neg();
        (0..words).for_each(|index| image[index] ^= row[index] & all);
    }
    true
}

#[inline(always)]
pub fn add(sum: &mut [u64], row: &[u64]) {
    sum.iter_mut().zip(row).for_each(|(sum, word)| *sum ^= word);
}
