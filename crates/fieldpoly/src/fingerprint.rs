//! Seeds that depend on the data, so that nobody can pick data to suit a seed.

use core::hash::{Hash, Hasher};
use sha2::{Digest, Sha256};

/// SHA-256 of what `value` feeds to a hasher. It may differ between platforms and versions.
pub fn of<T: Hash + ?Sized>(value: &T) -> [u8; 32] {
    let mut hasher = Sha256Hasher(Sha256::new());
    value.hash(&mut hasher);
    hasher.0.finalize().into()
}

struct Sha256Hasher(Sha256);

impl Hasher for Sha256Hasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        bytemuck::pod_read_unaligned(&self.0.clone().finalize()[..8])
    }
}
