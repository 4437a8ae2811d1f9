//! What the kernels need of an instruction set. Every method is inlined into [`Isa::enable`].

/// The size of the largest vector.
pub const MAX_BYTES: usize = 64;

/// Proof that the CPU has an instruction set, with its operations on vectors of bits.
pub trait Isa: Copy + Send + Sync + 'static {
    type SimdVector: bytemuck::Pod + Send + Sync;
    const BYTES: usize;

    /// Runs a kernel that is compiled for these instructions.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;

    /// The first bytes of a slice, with zeros for any that it lacks.
    fn load(self, bytes: &[u8]) -> Self::SimdVector;
    /// Writes as many of the first bytes as fit.
    fn store(self, vector: Self::SimdVector, out: &mut [u8]);
    fn splat(self, word: u64) -> Self::SimdVector;

    fn xor(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    fn and(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    /// Shifts each 64-bit word, by fewer than 64 bits.
    fn shift_up(self, words: Self::SimdVector, bits: u32) -> Self::SimdVector;
    fn shift_down(self, words: Self::SimdVector, bits: u32) -> Self::SimdVector;
    /// The low and the high words of the carry-less products of 64-bit words.
    fn carryless(self, a: Self::SimdVector, b: Self::SimdVector) -> [Self::SimdVector; 2];

    /// Swaps the odd runs of `RUN` bytes in the first vector with the even ones in the second. It
    /// does nothing if a run is a whole vector or more.
    fn exchange<const RUN: usize>(self, pair: [Self::SimdVector; 2]) -> [Self::SimdVector; 2];

    #[inline(always)]
    fn zero(self) -> Self::SimdVector {
        self.splat(0)
    }

    /// [`Self::load`] from an offset, which may be past the end.
    #[inline(always)]
    fn load_at(self, bytes: &[u8], offset: usize) -> Self::SimdVector {
        match bytes.get(offset..offset + Self::BYTES) {
            Some(whole) => self.load(whole),
            None => self.load(bytes.get(offset..).unwrap_or(&[])),
        }
    }

    /// [`Self::store`] at an offset, which may be past the end.
    #[inline(always)]
    fn store_at(self, vector: Self::SimdVector, out: &mut [u8], offset: usize) {
        if let Some(rest) = out.get_mut(offset..) {
            self.store(vector, rest);
        }
    }
}

/// An instruction set that applies GF(2)-linear maps to 16-bit lanes.
pub trait ByteMaps: Isa {
    /// A map in memory. The sum of two maps is the XOR of their bytes.
    type Map: bytemuck::Pod + Send + Sync;
    /// A map in registers.
    type Loaded: Copy;

    /// The map that takes bit i to `images[i]`.
    fn encode(images: [u16; 16]) -> Self::Map;

    /// The sum of two maps.
    fn load_map(self, first: &Self::Map, second: &Self::Map) -> Self::Loaded;
    /// Adds the image of each lane to a sum, which [`Self::finish`] reads.
    fn add_image(
        self,
        sum: [Self::SimdVector; 2],
        lanes: Self::SimdVector,
        map: Self::Loaded,
    ) -> [Self::SimdVector; 2];
    fn finish(self, sum: [Self::SimdVector; 2]) -> Self::SimdVector;

    /// The part of a map from one byte of a lane to one byte, with 0 for the low one, for [`Self::map_bytes`].
    fn load_byte_map(self, map: &Self::Map, from: usize, to: usize) -> Self::Loaded;
    /// Applies that to every byte.
    fn map_bytes(self, bytes: Self::SimdVector, map: Self::Loaded) -> Self::SimdVector;

    /// Shifts each lane up by one bit.
    fn double(self, lanes: Self::SimdVector) -> Self::SimdVector;
    /// Fills each lane with its top bit.
    fn spread_top(self, lanes: Self::SimdVector) -> Self::SimdVector;
}

/// An instruction set that multiplies bytes.
pub trait ByteProducts: Isa {
    /// Products in AES's field.
    fn mul_bytes(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    /// Swaps the bytes of each 16-bit lane.
    fn swap_bytes(self, lanes: Self::SimdVector) -> Self::SimdVector;
    /// Repeats two such lanes.
    fn splat_pair(self, lanes: u32) -> Self::SimdVector;
}

/// An instruction set for which each byte is a lane of its own. A *mask* has all of a byte's bits, or none.
pub trait ByteLanes: Isa {
    /// A GF(2)-linear map on bytes. The sum of two is the XOR of their memory.
    type Table: bytemuck::Pod + Send + Sync;
    /// A vector that is ready for many tables, or a sum of its images. Zero has no bit set.
    type Operand: bytemuck::Pod + Send + Sync;

    /// The map that takes bit i to `images[i]`.
    fn table(images: [u8; 8]) -> Self::Table;
    fn map(self, table: &Self::Table, bytes: Self::SimdVector) -> Self::SimdVector;

    /// The same in three steps, which is faster for a sum over many tables.
    fn operand(self, bytes: Self::SimdVector) -> Self::Operand;
    fn add_mapped(self, sum: &mut Self::Operand, table: &Self::Table, operand: Self::Operand);
    fn total(self, sum: Self::Operand) -> Self::SimdVector;

    /// Sums modulo 256.
    fn add_bytes(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    /// The masks of `a == b`, and of `a <= b`.
    fn equal(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    fn at_most(self, a: Self::SimdVector, b: Self::SimdVector) -> Self::SimdVector;
    /// The mask of each byte's top bit.
    fn spread_tops(self, bytes: Self::SimdVector) -> Self::SimdVector;
    /// Bit i is lane i of a mask.
    fn top_bits(self, mask: Self::SimdVector) -> u64;
    /// `yes` where the top bit of a byte is set, and `no` elsewhere.
    fn select(
        self,
        bytes: Self::SimdVector,
        yes: Self::SimdVector,
        no: Self::SimdVector,
    ) -> Self::SimdVector;

    /// Moves each byte up by one lane. The first comes from the last lane of `below`.
    fn raise(self, bytes: Self::SimdVector, below: Self::SimdVector) -> Self::SimdVector;
    /// Alternates the bytes of two vectors within each run of 16: first their low halves, then their high ones.
    fn interleave(self, a: Self::SimdVector, b: Self::SimdVector) -> [Self::SimdVector; 2];
    /// Run i of 16 bytes comes from `i stride` on.
    fn gather(self, bytes: &[u8], stride: usize) -> Self::SimdVector;

    #[inline(always)]
    fn splat_byte(self, byte: u8) -> Self::SimdVector {
        self.splat(u64::from_ne_bytes([byte; 8]))
    }

    /// Whether a mask has every lane.
    #[inline(always)]
    fn all(self, mask: Self::SimdVector) -> bool {
        self.top_bits(mask) == u64::MAX >> (64 - Self::BYTES)
    }
}

/// The 16 bytes from `start` on.
#[inline(always)]
pub fn run_at<Run: bytemuck::Pod>(bytes: &[u8], start: usize) -> Run {
    bytemuck::pod_read_unaligned(&bytes[start..start.wrapping_add(16)])
}

type FieldVector<F> = <<F as TransformField>::Isa as Isa>::SimdVector;

/// A field with a Cantor basis, in the lanes of an instruction set.
///
/// The *twiddle* of block b is the sum of basis element i + 1 over the bits i of b.
pub trait TransformField: Send + Sync + 'static {
    type Isa: Isa;
    /// The size of an element.
    const BYTES: usize;
    /// The twiddles of the first blocks, in the runs of a vector.
    type Runs: Copy;

    fn isa(&self) -> Self::Isa;

    /// Multiplies by the twiddle of a block.
    fn twist(&self, lanes: FieldVector<Self>, block: usize) -> FieldVector<Self>;
    /// Prepares for runs of so many bytes.
    fn runs(&self, run: usize) -> Self::Runs;
    /// Multiplies run i by the twiddle of block `first + i`. The number of runs divides `first`.
    fn twist_runs(
        &self,
        lanes: FieldVector<Self>,
        first: usize,
        runs: &Self::Runs,
    ) -> FieldVector<Self>;

    /// Adds the products of lanes to a sum, which [`Self::reduce`] reads.
    fn add_product(
        &self,
        sum: [FieldVector<Self>; 2],
        a: FieldVector<Self>,
        b: FieldVector<Self>,
    ) -> [FieldVector<Self>; 2];
    fn reduce(&self, sum: [FieldVector<Self>; 2]) -> FieldVector<Self>;
}
