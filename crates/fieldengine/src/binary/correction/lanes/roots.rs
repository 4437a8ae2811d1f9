//! From the locator's values to a list of its roots in all lanes.

use super::additive::POINTS;
use super::tables::RootPlace;
use crate::binary::isa::ByteLanes;

/// The bits that are read from a word without a branch between them. Their indices fill one word.
const BATCH: usize = 4;

/// A bit for each position and lane, set where the value is zero, and their number in each lane.
#[inline(never)]
pub fn find_roots<I: ByteLanes>(
    isa: I,
    values: &[I::SimdVector],
    places: &[RootPlace],
) -> ([u64; POINTS], I::SimdVector) {
    let values: &[_; POINTS] = values.first_chunk().expect("there is a row for each");
    isa.enable(
        #[inline(always)]
        || {
            let (mut roots, mut found) = ([0; POINTS], isa.zero());
            for (word, places) in roots.iter_mut().zip(places.chunks(64 / I::BYTES)) {
                for (index, place) in places.iter().enumerate() {
                    let are_roots = isa.equal(values[usize::from(place.root)], isa.zero());
                    found = isa.add_bytes(found, isa.and(are_roots, isa.splat_byte(1)));
                    *word |= isa.top_bits(are_roots) << (index * I::BYTES);
                }
            }
            (roots, found)
        },
    )
}

/// Lists the indices of the bits that are set, and gives their number. A word has about the `mean`
/// number of them, and the list has room for a word's worth more than all.
#[inline(always)]
pub fn list_bits(words: &[u64], mean: usize, list: &mut [u16]) -> usize {
    // About twice the mean are always read, so that the branch on the rest nearly always goes one way.
    let (batches, mut len) = ((2 * mean / BATCH).clamp(1, 64 / BATCH), 0);
    for (index, &(mut word)) in words.iter().enumerate() {
        let room = list[len..][..64].as_chunks_mut::<BATCH>().0;
        len += word.count_ones() as usize;
        for (done, batch) in room.iter_mut().enumerate() {
            let mut indices = 64 * index as u64 * 0x0001_0001_0001_0001;
            for slot in 0..BATCH {
                indices += u64::from(word.trailing_zeros()) << (16 * slot);
                word &= word.wrapping_sub(1);
            }
            *batch = bytemuck::cast(indices);
            if word == 0 && done + 1 >= batches {
                break;
            }
        }
    }
    len
}
