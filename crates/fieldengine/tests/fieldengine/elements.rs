//! Elements as limbs and as integers.

use crate::below;
use fieldengine::{BigUint, FieldError, FiniteField, Limb};

#[test]
fn limbs_are_laid_out_as_documented() {
    let (prime, integer) = (4_194_301u64, 0x03_0201 + 4_194_301 * 0x06_0504u64);
    let field = FiniteField::extension(prime, [prime - 2, 0, 1]).unwrap();
    assert_eq!(field.elements_from_integers::<u8>([integer]).unwrap(), [1, 2, 3, 4, 5, 6]);
    assert_eq!(field.elements_from_integers::<u16>([integer]).unwrap(), [0x201, 3, 0x504, 6]);
    assert_eq!(field.elements_from_integers::<u64>([integer]).unwrap(), [0x03_0201, 0x06_0504]);
    let binary = FiniteField::binary(0x409u32).unwrap();
    assert_eq!(binary.elements_from_integers::<u8>([0x3FFu32, 1]).unwrap(), [0xFF, 3, 1, 0]);
}

#[test]
fn integers_below_the_size_are_the_elements() {
    fn check<L: Limb>(field: &FiniteField) {
        let integers = [BigUint::ZERO, field.size() / 3u8, field.size() - 1u8];
        let limbs: Vec<L> = field.elements_from_integers(integers.clone()).unwrap();
        assert_eq!(limbs.len(), 3 * field.element_len::<L>());
        assert_eq!(field.elements_to_integers(&limbs).unwrap(), integers);
        let outside = field.elements_from_integers::<L>([BigUint::ZERO, field.size()]);
        assert!(matches!(outside, Err(FieldError::OutsideField { index: 1, .. })));
    }
    let fields = [
        FiniteField::prime(2u8),
        FiniteField::prime(257u32),
        FiniteField::prime(below(521, 1)),
        FiniteField::binary(0x11Bu32),
        FiniteField::extension(below(127, 1), [1u8, 0, 1]),
    ];
    for field in fields.map(Result::unwrap) {
        check::<u8>(&field);
        check::<u16>(&field);
        check::<u32>(&field);
        check::<u64>(&field);
    }
}

#[test]
fn slices_are_checked() {
    use FieldError::{OutsideField, SliceLength};
    let field = FiniteField::extension(7u8, [1u8, 0, 1]).unwrap();
    assert!(matches!(
        field.elements_to_integers(&[1u8, 2, 3]),
        Err(SliceLength { found: 3, element_len: 2, .. })
    ));
    assert!(matches!(
        field.elements_to_integers(&[6u8, 6, 0, 7]),
        Err(OutsideField { index: 1, .. })
    ));
    assert!(matches!(
        field.elements_to_integers(&[0, 1u64 << 40]),
        Err(OutsideField { index: 0, .. })
    ));
    let bytes = FiniteField::binary(0x11Bu32).unwrap();
    assert!(matches!(
        bytes.elements_to_integers(&[255u16, 256]),
        Err(OutsideField { index: 1, .. })
    ));
}
