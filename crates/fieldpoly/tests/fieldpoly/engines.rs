//! Every engine on every back end, against arkworks' own arithmetic.

use ark_ff::Field;
use fieldengine::internal::{Class, Sums};
use fieldpoly::internal::{
    export_all, export_polynomial, field_on, import_all, import_one, typed_field, typed_ring,
};
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector, product};
use fieldpoly::{Backend, BinaryField, Gf2, Gf256, Gf65536};
use rand::Rng;
use testkit::*;

/// Lengths around each vector width and each limit on unreduced terms.
const LENGTHS: [usize; 16] = [0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 65, 130];

/// Elements whose *internal* form is extreme, whichever radix the engine has, among random ones.
fn extremes<F: Field>(rng: &mut impl Rng, len: usize) -> Vec<F> {
    let two = F::from(2u64);
    let radix_inverses = [0, 32, 64, 260].map(|bits| two.pow([bits]).inverse().unwrap_or(F::ONE));
    let element = |_| {
        let power = two.pow([[0, 1, 31, 32, 50, 52, 63, 64, 104][rng.gen_range(0..9)]]);
        let value =
            [F::ZERO, -F::ONE, power, -power, power - F::ONE, F::rand(rng)][rng.gen_range(0..6)];
        value * radix_inverses[rng.gen_range(0..4)]
    };
    (0..len).map(element).collect()
}

fn check_slices<F: Field>(ring: &Ring) {
    let rng = &mut rng(1);
    for len in LENGTHS.repeat(4) {
        let [x, y, z] = [(); 3].map(|()| extremes::<F>(rng, len));
        let (a, b) = (extremes::<F>(rng, 1)[0], F::rand(rng));
        let [ex, ey, ez] = [&x, &y, &z].map(|vector| import_all(ring, vector));
        let (ea, eb) = (import_one(ring, a), import_one(ring, b));
        let check = |name: &str, op: &dyn Fn(&mut Vector), expected: &dyn Fn(usize) -> F| {
            let mut out = ex.clone();
            op(&mut out);
            // Comparing internal forms also shows that they are fully reduced.
            let expected: Vector =
                (0..len).map(|index| import_one(ring, expected(index))).collect();
            assert_eq!(out, expected, "{name} at length {len}");
        };
        check("add", &|out| ring.add_assign(out, &ey), &|i| x[i] + y[i]);
        check("sub", &|out| ring.sub_assign(out, &ey), &|i| x[i] - y[i]);
        check("mul", &|out| ring.mul_assign(out, &ey), &|i| x[i] * y[i]);
        check("mul_add", &|out| ring.mul_add(out, &ey, &ez), &|i| x[i] * y[i] + z[i]);
        check("scale", &|out| ring.scale(out, &ea), &|i| x[i] * a);
        check("add_scaled", &|out| ring.add_scaled(out, &ey, &ea), &|i| x[i] + a * y[i]);
        check("combine", &|out| ring.combine(out, &ey, [&ea, &eb]), &|i| a * x[i] + b * y[i]);
        check("invert_all", &|out| ring.invert_all(out), &|i| x[i].inverse().unwrap_or(F::ZERO));
        let rows = extremes::<F>(rng, 4 * len);
        check(
            "rows",
            &|out| {
                ring.add_weighted_rows(out, ey.as_slice(), import_all(ring, &rows).as_slice(), 3)
            },
            &|i| x[i] + (0..len).map(|term| y[term] * rows[3 * term + i]).sum::<F>(),
        );
        let dot: F = x.iter().zip(&y).map(|(&x, &y)| x * y).sum();
        assert_eq!(ring.dot(&ex, &ey), import_one(ring, dot));
        assert_eq!(export_all::<F>(ring, &ex), x);
        assert_eq!(ring.integer(usize::MAX), import_one(ring, F::from(usize::MAX as u64)));
    }
}

/// Sums of the largest residue, long enough to overflow an accumulator that is not emptied in time.
fn check_long_sums<F: Field>(ring: &Ring) {
    let size = ring.tuning().min_transform;
    for radix_bits in [0, 32, 64, 260] {
        let largest = -F::from(2u64).pow([radix_bits]).inverse().unwrap_or(F::ONE);
        let run = import_all(ring, &[largest; 5000]);
        let expected = |terms: usize| import_one(ring, largest.square() * F::from(terms as u64));
        let mut out = ring.zeros(17);
        ring.add_weighted_rows(&mut out, run.as_slice(), run.as_slice(), 0);
        assert_eq!(out, ring.repeated(&expected(5000), 17));
        let spectra = ring.transform(size, &[run.low(size)]);
        let products = ring.convolve(&spectra, &spectra, &Sums::of([vec![(0, 0); 2100]]));
        ring.read(&products, 0, 1, out.part_mut(..9));
        assert_eq!(out.low(9).to_vector(), ring.repeated(&expected(2100 * size), 9));
    }
}

/// Sizes on both sides of the in-register levels, the cached block and the field's own roots.
fn check_products<F: Field>(ring: &Ring) {
    let rng = &mut rng(2);
    let largest = if F::extension_degree() > 2 { 12 } else { 14 };
    for size in (ring.tuning().min_transform.ilog2()..=largest).map(|log| 1usize << log) {
        for (left_len, right_len) in [(size / 2, size / 2), (size - 2, 3)] {
            let (a, b) =
                (extremes::<F>(rng, 64.min(left_len)), extremes::<F>(rng, 64.min(right_len)));
            let a = [random_elements(rng, left_len - a.len()), a].concat();
            let b = [b.clone(), random_elements(rng, right_len - b.len())].concat();
            let [left, right] = [&a, &b].map(|factor| {
                ring.transform(size, &[Slice::empty(), import_all(ring, factor).as_slice()])
            });
            let products =
                ring.convolve(&left, &right, &Sums::of([vec![(0, 1)], vec![(1, 1), (1, 0)]]));
            let mut out = ring.zeros(size);
            ring.read(&products, 1, 0, &mut out);
            for degree in (0..size).step_by(size / 16 + 1).chain([1, size - 2, size - 1]) {
                let terms =
                    (0..right_len.min(degree + 1)).filter(|index| degree - index < left_len);
                let expected: F = terms.map(|index| a[degree - index] * b[index]).sum();
                assert_eq!(
                    out.get(degree),
                    import_one(ring, expected),
                    "degree {degree} of size {size}"
                );
            }
            let point = ring.random(rng);
            let value = |coefficients: &[F]| {
                ring.value_at(import_all(ring, coefficients).as_slice(), &point)
            };
            assert_eq!(ring.value_at(out.as_slice(), &point), ring.mul(&value(&a), &value(&b)));
        }
    }
    let (a, b) = (extremes::<F>(rng, 70), extremes::<F>(rng, 90));
    let found = product::mul(ring, import_all(ring, &a), import_all(ring, &b));
    assert_eq!(export_polynomial(ring, &found), naive::mul(&poly(a), &poly(b)));
}

fn check<F: Field>() {
    for backend in Backend::available() {
        let ring = field_on::<F>(backend).ring();
        check_slices::<F>(ring);
        check_long_sums::<F>(ring);
        check_products::<F>(ring);
    }
}

macro_rules! for_fields {
    ($($name:ident: $field:ty),* $(,)?) => {$(
        #[test]
        fn $name() {
            check::<$field>();
        }
    )*};
}

for_fields! {
    f3: F3, f13: F13, f257: F257, babybear: BabyBear, mersenne31: Mersenne31, goldilocks: Goldilocks,
    below30: Below30, above30: Above30, below31: Below31, above31: Above31, below32: Below32, above32: Above32,
    below50: Below50, above50: Above50, below62: Below62, above62: Above62, below63: Below63, above63: Above63,
    below64: Below64, largest64: Largest64, p127: P127, bls: Bls, bn254: Bn254, secp256k1: Secp256k1,
    bls_base: BlsBase, goldilocks2: Goldilocks2, babybear4: BabyBear4, f13_cubic: F13Cubic,
    gf2: Gf2, gf256: Gf256, gf65536: Gf65536,
    p127_squared: P127Squared, aes: BinaryField<u8, 8, 0x11B>, gf_2_32: BinaryField<u32, 32, 0x8D>,
}

/// A sum of all-ones elements whose count of bits exceeds the prime that they are counted modulo.
#[test]
fn binary_sums_are_split_before_they_overflow() {
    let (size, terms, ones) = (1 << 12, 31_001, Gf65536::from_bits(u16::MAX));
    let ring = typed_ring::<Gf65536>();
    let spectra = ring.transform(size, &[import_all(ring, &vec![ones; size - 1]).as_slice()]);
    let products = ring.convolve(&spectra, &spectra, &Sums::of([vec![(0, 0); terms]]));
    let mut out = ring.zeros(1);
    ring.read(&products, 0, size - 2, &mut out);
    assert_eq!(export_all::<Gf65536>(ring, out), [ones.square()]);
}

#[test]
fn each_type_gets_the_smallest_engine_that_holds_it() {
    assert_eq!(typed_field::<BabyBear>().class(), Some(Class::Word32));
    assert_eq!(typed_field::<Above31>().class(), Some(Class::Word64));
    assert_eq!(typed_field::<Secp256k1>().class(), Some(Class::Packed4));
    assert_eq!(typed_field::<BlsBase>().class(), Some(Class::Packed12));
    assert_eq!(typed_field::<Gf256>().class(), Some(Class::SmallBinary));
    assert_eq!(typed_field::<Goldilocks2>().class(), Some(Class::Packed2));
    assert_eq!(typed_field::<BabyBear4>().class(), Some(Class::Packed2));
    assert_eq!(typed_field::<P127Squared>().class(), None);
}

#[test]
fn the_test_template_has_a_field_for_every_engine() {
    macro_rules! classes_of {
        ($($name:ident = $field:ty,)*) => { [$(typed_field::<$field>().class()),*] };
    }
    let covered = for_each_field!(classes_of! {});
    for class in Class::ALL.map(Some).into_iter().chain([None]) {
        assert!(covered.contains(&class), "no field has the engine {class:?}");
    }
}
