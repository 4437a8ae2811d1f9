//! Where the kernels become machine code, once for each instruction set.

use super::butterflies::Transforms;
use super::byte_tower::ByteTower;
use super::carryless::{BinaryModulus, Carryless, LargeKernels};
use super::correction::bytes::ByteCorrector;
use super::correction::checks::Checks;
use super::correction::products::{ByBits, InAes, LaneProducts};
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
use super::isa::neon::Pmull;
use super::isa::portable::{self, PlainWords};
use super::isa::{ByteMaps, Isa};
use super::logarithms::{ByteTables, Logarithms};
use super::long_field::LongField;
use super::small_slices::{LinearMap, SmallKernels};
use super::small_vectors::{VectorMap, Vectors};
use crate::interface::corrector::Corrector;
use crate::kernel::backend::Backend;
use crate::registry::Registry;
use crate::thresholds::BinaryInstructions;
use alloc::{boxed::Box, sync::Arc};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use {
    super::isa::gfni::Gfni,
    super::isa::shuffles::{self, Shuffles},
};

/// An instruction set that the CPU has.
#[derive(Clone, Copy)]
pub enum InstructionSet {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Shuffles(Shuffles),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Gfni(Gfni),
    #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
    Pmull(Pmull),
}

impl InstructionSet {
    /// The fastest that goes with a back end. GFNI came to AVX-512 with the 52-bit multiplier.
    pub fn of(backend: Backend) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if backend != Backend::Portable {
            let gfni = Gfni::detect().filter(|_| backend == Backend::Avx512Ifma).map(Self::Gfni);
            return gfni.or(Shuffles::detect().map(Self::Shuffles)).unwrap_or(Self::Portable);
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        if backend != Backend::Portable {
            return Pmull::detect().map_or(Self::Portable, Self::Pmull);
        }
        Self::Portable
    }

    pub fn instructions(self) -> BinaryInstructions {
        match self {
            Self::Portable => BinaryInstructions::Portable,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Shuffles(_) => BinaryInstructions::Shuffles,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Gfni(_) => BinaryInstructions::Gfni,
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Self::Pmull(_) => BinaryInstructions::Shuffles,
        }
    }
}

/// The transforms in GF(2^16), whose tables all fields share.
pub fn tower(instruction_set: InstructionSet) -> &'static dyn Transforms {
    static FIELDS: Registry<BinaryInstructions, Box<dyn Transforms>> = Registry::new();
    &**FIELDS.get_or_build(instruction_set.instructions(), || match instruction_set {
        InstructionSet::Portable => Box::new(portable::LogarithmTower::new()),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(isa) => Box::new(shuffles::ShuffleTower::new(isa)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) => Box::new(ByteTower::new(isa)),
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => Box::new(ByteTower::new(isa)),
    })
}

/// The same in GF(2^64).
pub fn long_field(instruction_set: InstructionSet) -> &'static dyn Transforms {
    static FIELDS: Registry<BinaryInstructions, Box<dyn Transforms>> = Registry::new();
    &**FIELDS.get_or_build(instruction_set.instructions(), || match instruction_set {
        InstructionSet::Portable => Box::new(LongField::new(PlainWords)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(isa) => Box::new(LongField::new(isa)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) => Box::new(LongField::new(isa)),
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => Box::new(LongField::new(isa)),
    })
}

/// The map that takes bit i to `images[i]`.
pub fn linear_map(instruction_set: InstructionSet, images: [u16; 16]) -> Box<dyn LinearMap> {
    match instruction_set {
        InstructionSet::Portable => Box::new(ByteTables::new(images)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(isa) => Box::new(VectorMap(isa, Shuffles::encode(images))),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) => Box::new(VectorMap(isa, Gfni::encode(images))),
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => Box::new(VectorMap(isa, Pmull::encode(images))),
    }
}

/// The kernels for a modulus of degree up to 16, if any are faster than tables of logarithms.
pub fn small_kernels(
    instruction_set: InstructionSet,
    modulus: u32,
) -> Option<Box<dyn SmallKernels>> {
    fn on<I: ByteMaps>(isa: I, modulus: u32) -> Box<dyn SmallKernels> {
        if modulus.ilog2() <= 8 {
            Box::new(Vectors::<I, true>::new(isa, modulus))
        } else {
            Box::new(Vectors::<I, false>::new(isa, modulus))
        }
    }
    match instruction_set {
        InstructionSet::Portable => None,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(isa) => Some(on(isa, modulus)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) => Some(on(isa, modulus)),
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => Some(on(isa, modulus)),
    }
}

/// The corrector on vectors of bytes, for a modulus of degree up to 8.
pub fn byte_corrector(
    instruction_set: InstructionSet,
    modulus: u32,
    scalars: &Arc<Logarithms>,
    checks: &Checks,
) -> Option<Box<dyn Corrector>> {
    fn on<P: LaneProducts>(
        products: P,
        scalars: &Arc<Logarithms>,
        checks: &Checks,
    ) -> Box<dyn Corrector> {
        Box::new(ByteCorrector::new(products, scalars.clone(), checks.clone()))
    }
    let degree = modulus.ilog2();
    match instruction_set {
        InstructionSet::Portable => None,
        _ if degree > 8 => None,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) if degree == 8 => {
            Some(on(InAes { isa, modulus }, scalars, checks))
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(_) | InstructionSet::Gfni(_) => {
            Shuffles::detect().map(|isa| on(ByBits::new(isa, modulus), scalars, checks))
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) if degree == 8 => {
            Some(on(InAes { isa, modulus }, scalars, checks))
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => Some(on(ByBits::new(isa, modulus), scalars, checks)),
    }
}

/// The kernels for a larger modulus, whose elements lie 2, 4 or 12 words apart.
pub fn large_kernels(
    instruction_set: InstructionSet,
    modulus: BinaryModulus,
) -> Box<dyn LargeKernels> {
    fn on<I: Isa>(isa: I, modulus: BinaryModulus) -> Box<dyn LargeKernels> {
        match modulus.len {
            1 => Box::new(Carryless::<I, 2, 1> { isa, modulus }),
            2 => Box::new(Carryless::<I, 2, 2> { isa, modulus }),
            3 | 4 => Box::new(Carryless::<I, 4, 0> { isa, modulus }),
            _ => Box::new(Carryless::<I, 12, 0> { isa, modulus }),
        }
    }
    match instruction_set {
        InstructionSet::Portable => on(PlainWords, modulus),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Shuffles(isa) => on(isa, modulus),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        InstructionSet::Gfni(isa) => on(isa, modulus),
        #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
        InstructionSet::Pmull(isa) => on(isa, modulus),
    }
}
