//! A field as lists of big coordinates, multiplied term by term.

use fieldengine::BigUint;
use fieldengine::internal::Description;

/// Elements are bytes, as they are for an engine.
pub struct Naive<'a>(pub &'a Description);

impl Naive<'_> {
    pub fn add(&self, a: &[u8], b: &[u8]) -> Vec<u8> {
        let sums = self.coordinates(a).into_iter().zip(self.coordinates(b)).map(|(a, b)| a + b);
        self.element(sums.collect())
    }

    pub fn mul(&self, a: &[u8], b: &[u8]) -> Vec<u8> {
        let (prime, degree) = (self.0.format.prime(), self.0.format.degree());
        let (mut product, b) = (vec![BigUint::ZERO; 2 * degree], self.coordinates(b));
        for (i, a) in self.coordinates(a).iter().enumerate().filter(|(_, a)| a.bits() > 0) {
            product[i..].iter_mut().zip(&b).for_each(|(sum, b)| *sum += a * b);
        }
        while product.len() > degree {
            let opposite = prime - product.pop().unwrap() % prime;
            let start = product.len() - degree;
            for (sum, c) in product[start..].iter_mut().zip(&self.0.modulus) {
                *sum += &opposite * c;
            }
        }
        self.element(product)
    }

    fn coordinates(&self, element: &[u8]) -> Vec<BigUint> {
        let (format, mut rest) = (&self.0.format, self.0.format.to_integer(element));
        let digit = |_| {
            let digit = &rest % format.prime();
            rest /= format.prime();
            digit
        };
        (0..format.degree()).map(digit).collect()
    }

    fn element(&self, coordinates: Vec<BigUint>) -> Vec<u8> {
        let prime = self.0.format.prime();
        let integer = coordinates.iter().rfold(BigUint::ZERO, |sum, c| sum * prime + c % prime);
        self.0.format.element_of(integer).unwrap()
    }
}
