//! Finds how two large sets differ from a few of their power sums, as PinSketch and minisketch do.
//!
//! In a binary field, common members cancel in the sum of two sketches. What is left are the power sums
//! of the difference, and the roots of their shortest recurrence are its members.

use ark_ff::{AdditiveGroup, Field};
use fieldpoly::{BinaryField, Error, berlekamp_massey, roots};

/// Members are nonzero integers of 32 bits.
type Gf32 = BinaryField<u32, 32, 0x8D>;

/// The largest difference that a sketch reveals.
const CAPACITY: usize = 8;

/// The sums of the members' powers 1, 3, 5 and so on: four bytes for each unit of capacity.
type Sketch = [Gf32; CAPACITY];

fn sketch(set: &[u32]) -> Sketch {
    let mut sums = [Gf32::ZERO; CAPACITY];
    for member in set.iter().map(|&bits| Gf32::from_bits(bits)) {
        let (mut power, square) = (member, member.square());
        for sum in &mut sums {
            *sum += power;
            power *= square;
        }
    }
    sums
}

/// The members of just one of the two sets. If there are too many, this is nearly always `None`.
fn difference(ours: &Sketch, theirs: &Sketch) -> Result<Option<Vec<u32>>, Error> {
    // Entry i is the sum of the powers i + 1. An even power's sum is the square of an earlier one.
    let mut sums = Vec::new();
    for index in 0..CAPACITY {
        sums.push(ours[index] + theirs[index]);
        sums.push(sums[index].square());
    }
    let locator = berlekamp_massey(&sums);
    let (count, members) = (locator.len() - 1, roots(&locator)?);
    let is_whole = members.len() == count && count <= CAPACITY;
    Ok(is_whole.then(|| members.into_iter().map(Gf32::to_bits).collect()))
}

fn main() -> Result<(), Error> {
    let set = |own: &[u32]| Vec::from_iter((1000..20_000).chain(own.iter().copied()));
    let (ours, theirs) = (set(&[1, 2, 3, 0xDEAD_BEEF]), set(&[7, 8]));

    let members = difference(&sketch(&ours), &sketch(&theirs))?.expect("the sets differ little");
    let (only_ours, only_theirs): (Vec<u32>, Vec<u32>) =
        members.into_iter().partition(|member| ours.contains(member));
    assert_eq!(only_ours, [1, 2, 3, 0xDEAD_BEEF]);
    assert_eq!(only_theirs, [7, 8]);
    println!("only we have {only_ours:?}, and only they have {only_theirs:?}");

    let distant = set(&Vec::from_iter(50_000..50_020));
    assert_eq!(difference(&sketch(&ours), &sketch(&distant))?, None);
    println!("a difference of 24 members is too large for {} bytes", size_of::<Sketch>());
    Ok(())
}
