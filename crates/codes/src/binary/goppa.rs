//! Goppa codes: the bits with `sum c_i / (x - a_i) = 0` modulo a squarefree polynomial g of degree t.
//!
//! Bits that satisfy this modulo g do so modulo `g^2`. Those are the checks `sum c_i a_i^u / g(a_i)^2 = 0` for u below
//! 2t, of the parent whose multipliers are `g(a_i)^2` over the product of `a_i - a_j`.
//!
//! Which positions are parity is a matter of linear algebra over GF(2), on the t checks of g itself.

use crate::error::Error;
use crate::selection::prepare;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Wiped, read_words};
use fieldpoly::raw::euclid::gcd;
use fieldpoly::raw::vandermonde::power_rows;
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector, dense};

/// The most that the length times the square of the binary checks may be. Elimination then takes seconds.
const MAX_ELIMINATION: u128 = 1 << 40;

/// The checks of a Goppa code.
pub struct Goppa {
    /// Without trailing zeros, as bytes.
    pub polynomial: Vec<u8>,
    /// Those of the parent, as bytes.
    pub(crate) multipliers: Vec<u8>,
    pub(super) message_positions: Vec<usize>,
    /// The checks of each position, end to end, as so many words.
    columns: Vec<u64>,
    words: usize,
    /// One for each position of parity, from the last.
    pivots: Vec<Pivot>,
}

/// A column of parity, less a sum of later ones.
struct Pivot {
    position: usize,
    /// A bit that it has, and no pivot after it.
    bit: usize,
    /// The checks, and then a bit for each pivot whose column is in the sum.
    row: Vec<u64>,
}

impl Goppa {
    /// From the bytes of the points, and of a polynomial without trailing zeros.
    pub(crate) fn new(ring: &Ring, points: &[u8], polynomial: Vec<u8>) -> Result<Self, Error> {
        let (format, g) = (ring.format(), ring.import(&polynomial));
        let (blocks, degree) = (format.count(points), g.len().saturating_sub(1));
        check_sizes(blocks, degree, format.degree())?;
        let repeated = gcd(ring, g.as_slice(), dense::derivative(ring, g.as_slice()).trimmed());
        if repeated.len() > 1 {
            return Err(Error::NotSquarefree { degree: (repeated.len() - 1) / 2 });
        }
        let points = prepare(ring, ring.import(points), 1)?;
        let mut values = points.evaluate(ring, g.as_slice());
        if let Some(&block) = values.as_slice().zeros().first() {
            return Err(Error::RootAmongPoints { block });
        }
        let mut multipliers = points.weights(ring).clone();
        ring.mul_assign(&mut multipliers, &values);
        ring.mul_assign(&mut multipliers, &values);
        ring.invert_all(&mut values);

        let words = (degree * format.element_bytes()).div_ceil(8);
        let mut code = Self {
            polynomial,
            multipliers: ring.export(multipliers),
            message_positions: Vec::new(),
            columns: columns(ring, values, points.points(), degree),
            words,
            pivots: Vec::new(),
        };
        code.eliminate(degree * format.degree());
        if code.message_positions.is_empty() {
            return Err(Error::NoMessageBits { blocks });
        }
        Ok(code)
    }

    /// The parity is the positions whose columns add up to those of the message.
    pub(super) fn encode(&self, ring: &Ring, message: &Vector) -> Vector {
        let mut codeword = ring.zeros(self.columns.len() / self.words);
        let mut row = Wiped::filled(0, 2 * self.words);
        for (index, &position) in self.message_positions[..message.len()].iter().enumerate() {
            if !message.is_zero_at(index) {
                codeword.set(position, ring.one());
                add(&mut row, self.column(position));
            }
        }
        self.reduce(&mut row);
        for (index, pivot) in self.pivots.iter().enumerate() {
            if bit_at(&row[self.words..], index) {
                codeword.set(pivot.position, ring.one());
            }
        }
        codeword
    }

    /// A position's column says which pivots' columns add up to its own.
    pub(super) fn write_checks(&self, columns: &mut [u64], words: usize) {
        for (position, column) in columns.chunks_mut(words).enumerate() {
            let mut row = vec![0; 2 * self.words];
            add(&mut row, self.column(position));
            self.reduce(&mut row);
            add(column, &row[self.words..]);
        }
    }

    /// A position is parity if its column is independent of the later ones. There are so many `checks`.
    fn eliminate(&mut self, checks: usize) {
        for position in (0..self.columns.len() / self.words).rev() {
            match (self.pivots.len() < checks).then(|| self.pivot_at(position)).flatten() {
                Some(pivot) => self.pivots.push(pivot),
                None => self.message_positions.push(position),
            }
        }
        self.message_positions.reverse();
    }

    fn pivot_at(&self, position: usize) -> Option<Pivot> {
        let (mut row, index) = (vec![0; 2 * self.words], self.pivots.len());
        add(&mut row, self.column(position));
        row[self.words + index / 64] = 1 << (index % 64);
        self.reduce(&mut row);
        let word = row[..self.words].iter().position(|&word| word != 0)?;
        Some(Pivot { position, bit: 64 * word + row[word].trailing_zeros() as usize, row })
    }

    fn reduce(&self, row: &mut [u64]) {
        for pivot in &self.pivots {
            if bit_at(row, pivot.bit) {
                add(row, &pivot.row);
            }
        }
    }

    fn column(&self, position: usize) -> &[u64] {
        &self.columns[position * self.words..][..self.words]
    }
}

fn check_sizes(blocks: usize, degree: usize, field_degree: usize) -> Result<(), Error> {
    let checks = degree.saturating_mul(field_degree);
    if degree == 0 {
        Err(Error::ConstantPolynomial)
    } else if blocks <= 2 * degree {
        Err(Error::NoMessageBits { blocks })
    } else if (checks as u128).pow(2).saturating_mul(blocks as u128) > MAX_ELIMINATION {
        Err(Error::TooManyChecks { blocks, checks })
    } else {
        Ok(())
    }
}

/// For each point a and its `first` element c, the bits of `c a^u` for u below the `degree`.
fn columns(ring: &Ring, first: Vector, points: Slice<'_>, degree: usize) -> Vec<u64> {
    let rows = power_rows(ring, first, points, degree);
    let bytes = ring.export(rows.as_slice().transposed(points.len()));
    let len = bytes.len() / points.len();
    let mut columns = vec![0; points.len() * len.div_ceil(8)];
    for (column, bytes) in columns.chunks_mut(len.div_ceil(8)).zip(bytes.chunks(len)) {
        read_words(bytes, column);
    }
    columns
}

fn add(row: &mut [u64], other: &[u64]) {
    row.iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
}

fn bit_at(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 == 1
}
