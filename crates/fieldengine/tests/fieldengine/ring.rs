//! The ring's own loops, against its scalar operations.

use crate::arithmetic::elements;
use crate::{field_of_each_class, on_each_backend, scalars};
use fieldengine::ring::{AsSlice, Recurrence, Ring, Scalar, Vector};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Runs a check on so many elements, for each size of element and each back end.
fn for_each_ring(lengths: &[usize], check: impl Fn(&Ring, Vector, &mut ChaCha8Rng)) {
    for ring in field_of_each_class().iter().flat_map(on_each_backend) {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        // The widest elements are slow, and take the same loops.
        for &len in lengths.iter().filter(|&&len| len * ring.stride() <= 8 << 10) {
            check(&ring, elements(&ring, len, rng), rng);
        }
    }
}

fn horner(ring: &Ring, polynomial: &Vector, point: &Scalar) -> Scalar {
    let step = |value, coefficient: &Scalar| ring.add(&ring.mul(&value, point), coefficient);
    scalars(polynomial).iter().rfold(ring.zero().clone(), step)
}

#[test]
fn sequences_follow_their_rules() {
    for_each_ring(&[0, 1, 2, 7, 8, 9, 33, 300], |ring, values, rng| {
        let (len, terms, ratio) = (values.len(), scalars(&values), ring.random(rng));
        let running = |first: &Scalar, next: &dyn Fn(&Scalar, &Scalar) -> Scalar| -> Vector {
            let step = |last: &mut Scalar, term| {
                *last = next(last, term);
                Some(last.clone())
            };
            terms.iter().scan(first.clone(), step).collect()
        };
        let [mut sums, mut products, mut inverses] = [(); 3].map(|()| values.clone());
        ring.running_sums(&mut sums);
        ring.running_products(&mut products);
        ring.invert_all(&mut inverses);
        assert!(sums == running(ring.zero(), &|sum, term| ring.add(sum, term)));
        assert!(products == running(ring.one(), &|product, term| ring.mul(product, term)));
        assert!(inverses == terms.iter().map(|term| ring.inverse(term)).collect());
        let powers = (1..=len).map(|exponent| ring.pow(&ratio, exponent)).collect();
        assert!(running(ring.one(), &|power, _| ring.mul(power, &ratio)) == powers);
        assert!(ring.powers(&ratio, &ratio, len) == powers);
        let integers = (0..len).map(|step| ring.add(&ratio, &ring.integer(step))).collect();
        assert!(ring.integers(&ratio, len) == integers);
    });
}

#[test]
fn short_polynomials_take_their_values() {
    for_each_ring(&[1, 2, 5, 17, 40], |ring, points, rng| {
        let (len, polynomial, x) = (points.len(), elements(ring, 6, rng), ring.random(rng));
        let values =
            scalars(&points).iter().map(|point| horner(ring, &polynomial, point)).collect();
        assert!(ring.values_at(polynomial.as_slice(), points.as_slice()) == values);

        let vanishing = ring.with_roots(points.as_slice());
        let factors = Vec::from_iter(scalars(&points).iter().map(|point| ring.sub(&x, point)));
        let product = factors.iter().fold(ring.one().clone(), |product, f| ring.mul(&product, f));
        assert_eq!((vanishing.len(), horner(ring, &vanishing, &x)), (len + 1, product.clone()));
        let cofactors = ring.cofactor_rows(vanishing.as_slice(), points.as_slice());
        for (cofactor, factor) in cofactors.as_slice().transposed(len).chunks(len).zip(&factors) {
            assert_eq!(ring.mul(&horner(ring, &cofactor.to_vector(), &x), factor), product);
        }

        let (mut shifted, offset) = (points.clone(), ring.random(rng));
        ring.taylor_shift(&mut shifted, &offset);
        assert_eq!(horner(ring, &shifted, &x), horner(ring, &points, &ring.add(&x, &offset)));
    });
}

#[test]
fn each_row_has_its_inner_product() {
    for_each_ring(&[1, 2, 3, 8, 20], |ring, vector, rng| {
        let (rows, mut found) =
            (elements(ring, 5 * vector.len(), rng), ring.repeated(ring.one(), 5));
        ring.dot_rows(&mut found, rows.as_slice(), vector.as_slice());
        assert!(found == rows.chunks(vector.len()).map(|row| ring.dot(row, &vector)).collect());
    });
}

/// The sums of the powers of some points satisfy the product of all `x - point`, and nothing shorter.
#[test]
fn a_recurrence_is_found_from_twice_its_degree_and_refused_without_room() {
    for_each_ring(&[1, 2, 7, 70], |ring, sized, _| {
        let degree = sized.len();
        let as_element = |integer: usize| ring.format().element_of(integer.into()).unwrap();
        let points = ring.import(&(2..degree + 2).flat_map(as_element).collect::<Vec<u8>>());
        let mut terms = ring.zeros(2 * degree + 2);
        for point in scalars(&points) {
            ring.add_assign(&mut terms, ring.powers(ring.one(), &point, 2 * degree + 2));
        }
        for known in [0, degree / 2] {
            let factor = ring.with_roots(points.low(known));
            let mut recurrence = Recurrence::new(ring, factor.as_slice(), degree - known);
            assert!(recurrence.extend(ring, terms.low(degree)));
            assert!(recurrence.extend(ring, terms.low(2 * degree - known)));
            assert!(recurrence.is_confirmed(0) && !recurrence.is_confirmed(1));
            let mut monic = recurrence.polynomial().to_vector();
            ring.scale(&mut monic, ring.inverse(&recurrence.polynomial().get(degree)));
            assert!(monic == ring.with_roots(points.as_slice()), "degree {degree}");

            let mut cramped = Recurrence::new(ring, factor.as_slice(), degree - known - 1);
            assert!(!cramped.extend(ring, terms.as_slice()));
        }
    });
}
