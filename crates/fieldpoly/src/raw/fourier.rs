//! A transform whose size is a power of two, by the field's own kernels or by butterflies.

use super::butterflies::Butterflies;
use super::dense;
use alloc::sync::Arc;
use fieldengine::ring::{AsSlice, Ring, Scalar, Transform, Vector};

pub struct Fourier {
    size: usize,
    kernel: FourierKernel,
}

enum FourierKernel {
    /// Only for lines of one element.
    Own(Transform),
    Butterflies(Arc<Butterflies>),
}

impl Fourier {
    /// The field's own, if it has one.
    pub fn own(ring: &Ring, size: usize) -> Option<Self> {
        Some(Self { size, kernel: FourierKernel::Own(ring.dft(size)?) })
    }

    /// For a `root` whose order is the size.
    pub fn by_butterflies(ring: &Ring, root: &Scalar, size: usize) -> Self {
        let butterflies = Arc::new(Butterflies::new(ring, root, size));
        Self { size, kernel: FourierKernel::Butterflies(butterflies) }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn as_own(&self) -> Option<&Transform> {
        match &self.kernel {
            FourierKernel::Own(dft) => Some(dft),
            FourierKernel::Butterflies(_) => None,
        }
    }

    /// The smallest of its kind that has at least so many points, which are no more than its own.
    pub fn smallest(&self, ring: &Ring, points: usize) -> Self {
        let size = points.next_power_of_two();
        match &self.kernel {
            FourierKernel::Own(_) => {
                Self::own(ring, size).unwrap_or_else(|| self.smallest(ring, 2 * size))
            }
            FourierKernel::Butterflies(butterflies) => {
                Self { size, kernel: FourierKernel::Butterflies(butterflies.clone()) }
            }
        }
    }

    /// The roots of unity, in the order of its values. That permutes the bits of the exponent.
    pub fn roots(&self, ring: &Ring) -> Vector {
        match &self.kernel {
            FourierKernel::Own(dft) => {
                let mut roots = dense::padded(ring, ring.one().as_slice(), 1, self.size);
                dft.forward(&mut roots);
                roots
            }
            FourierKernel::Butterflies(all) => dense::resized(ring, all.roots(ring), self.size),
        }
    }

    /// Replaces the coefficients in a table of `size` lines by its values.
    pub fn forward(&self, ring: &Ring, table: &mut Vector) {
        match &self.kernel {
            FourierKernel::Own(dft) => dft.forward(table),
            FourierKernel::Butterflies(all) => all.forward(ring, table, table.len() / self.size),
        }
    }

    /// Undoes [`Self::forward`] but for a factor of the size.
    pub fn inverse(&self, ring: &Ring, table: &mut Vector) {
        match &self.kernel {
            FourierKernel::Own(dft) => dft.inverse(table),
            FourierKernel::Butterflies(all) => all.inverse(ring, table, table.len() / self.size),
        }
    }
}
