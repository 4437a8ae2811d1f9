//! Linear equations for a polynomial, solved by dense elimination: the reference for the solvers.

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use rand::Rng;

use crate::{naive, poly, random_poly};

/// An offset, and directions in reduced echelon form with their pivots at the lowest degrees.
pub type Solutions<F> = Option<(DensePolynomial<F>, Vec<DensePolynomial<F>>)>;

/// `constant + sum coefficients[j] T^j(f) = 0`.
#[derive(Clone, Debug)]
pub struct DenseEquation<F: Field> {
    /// T is `f(gamma x)`, or `f'` without a gamma.
    pub gamma: Option<F>,
    /// The term without f.
    pub constant: DensePolynomial<F>,
    /// The factor of each `T^j(f)`.
    pub coefficients: Vec<DensePolynomial<F>>,
}

impl<F: Field> DenseEquation<F> {
    /// Coefficients of up to `len` terms. Some are zero, and many vanish at 0.
    pub fn random(rng: &mut impl Rng, gamma: Option<F>, count: usize, len: usize) -> Self {
        let mut entry = || {
            let (len, zeros) = (rng.gen_range(0..=len), rng.gen_range(0..4));
            let mut entry = random_poly::<F>(rng, len);
            entry.iter_mut().take(zeros).for_each(|c| *c = F::ZERO);
            poly(entry.coeffs)
        };
        Self { gamma, constant: entry(), coefficients: (0..count).map(|_| entry()).collect() }
    }

    /// An equation whose coefficient of `x^u` in f is free, or contradictory, at each of `degrees`.
    /// Its coefficients have `tail` random terms beyond those that make it so.
    pub fn singular_at(
        rng: &mut impl Rng,
        gamma: Option<F>,
        degrees: &[usize],
        tail: usize,
    ) -> Self {
        // The product of `T - gamma^u`, or of `x d/dx - u` in the basis of the `x^j (d/dx)^j`.
        let mut heads = vec![F::ONE];
        for &degree in degrees {
            let diagonal = |j: usize| match gamma {
                Some(gamma) => -gamma.pow([degree as u64]),
                None => F::from(j as u64) - F::from(degree as u64),
            };
            heads.push(F::ZERO);
            for j in (0..heads.len()).rev() {
                heads[j] = heads[j] * diagonal(j) + if j > 0 { heads[j - 1] } else { F::ZERO };
            }
        }
        let coefficient = |(j, head): (usize, F)| {
            let zeros = vec![F::ZERO; if gamma.is_some() { 0 } else { j }];
            poly([zeros, vec![head], random_poly(rng, tail).coeffs].concat())
        };
        let coefficients = heads.into_iter().enumerate().map(coefficient).collect();
        Self { gamma, constant: DensePolynomial::default(), coefficients }
    }

    /// The same with the constant that makes `f` a solution.
    pub fn solved_by(self, f: &DensePolynomial<F>) -> Self {
        Self { constant: -self.linear_part(f), ..self }
    }

    /// The solutions with `dimension` coefficients.
    pub fn polynomial_solutions(&self, dimension: usize) -> Solutions<F> {
        self.solutions_modulo(dimension, usize::MAX)
    }

    /// The solutions of the equation's low coefficients: all that no later term of f reaches.
    pub fn series_solutions(&self, precision: usize) -> Solutions<F> {
        let reach = |(j, coefficient): (usize, &DensePolynomial<F>)| {
            let valuation = coefficient.iter().position(|c| !c.is_zero())?;
            Some((valuation + precision).saturating_sub(if self.gamma.is_some() { 0 } else { j }))
        };
        let rows = self.coefficients.iter().enumerate().filter_map(reach).min();
        self.solutions_modulo(precision, rows.unwrap_or(usize::MAX))
    }

    fn linear_part(&self, f: &DensePolynomial<F>) -> DensePolynomial<F> {
        let (mut image, mut sum) = (f.clone(), DensePolynomial::default());
        for coefficient in &self.coefficients {
            sum = &sum + &naive::mul(coefficient, &image);
            image = match self.gamma {
                Some(gamma) => naive::dilate(&image, gamma),
                None => naive::derivative(&image, 1),
            };
        }
        sum
    }

    /// Eliminates from the highest unknown down, so each kernel vector starts at its own unknown.
    fn solutions_modulo(&self, unknowns: usize, rows: usize) -> Solutions<F> {
        // A polynomial and its image, which is one at the given place.
        let mut pivots: Vec<(usize, DensePolynomial<F>, DensePolynomial<F>)> = Vec::new();
        let reduce = |pivots: &[_], mut f: DensePolynomial<F>, mut image: DensePolynomial<F>| {
            image.coeffs.truncate(rows);
            image = poly(image.coeffs);
            for (place, pivot, pivot_image) in pivots {
                let factor = -image.get::<usize>(*place).copied().unwrap_or(F::ZERO);
                if !factor.is_zero() {
                    f += (factor, pivot);
                    image += (factor, pivot_image);
                }
            }
            (poly(f.coeffs), poly(image.coeffs))
        };
        let mut directions = Vec::new();
        for degree in (0..unknowns).rev() {
            let monomial = poly([vec![F::ZERO; degree], vec![F::ONE]].concat());
            let image = self.linear_part(&monomial);
            let (f, image) = reduce(&pivots, monomial, image);
            match image.iter().position(|c| !c.is_zero()) {
                Some(place) => {
                    let scale = F::ONE / image[place];
                    pivots.push((place, &f * scale, &image * scale));
                }
                None => directions.insert(0, f),
            }
        }
        let (offset, rest) = reduce(&pivots, DensePolynomial::default(), self.constant.clone());
        rest.is_empty().then_some((offset, directions))
    }
}
