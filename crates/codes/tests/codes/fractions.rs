//! The short cuts to the series of `T^j A / G`, against long division.

use codes::internal::{Expansions, Images, Operator};
use codes::runtime::{Code, FiniteField};
use fieldpoly::raw::division::{Divisor, quotient};
use fieldpoly::raw::{AsSlice, Vector, dense};
use testkit::rng;

#[test]
fn series_agree_with_division() {
    let field = FiniteField::prime(2013265921_u32).unwrap();
    let coset: Vec<u32> = vec![5, 2013265921 - 5];
    for (builder, has_short_cut) in [
        (Code::folded(&field).blocks(16).width(8), true),
        (Code::folded(&field).blocks(13).width(7), true),
        (Code::folded(&field).points(&[1_u32, 1000, 77]).gamma(&[2_u32]).width(5), false),
        (Code::multiplicity(&field).blocks(16).width(8), true),
        (Code::multiplicity(&field).points(&coset).width(20), true),
        (Code::multiplicity(&field).points(&[9_u32]).width(6), true),
        (Code::multiplicity(&field).points(&[1_u32, 2, 3]).width(6), false),
    ] {
        let code = builder.dimension(2).build().unwrap();
        for order in [1, 4] {
            assert_eq!(compare(&code, order), has_short_cut, "{code:?}");
        }
    }
}

/// Whether there was a short cut to compare.
fn compare(code: &Code, order: usize) -> bool {
    let (ring, encoder, len, rng) =
        (code.field().ring(), code.encoder(), code.symbol_count(), &mut rng(1));
    let Some(short_cut) = encoder.quotients(order) else { return false };
    let modulus = encoder.modulus(&Vec::from_iter(0..code.blocks()), code.width() - order);
    let modulus = Divisor::new(ring, modulus.into_coefficients(), short_cut.precision(len));
    let mut image: Vector = (0..len).map(|_| ring.random(rng)).collect();
    let terms = modulus.degree() - 1;
    let Expansions { quotients, series } =
        short_cut.expand(&Images { numerator: image.as_slice(), modulus: &modulus, terms });
    assert_eq!([quotients.len(), series.len()], [order + 1; 2]);
    for (whole, series) in quotients.into_iter().zip(series) {
        assert_eq!(*whole, quotient(ring, image.as_slice(), modulus.polynomial()));
        let shifted = dense::shifted_up(ring, image.as_slice(), terms);
        let divided = quotient(ring, shifted.as_slice(), modulus.polynomial());
        assert_eq!(series, dense::resized(ring, divided, terms).reversed());
        image = match encoder.operator().unwrap() {
            Operator::Dilation(gamma) => dense::dilate(ring, image.as_slice(), gamma),
            Operator::Derivative => dense::derivative(ring, image.as_slice()),
        };
    }
    true
}
