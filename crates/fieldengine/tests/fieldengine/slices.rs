//! Moving and comparing elements without their ring, against a plain `Vec` of them.

use crate::{field_of_each_class, scalars};
use fieldengine::ring::{AsSlice, AsSliceMut, Ring, Scalar, Vector};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Around a word of short elements, a mask of 64, and a run between two heartbeats.
const LENGTHS: [usize; 11] = [0, 1, 2, 3, 4, 5, 9, 63, 64, 65, 4100];

/// Mostly zeros and ones, so that elements repeat.
fn sparse(ring: &Ring, len: usize, rng: &mut ChaCha8Rng) -> Vec<Scalar> {
    let choices = [ring.zero().clone(), ring.zero().clone(), ring.one().clone(), ring.random(rng)];
    (0..len).map(|_| choices[rng.gen_range(0..4)].clone()).collect()
}

/// Runs a check on two lists of elements of each size and length.
fn for_each_pair(check: impl Fn(&Ring, &[Scalar], &[Scalar])) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for field in field_of_each_class() {
        for len in LENGTHS {
            check(field.ring(), &sparse(field.ring(), len, rng), &sparse(field.ring(), len, rng));
        }
    }
}

fn vector(elements: &[Scalar]) -> Vector {
    elements.iter().cloned().collect()
}

#[test]
fn searches_find_what_a_scan_finds() {
    for_each_pair(|_, a, b| {
        let (left, right) = (vector(a), vector(b));
        let (left, right) = (left.as_slice(), right.as_slice());
        let places =
            |test: &dyn Fn(usize) -> bool| Vec::from_iter((0..a.len()).filter(|&i| test(i)));
        let (nonzero, differences) = (places(&|i| !a[i].is_zero()), places(&|i| a[i] != b[i]));
        assert_eq!(left.zeros(), places(&|i| a[i].is_zero()));
        assert_eq!(
            (left.valuation(), left.is_zero()),
            (nonzero.first().copied(), nonzero.is_empty())
        );
        assert_eq!(left.trimmed().len(), nonzero.last().map_or(0, |last| last + 1));
        assert_eq!(left.first_difference(right), differences.first().copied());
        assert_eq!(left.agreement(right), a.len() - differences.len());
        assert_eq!(left == right, differences.is_empty());
        assert_eq!(left.differences(right), differences);
    });
}

#[test]
fn copies_put_each_element_in_its_place() {
    for_each_pair(|_, a, _| {
        let (whole, len) = (vector(a), a.len());
        let at = |places: &mut dyn Iterator<Item = usize>| -> Vector {
            places.map(|place| a[place].clone()).collect()
        };
        assert!(scalars(&whole) == a);
        assert!(whole.reversed() == at(&mut (0..len).rev()));
        assert!(whole.as_slice().every(3) == at(&mut (0..len).step_by(3)));
        let shuffled = || (0..len).map(|index| 7 * index % len);
        assert!(whole.as_slice().gather(shuffled()) == at(&mut shuffled()));
        let pairs = Vec::from_iter((0..len / 2).rev());
        let selected = at(&mut pairs.iter().flat_map(|pair| [2 * pair, 2 * pair + 1]));
        assert!(whole.as_slice().select(&pairs, 2) == selected);
        let columns =
            at(&mut (0..3).flat_map(|column| (0..len / 3).map(move |row| 3 * row + column)));
        assert!(whole.low(len / 3 * 3).transposed(3) == columns);
    });
}

#[test]
fn a_vector_changes_as_a_vec_does() {
    for_each_pair(|ring, a, b| {
        let (mut found, mut expected, len) = (vector(a), a.to_vec(), a.len());
        let mut step = |name, change: &dyn Fn(&mut Vector), model: &dyn Fn(&mut Vec<Scalar>)| {
            change(&mut found);
            model(&mut expected);
            assert!(found == vector(&expected), "{name} at length {len}");
        };
        step("extend", &|v| v.extend(vector(b)), &|v| v.extend_from_slice(b));
        step("truncate", &|v| v.truncate(len + len / 2), &|v| v.truncate(len + len / 2));
        // What was cut off must not come back.
        step("resize", &|v| ring.resize(v, 2 * len + 1), &|v| {
            v.resize(2 * len + 1, ring.zero().clone())
        });
        step("reverse", &|v| v.reverse(), &|v| v.reverse());
        step("drop", &|v| v.drop_first(1), &|v| drop(v.remove(0)));
        step("spread", &|v| v.as_slice_mut().spread(vector(b).as_slice(), 2), &|v| {
            v.iter_mut().step_by(2).zip(b).for_each(|(to, from)| *to = from.clone());
        });
        step("move", &|v| v.as_slice_mut().copy_within(0..len, len / 2), &|v| {
            let moved = v[..len].to_vec();
            v[len / 2..][..len].clone_from_slice(&moved);
        });
        step("fill", &|v| v.part_mut(len / 3..len).fill(ring.minus_one()), &|v| {
            v[len / 3..len].fill(ring.minus_one().clone());
        });
        step("clear", &|v| v.part_mut(len..).set_zero(), &|v| v[len..].fill(ring.zero().clone()));
        step("trim", &|v| v.trim(), &|v| while v.pop_if(|last| last.is_zero()).is_some() {});
    });
}
