//! Cooley and Tukey's transform, from operations on slices. It serves the fields that have roots of
//! unity but no transform of their own, and tables of any field.
//!
//! A *table* is a polynomial whose coefficients are lines of `width` elements. Node i of a level
//! splits a residue modulo `x^2m - t²` into those modulo `x^m - t` and `x^m + t`, where t is twiddle i.
//! So each node is a few operations on whole halves, and the values come in bit-reversed order.

use super::dense;
use super::vandermonde::power_rows;
use crate::thresholds::{BUTTERFLY_RUN_BYTES, MIN_TWO_PASS_SIZE};
use alloc::{boxed::Box, vec::Vec};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Scalar, SliceMut, Vector};
use once_cell::race::OnceBox;

/// The transforms of each size that divides a power of two.
pub struct Butterflies {
    size: usize,
    forward: Twiddles,
    inverse: Twiddles,
}

/// The tables of one direction, each built when it is first needed.
struct Twiddles {
    /// Its order is the largest size.
    root: Scalar,
    /// For each logarithm of a size, half as many twiddles. They are negated, which saves a copy.
    by_size: Vec<OnceBox<Vector>>,
    /// For each of those, the factors between two passes.
    twists: Vec<OnceBox<Vector>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

/// The levels of one transform.
struct Pass<'a> {
    ring: &'a Ring,
    direction: Direction,
    twiddles: &'a Vector,
    width: usize,
}

impl Butterflies {
    /// For a `root` whose order is `size`, a power of two.
    pub fn new(ring: &Ring, root: &Scalar, size: usize) -> Self {
        let unbuilt = || (0..=size.ilog2()).map(|_| OnceBox::new()).collect();
        let tables = |root| Twiddles { root, by_size: unbuilt(), twists: unbuilt() };
        Self { size, forward: tables(root.clone()), inverse: tables(ring.pow(root, size - 1)) }
    }

    /// The points of the largest transform, in its order. A smaller one has the first of them.
    pub fn roots(&self, ring: &Ring) -> Vector {
        reversed_powers(ring, &self.forward.root, self.size)
    }

    /// Replaces a table's coefficients by its values. Its lines number a power of two.
    pub fn forward(&self, ring: &Ring, table: &mut Vector, width: usize) {
        let size = table.len() / width;
        if width > 1 || size < MIN_TWO_PASS_SIZE {
            return self.pass(ring, Direction::Forward, table, width);
        }
        let [cosets, coset_size] = sides(size);
        self.pass(ring, Direction::Forward, table, coset_size);
        *table = table.as_slice().transposed(coset_size);
        ring.mul_assign(&mut *table, self.twists(ring, &self.forward, size));
        self.pass(ring, Direction::Forward, table, cosets);
        *table = table.as_slice().transposed(cosets);
    }

    /// Undoes [`Self::forward`] but for a factor of the number of lines.
    pub fn inverse(&self, ring: &Ring, table: &mut Vector, width: usize) {
        let size = table.len() / width;
        if width > 1 || size < MIN_TWO_PASS_SIZE {
            return self.pass(ring, Direction::Inverse, table, width);
        }
        let [cosets, coset_size] = sides(size);
        *table = table.as_slice().transposed(coset_size);
        self.pass(ring, Direction::Inverse, table, cosets);
        ring.mul_assign(&mut *table, self.twists(ring, &self.inverse, size));
        *table = table.as_slice().transposed(cosets);
        self.pass(ring, Direction::Inverse, table, coset_size);
    }

    fn pass(&self, ring: &Ring, direction: Direction, table: &mut Vector, width: usize) {
        let tables = if direction == Direction::Forward { &self.forward } else { &self.inverse };
        let size = table.len() / width;
        let twiddles = tables.by_size[size.ilog2() as usize].get_or_init(|| {
            let root = ring.pow(&tables.root, self.size / size);
            let twiddles = reversed_powers(ring, &root, size.div_ceil(2));
            Box::new(dense::scaled(ring, twiddles, ring.minus_one()))
        });
        Pass { ring, direction, twiddles, width }.on_threads(table.part_mut(..), 0);
    }

    /// The first pass leaves a residue for each coset of a subgroup. The powers of the coset's first
    /// point move it to the subgroup, so that the second pass has the same twiddles for them all.
    fn twists<'a>(&self, ring: &Ring, tables: &'a Twiddles, size: usize) -> &'a Vector {
        tables.twists[size.ilog2() as usize].get_or_init(|| {
            let [cosets, coset_size] = sides(size);
            let firsts = reversed_powers(ring, &ring.pow(&tables.root, self.size / size), cosets);
            let ones = ring.repeated(ring.one(), cosets);
            Box::new(power_rows(ring, ones, firsts.as_slice(), coset_size))
        })
    }
}

impl Pass<'_> {
    /// A node and those below it.
    fn on_threads(&self, mut table: SliceMut<'_>, node: usize) {
        let (ring, len) = (self.ring, table.len());
        let work = ring.tuning().products_work(len) / 2 * (len / self.width).ilog2() as usize;
        let run = (BUTTERFLY_RUN_BYTES / ring.stride()).clamp(1, len);
        let mut scratch = ring.zeros(run);
        if parallel::threads(work) == 1 {
            return self.in_turn(table, node, &mut scratch);
        }
        self.around_halves(table.part_mut(..), node, &mut scratch, &mut |low, high, _| {
            let halves =
                (|| self.on_threads(low, 2 * node), || self.on_threads(high, 2 * node + 1));
            parallel::join(work, halves.0, halves.1);
        });
    }

    fn in_turn(&self, table: SliceMut<'_>, node: usize, scratch: &mut Vector) {
        if table.len() > self.width {
            self.around_halves(table, node, scratch, &mut |low, high, scratch| {
                self.in_turn(low, 2 * node, scratch);
                self.in_turn(high, 2 * node + 1, scratch);
            });
        }
    }

    /// A node's own butterflies, before or after the nodes `below` it.
    fn around_halves(
        &self,
        table: SliceMut<'_>,
        node: usize,
        scratch: &mut Vector,
        below: &mut impl FnMut(SliceMut<'_>, SliceMut<'_>, &mut Vector),
    ) {
        let half = table.len() / 2;
        let (mut low, mut high) = table.split_at(half);
        if self.direction == Direction::Forward {
            self.butterflies(low.part_mut(..), high.part_mut(..), node, scratch);
            below(low, high, scratch);
        } else {
            below(low.part_mut(..), high.part_mut(..), scratch);
            self.butterflies(low, high, node, scratch);
        }
    }

    /// From (a, b) to `(a + t b, a - t b)`, or back to `(a + b, t (a - b))`. The first twiddle is one.
    fn butterflies(
        &self,
        low: SliceMut<'_>,
        high: SliceMut<'_>,
        node: usize,
        scratch: &mut Vector,
    ) {
        let (ring, minus_twiddle, run) = (self.ring, self.twiddles.at(node), scratch.len());
        for (low, mut high) in low.chunks(run).zip(high.chunks(run)) {
            let mut term = scratch.part_mut(..high.len());
            // A short polynomial leaves the first levels nothing to add.
            if self.direction == Direction::Forward && high.as_slice().is_zero() {
                high.copy_from(&low);
            } else if node == 0 {
                term.copy_from(&high);
                high.copy_from(&low);
                ring.sub_assign(high, &term);
                ring.add_assign(low, &term);
            } else if self.direction == Direction::Forward {
                ring.scale(&mut high, minus_twiddle);
                term.copy_from(&high);
                ring.add_assign(high, &low);
                ring.sub_assign(low, &term);
            } else {
                term.copy_from(&high);
                ring.sub_assign(&mut high, &low);
                ring.add_assign(low, &term);
                ring.scale(high, minus_twiddle);
            }
        }
    }
}

/// An index below `size`, a power of two, with its bits reversed.
pub fn bit_reversed(index: usize, size: usize) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - size.ilog2())
}

/// The first powers of `base`, in bit-reversed order. Their `count` is a power of two.
pub fn reversed_powers(ring: &Ring, base: &Scalar, count: usize) -> Vector {
    let powers = ring.powers(ring.one(), base, count);
    powers.as_slice().gather((0..count).map(|index| bit_reversed(index, count)))
}

/// Single elements would leave the last levels without slices, so they are taken as a square.
fn sides(size: usize) -> [usize; 2] {
    let side = 1 << (size.ilog2() / 2);
    [side, size / side]
}
