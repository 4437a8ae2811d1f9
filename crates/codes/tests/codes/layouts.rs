//! Stored codewords depend on the default points, so none of these values may ever change.
//! They were computed from the documented rule with plain integer arithmetic.

use ark_ff::Field;
use codes::{Code, CodeBuilder};
use fieldpoly::{Gf256, element_to_integer};
use testkit::{BabyBear, Bls, F13, F13Cubic, F17, Goldilocks, Mersenne31};

use crate::elements;

/// Checks the first symbols of the codeword of `1 + 2 x + 3 x^2`.
#[track_caller]
fn pin<F: Field>(builder: CodeBuilder<F>, expected: &str) {
    let codeword = builder.dimension(3).build().unwrap().encode(&elements([1, 2, 3])).unwrap();
    let symbols = codeword.symbols().iter().take(expected.split(' ').count());
    let integers: Vec<String> = symbols.map(|&c| element_to_integer(c).to_string()).collect();
    assert_eq!(integers.join(" "), expected);
}

#[test]
fn the_smallest_fft_domain_comes_first() {
    pin(Code::<F13>::reed_solomon().blocks(4), "6 1 2 8");
    pin(Code::<F17>::folded().blocks(3).width(2), "6 7 7 9 2 5");
    pin(Code::<F17>::multiplicity().blocks(3).width(2), "6 8 7 12 2 13");
    pin(Code::<BabyBear>::reed_solomon().blocks(5), "6 316882284 1443543103 1278030613 2");
    pin(Code::<BabyBear>::folded().blocks(2).width(2), "6 1443543103 2 569722814");
    pin(
        Code::<Goldilocks>::multiplicity().blocks(3).width(2),
        "6 8 562949953421310 1688849860263938 2 18446744069414584317",
    );
    pin(
        Code::<Bls>::reed_solomon().blocks(3),
        "6 6930289652147304637552539061375485556540504937530723926014 2",
    );
}

#[test]
fn otherwise_the_first_element_of_enough_order_is_the_ratio() {
    pin(Code::<F13>::reed_solomon().blocks(5), "6 4 5 1 8");
    pin(Code::<F13>::folded().blocks(4).width(3), "6 4 5 1 8 4 2 9 2 8 9 6");
    pin(Code::<Mersenne31>::reed_solomon().blocks(4), "6 17 57 209");
    // Here 2 has order 31.
    pin(Code::<Mersenne31>::reed_solomon().blocks(40), "6 34 262");
}

#[test]
fn extensions_leave_the_prime_field_when_it_is_too_small() {
    pin(Code::<F13Cubic>::reed_solomon().blocks(5), "6 4 5 1 8");
    pin(Code::<F13Cubic>::reed_solomon().blocks(14), "6 534 417 4");
    pin(Code::<F13Cubic>::reed_solomon().blocks(40), "6 617 1304 1663");
    pin(Code::<Gf256>::reed_solomon().blocks(10), "0 9 57 209 6 221 203 41 239 2");
}

#[test]
fn zero_comes_last_when_the_whole_field_is_needed() {
    pin(Code::<F13>::reed_solomon().blocks(13), "6 4 5 1 8 4 2 9 2 8 9 6 1");
    let code = Code::<Gf256>::multiplicity().blocks(256).width(2).dimension(1).build().unwrap();
    assert_eq!(code.points()[253..], elements([0x47, 0x8E, 0]));
}
