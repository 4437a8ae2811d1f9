//! The field, and its elements as one plane for each coordinate.

use crate::elements::description::Description;
use crate::interface::engine::{Elements, Engine};
use crate::table::transposed;
use crate::thresholds::{EXTENSION_CHUNK, EXTENSION_VECTOR_MIN_LEN};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use bytemuck::Pod;
use once_cell::race::OnceBox;

/// For each power of u in a product, the pairs of coordinates that give it.
type Meetings = Vec<Vec<(usize, usize)>>;

#[derive(Clone)]
pub struct Extension<B: Engine> {
    pub(super) base: B,
    pub(super) degree: usize,
    pub(super) stride: usize,
    /// The bytes of a coordinate within an element; the rest of the base's element is zero.
    pub(super) coordinate_bytes: usize,
    /// `u^d` as a sum of lower powers: the exponent and the coefficient of each nonzero term.
    pub(super) overflow: Vec<(usize, B::Element)>,
    meetings: Arc<OnceBox<Meetings>>,
    pub(super) basis: Option<Arc<BasisMatrices<B>>>,
}

/// Two matrices, row by row, that act on columns of coordinates.
pub(super) struct BasisMatrices<B: Engine> {
    pub(super) to_powers: Elements<B>,
    pub(super) from_powers: Elements<B>,
}

impl<B: Engine<Element: Pod>> Extension<B> {
    pub fn new(base: B, description: &Description, coordinate_bytes: usize, stride: usize) -> Self {
        let (degree, format) = (description.format.degree(), &base.description().format);
        let mut overflow = Vec::new();
        let terms = description.modulus[..degree].iter().enumerate();
        for (exponent, coefficient) in terms.filter(|(_, coefficient)| coefficient.bits() > 0) {
            let bytes = format.element_of(coefficient.clone()).expect("it is below the prime");
            overflow.push((exponent, base.neg(base.import(&bytes)[0])));
        }
        let matrix = |images: &[u8]| transposed(&base.import(images), degree).into();
        let basis = description.basis.as_ref().map(|basis| {
            Arc::new(BasisMatrices {
                to_powers: matrix(&basis.to_powers),
                from_powers: matrix(&basis.from_powers),
            })
        });
        Self { base, degree, stride, coordinate_bytes, overflow, meetings: Arc::default(), basis }
    }

    /// They are listed on first use, so that a field of high degree is quick to make.
    pub(super) fn meetings(&self) -> &Meetings {
        self.meetings.get_or_init(|| {
            let degree = self.degree;
            let mut meetings = vec![Vec::new(); 2 * degree - 1];
            for index in 0..degree * degree {
                meetings[index / degree + index % degree].push((index / degree, index % degree));
            }
            Box::new(meetings)
        })
    }

    /// A constant for the word engines, which makes each access a plain load or store.
    #[inline(always)]
    pub(super) fn coordinate_bytes(&self) -> usize {
        if size_of::<B::Element>() <= 8 { size_of::<B::Element>() } else { self.coordinate_bytes }
    }

    #[inline(always)]
    pub(super) fn get(&self, element: &[u64], index: usize) -> B::Element {
        let (mut coordinate, len) = (B::ZERO, self.coordinate_bytes());
        bytemuck::bytes_of_mut(&mut coordinate)[..len]
            .copy_from_slice(&bytemuck::cast_slice(element)[index * len..][..len]);
        coordinate
    }

    #[inline(always)]
    pub(super) fn set(&self, element: &mut [u64], index: usize, coordinate: B::Element) {
        let len = self.coordinate_bytes();
        bytemuck::cast_slice_mut(element)[index * len..][..len]
            .copy_from_slice(&bytemuck::bytes_of(&coordinate)[..len]);
    }

    /// Appends the planes of `elements`.
    pub(super) fn split(&self, elements: &[u64], planes: &mut Elements<B>) {
        for index in 0..self.degree {
            planes
                .extend(elements.chunks_exact(self.stride).map(|element| self.get(element, index)));
        }
    }

    pub(super) fn planes(&self, elements: &[u64]) -> Elements<B> {
        let mut planes = Wiped::with_capacity(elements.len() / self.stride * self.degree);
        self.split(elements, &mut planes);
        planes
    }

    /// Undoes [`Self::split`].
    pub(super) fn join(&self, planes: &[B::Element], out: &mut [u64]) {
        let len = out.len() / self.stride;
        for index in 0..self.degree {
            for (element, &coordinate) in
                out.chunks_exact_mut(self.stride).zip(&planes[index * len..])
            {
                self.set(element, index, coordinate);
            }
        }
    }

    /// Reduces the 2d - 1 planes of a product, and writes it.
    pub(super) fn join_product(&self, planes: &mut [B::Element], out: &mut [u64]) {
        let len = out.len() / self.stride;
        for power in (self.degree..2 * self.degree - 1).rev() {
            let (lower, top) = planes.split_at_mut(power * len);
            for &(exponent, coefficient) in &self.overflow {
                let plane = &mut lower[(power - self.degree + exponent) * len..][..len];
                self.base.add_scaled(plane, top, coefficient);
            }
        }
        self.join(planes, out);
    }

    /// Adds the product of a `matrix` of d rows with `planes`, each of `len` coordinates, to `out`.
    pub(super) fn apply(
        &self,
        matrix: &[B::Element],
        planes: &[B::Element],
        len: usize,
        out: &mut [B::Element],
    ) {
        let rows = matrix.chunks_exact(matrix.len() / self.degree);
        for (out, row) in out.chunks_exact_mut(len.max(1)).zip(rows) {
            self.base.add_weighted_rows(out, row, planes, len);
        }
    }

    /// The matrices of multiplication by each of the `factors`, side by side.
    pub(super) fn matrices<'a>(
        &self,
        factors: impl ExactSizeIterator<Item = &'a [u64]>,
    ) -> Elements<B> {
        let (base, degree, columns) = (&self.base, self.degree, factors.len() * self.degree);
        let mut matrix = Wiped::filled(B::ZERO, degree * columns);
        for (first, factor) in (0..).step_by(degree).zip(factors) {
            for row in 0..degree {
                matrix[row * columns + first] = self.get(factor, row);
            }
            // Each column is the one before times u.
            for column in first + 1..first + degree {
                for row in 1..degree {
                    matrix[row * columns + column] = matrix[(row - 1) * columns + column - 1];
                }
                let top = matrix[(degree - 1) * columns + column - 1];
                for &(row, coefficient) in &self.overflow {
                    let entry = &mut matrix[row * columns + column];
                    *entry = base.add(*entry, base.mul(top, coefficient));
                }
            }
        }
        matrix
    }

    /// Applies a scalar operation to each coordinate of `out` and the one of `other` beside it.
    #[inline(always)]
    pub(super) fn zip_with(
        &self,
        out: &mut [u64],
        other: &[u64],
        op: impl Fn(B::Element, B::Element) -> B::Element,
    ) {
        for (out, other) in out.chunks_mut(self.stride).zip(other.chunks(self.stride)) {
            for index in 0..self.degree {
                self.set(out, index, op(self.get(out, index), self.get(other, index)));
            }
        }
    }

    /// Whether planes repay their set-up. If so, the base's operations can take whole slices.
    pub(super) fn is_long(&self, elements: &[u64]) -> bool {
        elements.len() >= EXTENSION_VECTOR_MIN_LEN * self.stride
    }

    pub(super) fn change_basis(&self, matrix: &[B::Element], planes: &[B::Element]) -> Elements<B> {
        let mut changed = Wiped::filled(B::ZERO, planes.len());
        self.apply(matrix, planes, planes.len() / self.degree, &mut changed);
        changed
    }

    pub(super) fn chunk_words(&self) -> usize {
        EXTENSION_CHUNK * self.stride
    }

    /// The bytes of one chunk, outside the engine.
    pub(super) fn chunk_bytes(&self) -> usize {
        EXTENSION_CHUNK * self.degree * self.base.description().format.element_bytes()
    }
}
