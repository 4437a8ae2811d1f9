//! Planes for a field that contains the [long field](super::long_field), as those of 64, 128, 192
//! and 256 bits do.
//!
//! Such a field is spanned over that subfield K by `1, x, .., x^(N - 1)`. Its coordinates there are
//! pieces of 64 bits whose products need no room to spare, so it takes half the planes.
//!
//! K is matched with the long field through a tower: `u_(i + 1)^2 + u_(i + 1) = u_1 .. u_i`. Each
//! equation has two conjugate roots, so the products of `u_1, .., u_6` multiply alike in both.

use super::carryless::LargeKernels;
use super::linear::{self, Preimages};
use super::long_field;
use alloc::{boxed::Box, vec::Vec};

/// The ways between elements, which lie as for the packed engine, and their coordinates over K.
pub trait Coordinates: Send + Sync {
    /// Writes coordinate j of each element to the j-th of the equal parts of `planes`.
    fn split(&self, elements: &[u64], planes: &mut [u64]);
    /// Sets `out[i]` to the sum of `planes[j][i] x^j`.
    fn join(&self, out: &mut [u64], planes: &[&[u64]]);
}

/// Whether a field of this degree has [`coordinates`].
pub fn applies(degree: usize) -> bool {
    degree.is_multiple_of(64) && degree <= 256
}

/// For the field of these kernels.
pub fn coordinates(kernels: &dyn LargeKernels, degree: usize) -> Box<dyn Coordinates> {
    match degree / 64 {
        1 => Box::new(CoordinateTables::<1, 2>::new(kernels)),
        2 => Box::new(CoordinateTables::<2, 2>::new(kernels)),
        3 => Box::new(CoordinateTables::<3, 4>::new(kernels)),
        _ => Box::new(CoordinateTables::<4, 4>::new(kernels)),
    }
}

/// For elements of `N` words that lie `STRIDE` apart.
struct CoordinateTables<const N: usize, const STRIDE: usize> {
    /// One for each word of an element, and one for each plane of a product.
    split: Vec<WordMap<N>>,
    join: Vec<WordMap<N>>,
}

impl<const N: usize, const STRIDE: usize> CoordinateTables<N, STRIDE> {
    fn new(kernels: &dyn LargeKernels) -> Self {
        let mul = |a: [u64; N], b: [u64; N]| {
            let padded = |words: [u64; N]| -> [u64; STRIDE] {
                core::array::from_fn(|index| words.get(index).copied().unwrap_or(0))
            };
            let mut product = padded(a);
            kernels.mul_assign(&mut product, &padded(b));
            core::array::from_fn(|index| product[index])
        };
        let own = tower_basis(mul);
        let in_long = Preimages::new(tower_basis(|[a], [b]| [long_field::mul(a, b)]).into_iter());
        let embed = |bit| {
            let [selected] = in_long.of(linear::unit(bit));
            let terms = (0..64).filter(|index| selected >> index & 1 == 1);
            terms.fold([0; N], |sum, index| linear::add(sum, own[index]))
        };
        // Entry 64 j + i is bit i of the long field, times x^j.
        let mut images: Vec<_> = (0..64).map(embed).collect();
        for index in 0..64 * (2 * N - 2) {
            images.push(mul(images[index], linear::unit(1)));
        }
        let solver = Preimages::new(images[..64 * N].iter().copied());
        let inverse: Vec<_> = (0..64 * N).map(|bit| solver.of(linear::unit(bit))).collect();
        Self {
            split: inverse.chunks(64).map(WordMap::new).collect(),
            join: images.chunks(64).map(WordMap::new).collect(),
        }
    }
}

impl<const N: usize, const STRIDE: usize> Coordinates for CoordinateTables<N, STRIDE> {
    fn split(&self, elements: &[u64], planes: &mut [u64]) {
        let (len, maps) = (planes.len() / N, &self.split[..N]);
        for (index, element) in elements.as_chunks::<STRIDE>().0.iter().enumerate() {
            let mut sum = [0; N];
            maps.iter().zip(element).for_each(|(map, &word)| map.add_image(&mut sum, word));
            for (plane, coordinate) in sum.into_iter().enumerate() {
                planes[plane * len + index] = coordinate;
            }
        }
    }

    /// A plane at a time, so that its table stays in the cache.
    fn join(&self, out: &mut [u64], planes: &[&[u64]]) {
        out.fill(0);
        for (map, plane) in self.join.iter().zip(planes) {
            for (element, &word) in out.as_chunks_mut::<STRIDE>().0.iter_mut().zip(*plane) {
                map.add_image(element.first_chunk_mut().expect("a stride holds an element"), word);
            }
        }
    }
}

/// The 64 products of `u_1, .., u_6`, in a field of `N` words.
fn tower_basis<const N: usize>(mul: impl Fn([u64; N], [u64; N]) -> [u64; N]) -> Vec<[u64; N]> {
    let units = (0..64 * N).map(linear::unit);
    let solver = Preimages::new(units.map(|z| linear::add(mul(z, z), z)));
    let mut basis = Vec::from([linear::unit(0)]);
    while basis.len() < 64 {
        let root = solver.of(basis[basis.len() - 1]);
        for index in 0..basis.len() {
            basis.push(mul(basis[index], root));
        }
    }
    basis
}

/// A linear map from one word to `N`, as the images of each value of each byte.
struct WordMap<const N: usize>(Vec<[u64; N]>);

impl<const N: usize> WordMap<N> {
    fn new(images: &[[u64; N]]) -> Self {
        Self(
            images.chunks(8).flat_map(|images| linear::span([0; N], images, linear::add)).collect(),
        )
    }

    #[inline(always)]
    fn add_image(&self, sum: &mut [u64; N], word: u64) {
        let (tables, mut total) = (&self.0[..8 * 256], *sum);
        for (index, byte) in word.to_le_bytes().into_iter().enumerate() {
            total = linear::add(total, tables[256 * index + usize::from(byte)]);
        }
        *sum = total;
    }
}
