//! The shared sort against the standard library's.

use fieldpoly::raw::order::{ascending, sort_by_key};
use rand::Rng;
use testkit::rng;

#[test]
fn sorts_as_the_standard_library_does() {
    let mut rng = rng(1);
    for len in 0..80 {
        let keys: Vec<usize> = (0..len).map(|_| rng.gen_range(0..=len / 2)).collect();
        let mut expected = Vec::from_iter(0..len);
        let mut sorted = expected.clone();
        expected.sort_by_key(|&index| keys[index]);
        sort_by_key(&mut sorted, |&index| keys[index]);
        assert_eq!(sorted, expected);
        assert_eq!(ascending(&keys), expected);
    }
}
