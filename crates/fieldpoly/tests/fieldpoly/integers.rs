//! Elements as integers.

use ark_ff::Field;
use fieldpoly::{Gf256, element_from_integer, element_to_integer, field_size};
use num_bigint::BigUint;
use testkit::{F13, F13Cubic, random_elements, rng, test_in_each_engine};

test_in_each_engine!(integers_below_the_size_are_the_elements);

fn integers_below_the_size_are_the_elements<F: Field>() {
    let size = field_size::<F>();
    for element in random_elements::<F>(&mut rng(1), 50).into_iter().chain([F::ZERO, -F::ONE]) {
        assert!(element_to_integer(element) < size);
        assert_eq!(element_from_integer(&element_to_integer(element)), Some(element));
    }
    assert!(element_from_integer::<F>(&(&size - 1u8)).is_some());
    assert_eq!(element_from_integer::<F>(&size), None);
    assert_eq!(element_from_integer::<F>(&(size << 640)), None);
}

#[test]
fn digits_are_coordinates_from_the_lowest() {
    let element = F13Cubic::new(F13::from(4), F13::from(5), F13::from(6));
    assert_eq!(element_to_integer(element), BigUint::from(4 + 5 * 13 + 6 * 169u32));
    assert_eq!(field_size::<F13Cubic>(), BigUint::from(2197u32));
    assert_eq!(element_to_integer(Gf256::from_bits(0xA3)), BigUint::from(0xA3u32));
}
