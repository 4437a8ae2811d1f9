//! Resultants against Sylvester's determinant, and roots from part of a polynomial.

use ark_ff::Field;
use fieldpoly::internal::{export_all, import_all, typed_ring};
use fieldpoly::raw::bivariate::root_candidates_modulo;
use fieldpoly::raw::resultant::resultant;
use fieldpoly::raw::{self, Ring};
use rand::Rng;
use testkit::{check_seeds, naive, poly, random_poly, test_in_each_engine};

use crate::Poly;

test_in_each_engine!(resultants_match_sylvester, a_double_root_takes_twice_the_precision);

/// A polynomial in `(x, y)`, by its coefficients in y.
type Bivariate<F> = Vec<Poly<F>>;

fn resultants_match_sylvester<F: Field>() {
    check_seeds(40, |rng| {
        let [a, b]: [Vec<Bivariate<F>>; 2] = [(); 2].map(|()| {
            let (terms, len) = (rng.gen_range(1..4), rng.gen_range(1..6));
            let z_degree = rng.gen_range(0..4);
            (0..=z_degree).map(|_| (0..terms).map(|_| random_poly(rng, len)).collect()).collect()
        });
        let precision = rng.gen_range(1..30);
        let cut = |entry: &Poly<F>| poly(entry.iter().copied().take(precision).collect());
        let mut expected: Bivariate<F> = determinant(&sylvester(&a, &b)).iter().map(cut).collect();
        while expected.pop_if(|entry| entry.is_empty()).is_some() {}
        let ring = typed_ring::<F>();
        let found: Bivariate<F> = {
            let [a, b] =
                [&a, &b].map(|q| q.iter().map(|part| import(ring, part)).collect::<Vec<_>>());
            resultant(ring, &a, &b, precision)
                .iter()
                .map(|entry| poly(export_all(ring, entry)))
                .collect()
        };
        let opposite: Bivariate<F> = found.iter().map(|entry| -entry.clone()).collect();
        assert!(found == expected || opposite == expected, "degrees {} and {}", a.len(), b.len());
    });
}

fn a_double_root_takes_twice_the_precision<F: Field>() {
    let f = random_poly::<F>(&mut testkit::rng(1), 10);
    let factor = vec![-f.clone(), poly(vec![F::ONE])];
    let square = mul(&factor, &factor);
    let ring = typed_ring::<F>();
    let roots = |q, precision| root_candidates_modulo(ring, &import(ring, q), precision, 10);
    let expected = Some(vec![import_all(ring, &f)]);
    assert_eq!([roots(&factor, 9), roots(&square, 18)], [None, None]);
    assert_eq!([roots(&factor, 10), roots(&square, 19)], [expected.clone(), expected]);
}

fn import<F: Field>(ring: &Ring, q: &Bivariate<F>) -> Vec<raw::Poly> {
    q.iter().map(|entry| raw::Poly::new(import_all(ring, entry))).collect()
}

fn sylvester<F: Field>(a: &[Bivariate<F>], b: &[Bivariate<F>]) -> Vec<Vec<Bivariate<F>>> {
    let mut rows = Vec::new();
    for (q, other) in [(a, b), (b, a)] {
        for shift in 0..other.len() - 1 {
            let mut row = [&vec![Vec::new(); shift], q].concat();
            row.resize(a.len() + b.len() - 2, Vec::new());
            rows.push(row);
        }
    }
    rows
}

/// Laplace's expansion along the first column.
fn determinant<F: Field>(rows: &[Vec<Bivariate<F>>]) -> Bivariate<F> {
    let mut sum = if rows.is_empty() { vec![poly(vec![F::ONE])] } else { Vec::new() };
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row[0].is_empty()) {
        let mut minor: Vec<_> = rows.iter().map(|row| row[1..].to_vec()).collect();
        minor.remove(index);
        let term = mul(&row[0], &determinant(&minor));
        sum.resize(sum.len().max(term.len()), poly(Vec::new()));
        for (sum, term) in sum.iter_mut().zip(&term) {
            *sum = if index % 2 == 0 { &*sum + term } else { &*sum - term };
        }
    }
    sum
}

fn mul<F: Field>(a: &Bivariate<F>, b: &Bivariate<F>) -> Bivariate<F> {
    let mut product = vec![poly(Vec::new()); (a.len() + b.len()).saturating_sub(1)];
    for (i, left) in a.iter().enumerate() {
        for (sum, right) in product[i..].iter_mut().zip(b) {
            *sum = &*sum + &naive::mul(left, right);
        }
    }
    product
}
