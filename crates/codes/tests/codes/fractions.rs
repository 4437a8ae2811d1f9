//! The short cuts to the series of `T^j A / G`, against long division.

use codes::internal::{Expansions, Fractions, Operator};
use codes::runtime::{Code, FiniteField};
use fieldengine::with_any_engine;
use fieldpoly::raw::division::{Divisor, quotient};
use fieldpoly::raw::{PolyEngine, dense};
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
            let compared = with_any_engine!(&field, engine => compare(engine, &code, order));
            assert_eq!(compared, has_short_cut, "{code:?}");
        }
    }
}

/// Whether there was a short cut to compare.
fn compare<E: PolyEngine>(engine: &E, code: &Code, order: usize) -> bool {
    let (encoder, len, rng) = (code.encoder::<E>(), code.symbol_count(), &mut rng(1));
    let modulus = encoder.modulus(&Vec::from_iter(0..code.blocks()), code.width() - order);
    let precision = encoder.fraction_precision(order, len);
    let modulus = Divisor::new(engine, modulus.into_coefficients(), precision.unwrap_or(len));
    let mut image: Vec<_> = (0..len).map(|_| engine.random(rng)).collect();
    let terms = modulus.degree() - 1;
    let fractions = Fractions { numerator: &image, modulus: &modulus, order, terms };
    let expansions = encoder.fractions(&fractions);
    assert_eq!(expansions.is_some(), precision.is_some());
    let Some(Expansions { quotients, series }) = expansions else { return false };
    assert_eq!([quotients.len(), series.len()], [order + 1; 2]);
    for (whole, series) in quotients.into_iter().zip(series) {
        assert_eq!(*whole, quotient(engine, &image, modulus.polynomial()));
        let divided =
            quotient(engine, &dense::shifted_up::<E>(&image, terms), modulus.polynomial());
        assert_eq!(series, dense::reversed(&dense::resized::<E>(divided, terms)));
        image = match encoder.operator().unwrap() {
            Operator::Dilation(gamma) => dense::dilate(engine, &image, gamma),
            Operator::Derivative => dense::derivative(engine, &image),
        };
    }
    true
}
