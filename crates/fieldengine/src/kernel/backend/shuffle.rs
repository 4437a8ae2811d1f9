//! The tables of AVX-512's permutations, computed at compile time.

/// A permutation of the lanes of two vectors.
#[derive(Clone, Copy)]
pub enum Shuffle {
    Zip,
    Unzip,
}

impl Shuffle {
    /// For each of the two results, the source of each lane of so many `bits`, in that lane's low half.
    pub const fn sources(self, bits: u32) -> [[u32; 16]; 2] {
        let (lanes, mut sources, mut index) = (512 / bits, [[0; 16]; 2], 0);
        while index < 2 * lanes {
            let (result, lane) = (index / lanes, index % lanes);
            sources[result as usize][(lane * bits / 32) as usize] = match self {
                Self::Zip => index / 2 + index % 2 * lanes,
                Self::Unzip => 2 * lane + result,
            };
            index += 1;
        }
        sources
    }
}
