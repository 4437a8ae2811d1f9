//! Additive transforms of whole rows on every back end, against Horner's rule.

use crate::on_each_backend;
use fieldengine::FiniteField;
use fieldengine::internal::Wiped;
use fieldengine::ring::{AsSlice, Ring};
use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

fn check(ring: &Ring, sources: &[usize], targets: &[usize], columns: usize, rng: &mut ChaCha8Rng) {
    let format = ring.format();
    let bytes = |points: &[usize]| {
        Vec::from_iter(points.iter().flat_map(|&x| format.element_of(x.into()).unwrap()))
    };
    let terms = ring.import(&format.random(sources.len() * columns, rng));
    let value_at = |&point: &usize| {
        let (x, mut sum) = (ring.import_one(&bytes(&[point])), ring.zeros(columns));
        for row in terms.as_slice().chunks(columns) {
            ring.combine(&mut sum, row, [&x, ring.one()]);
        }
        ring.export(sum)
    };
    let vectors = Vec::from_iter(sources.iter().map(value_at));
    let map = ring.extrapolation(&bytes(sources), &bytes(targets), usize::MAX).unwrap();
    let mut found = vec![Vec::<u8>::new(); targets.len()];
    // What an earlier strip left in the scratch space must not matter.
    let scratch = &mut Wiped::filled(0xA5, 1 << 16);
    map.apply(&Vec::from_iter(vectors.iter().map(Vec::as_slice)), scratch, &mut |target, image| {
        found[target].extend(image)
    });
    assert!(
        found == Vec::from_iter(targets.iter().map(value_at)),
        "from {sources:?} to {targets:?}"
    );
    assert!(ring.extrapolation(&bytes(sources), &bytes(targets), sources.len()).is_none());
}

#[test]
fn erasures_are_filled_on_any_points() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for modulus in [0b11_u32, 0b1011, 0x11B, 0x11D, 0x211, 0x1_002D, 0x1_100B] {
        let field = FiniteField::binary(modulus).unwrap();
        let size = field.format().small_size();
        for ring in on_each_backend(&field) {
            // Runs that fill a subspace, that spill over one, and that end at the field's last element.
            for (first, count, columns) in
                [(0, 64, 130), (1, 128, 33), (size.saturating_sub(200), 200, 1), (1, 5, 64)]
            {
                let mut points = Vec::from_iter((first..size).take(count));
                let (sources, targets) = points.split_at(points.len().div_ceil(2));
                check(&ring, sources, targets, columns, rng);
                points.shuffle(rng);
                let repeated = [&points[..], &points[..]].concat();
                check(&ring, &points[..points.len().div_ceil(3)], &repeated, columns, rng);
            }
            let mut all = Vec::from_iter(0..size);
            let (scattered, _) = all.partial_shuffle(rng, 60);
            check(&ring, &scattered[..scattered.len() / 2], scattered, 70, rng);
        }
    }
}
