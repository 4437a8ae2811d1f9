//! From the values of polynomials at a basis to their values at other points, or to their coefficients.
//! Elements cross as bytes, and may all have any one factor, since these maps are linear.
//!
//! | way | for | a column takes |
//! |---|---|---|
//! | finite differences | checks at small integers, and the value at zero | quadratically many additions |
//! | additive transforms | binary fields of up to 16 bits | `n log n` products |
//! | a matrix of weights | any points, while it is small | quadratically many products |
//! | interpolation, column by column | all else | near-linear time |

pub mod basis;
mod choice;
mod differences;
mod polynomials;
mod weights;

use alloc::{boxed::Box, sync::Arc, vec::Vec};
use basis::Basis;
use choice::TRANSFORM_STRIP;
use differences::DifferenceCheck;
use fieldengine::internal::{Emit, Extrapolation, Wiped, on_clean_stack};
use fieldpoly::raw::{AsSlice, Ring};
use polynomials::Interpolation;
use weights::WeightMatrix;

/// The vectors of a strip of columns have about so many bytes, and stay in the cache.
const STRIP_BYTES: usize = 32 << 10;
/// A strip's columns are a multiple of this, so that they fill the kernels' vectors.
const STRIP_UNIT: usize = 32;
/// The fewest columns in a strip of a matrix product, whose weights may be converted for each.
const MIN_WEIGHTS_STRIP: usize = 96;
/// A transform takes fewer columns than suit it if its rows would have more bytes than this.
const MAX_TRANSFORM_BYTES: usize = 4 << 20;

/// A linear map from vectors at a basis to some targets. The first targets have vectors to check, and
/// the others are its *outputs*.
pub struct Transfer {
    ring: Ring,
    sources: usize,
    /// It does all the checks, and may give the only output.
    differences: Option<DifferenceCheck>,
    /// For the targets that are left.
    way: Option<Way>,
}

enum Way {
    Weights(WeightMatrix),
    Transforms(Box<dyn Extrapolation>),
    Polynomials(Interpolation),
}

impl Transfer {
    /// To the values at the points `checked` and then `outputs`, for about so many columns. The checked
    /// points are distinct and off the basis, and the others are any.
    pub fn to_values(basis: &Arc<Basis>, checked: &[u8], outputs: &[u8], columns: usize) -> Self {
        on_clean_stack(|| {
            let differences = DifferenceCheck::if_cheapest(basis, checked, outputs, columns);
            let targets = match &differences {
                Some(check) if check.gives_output() => Vec::new(),
                Some(_) => outputs.to_vec(),
                None => [checked, outputs].concat(),
            };
            let way = (!targets.is_empty()).then(|| way_to_values(basis, &targets, columns));
            Self { ring: basis.ring.clone(), sources: basis.size(), differences, way }
        })
    }

    /// [`Self::to_values`] by weights, whatever else would be cheaper on the engine.
    pub fn by_weights(basis: &Basis, checked: &[u8], outputs: &[u8]) -> Self {
        let targets = basis.ring.import(&[checked, outputs].concat());
        let way = Some(Way::Weights(WeightMatrix::to_values(basis, targets.as_slice())));
        Self { ring: basis.ring.clone(), sources: basis.size(), differences: None, way }
    }

    /// To the coefficients from a `lowest` degree up.
    pub fn to_coefficients(basis: &Arc<Basis>, lowest: usize, columns: usize) -> Self {
        let way = if choice::suits_weights(basis.size(), basis.size(), columns) {
            Way::Weights(WeightMatrix::to_coefficients(basis, lowest))
        } else {
            Way::Polynomials(Interpolation::to_coefficients(basis, lowest))
        };
        Self { ring: basis.ring.clone(), sources: basis.size(), differences: None, way: Some(way) }
    }

    /// The columns to apply it to at once.
    pub fn strip(&self) -> usize {
        // A ring holds an element of one byte in two.
        let element_bytes = self.ring.format().element_bytes().max(2);
        let cached = |rows: usize| STRIP_BYTES / element_bytes / rows / STRIP_UNIT * STRIP_UNIT;
        match &self.way {
            Some(Way::Transforms(transforms)) => {
                let room = MAX_TRANSFORM_BYTES / element_bytes / transforms.rows();
                // Shards are mostly a power of two long.
                1 << cached(transforms.rows()).max(room.clamp(STRIP_UNIT, TRANSFORM_STRIP)).ilog2()
            }
            Some(Way::Weights(_)) => cached(self.sources).max(MIN_WEIGHTS_STRIP),
            Some(Way::Polynomials(_)) | None => cached(self.sources).max(2 * STRIP_UNIT),
        }
    }

    /// The same at the start of a check. A wrong share is mostly wrong there, and a matrix product
    /// would learn that only after a whole strip.
    pub fn first_strip(&self) -> usize {
        match (&self.differences, &self.way) {
            (None, Some(Way::Weights(_))) => STRIP_UNIT,
            _ => self.strip(),
        }
    }

    /// Takes equally long `vectors` at the basis and then at the checked points, and emits the outputs.
    ///
    /// # Errors
    /// The first column in which a checked vector differs. The outputs are right up to there.
    pub fn apply(
        &self,
        vectors: &[&[u8]],
        scratch: &mut Wiped<u8>,
        emit: Emit<'_>,
    ) -> Result<(), usize> {
        let (sources, mut checked) = vectors.split_at(self.sources);
        let mut mismatch = None;
        if let Some(differences) = &self.differences {
            mismatch = differences.check(&self.ring, vectors, scratch, emit).err();
            checked = &[];
        }
        let take = &mut |target: usize, image: &[u8]| match checked.get(target) {
            None => emit(target - checked.len(), image),
            Some(&held) if held == image => {}
            Some(held) => {
                let offset = held.iter().zip(image).take_while(|(a, b)| a == b).count();
                mismatch = Some(mismatch.map_or(offset, |earlier| earlier.min(offset)));
            }
        };
        match &self.way {
            Some(Way::Weights(weights)) => weights.apply(&self.ring, sources, scratch, take),
            Some(Way::Transforms(transforms)) => transforms.apply(sources, scratch, take),
            Some(Way::Polynomials(interpolation)) => interpolation.apply(sources, take),
            None => {}
        }
        mismatch.map_or(Ok(()), |offset| Err(offset / self.ring.format().element_bytes()))
    }

    /// A weight for each point of the basis, target after target, if it works by those alone and each
    /// target's add up to one.
    pub fn affine_weights(&self) -> Option<Vec<u8>> {
        match (&self.differences, &self.way) {
            (None, Some(Way::Weights(matrix))) => Some(self.ring.export(matrix.affine_weights()?)),
            _ => None,
        }
    }
}

fn way_to_values(basis: &Arc<Basis>, targets: &[u8], columns: usize) -> Way {
    let (ring, count) = (&basis.ring, basis.ring.format().count(targets));
    let budget = choice::transform_budget(ring.format(), basis.size(), count, columns);
    if choice::repays_plan(basis.size(), count, columns)
        && let Some(transforms) = ring.extrapolation(&basis.bytes, targets, budget)
    {
        return Way::Transforms(transforms);
    }
    let targets = ring.import(targets);
    if choice::suits_weights(basis.size(), count, columns) {
        Way::Weights(WeightMatrix::to_values(basis, targets.as_slice()))
    } else {
        Way::Polynomials(Interpolation::to_values(basis, targets.as_slice()))
    }
}
