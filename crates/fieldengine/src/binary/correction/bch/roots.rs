//! The roots of a locator without a search, by Berlekamp's trace algorithm.
//!
//! For any b, the trace `b x + (b x)^2 + (b x)^4 + ..` is 0 or 1 at each element. So its gcd with a polynomial splits
//! that by its roots, and the b of a basis part any two. Each trace is a sum of the same powers `x^(2^i)`.

use crate::binary::linear::Preimages;
use crate::binary::logarithms::{ByteTables, Logarithms};
use alloc::sync::Arc;

pub struct RootFinder {
    field: Arc<Logarithms>,
    /// Takes `y^2 + y` to y.
    quadratics: ByteTables,
}

/// The traces modulo one polynomial, each found when it is first needed.
struct Traces<'a> {
    degree: usize,
    /// `x^(2^i)` for each i below the field's degree, and then the traces that are `known`.
    powers: &'a [u16],
    traces: &'a mut [u16],
    known: usize,
    /// Room for Euclid's algorithm.
    rows: [&'a mut [u16]; 2],
}

impl RootFinder {
    pub fn new(field: Arc<Logarithms>) -> Self {
        let (degree, image) = (field.degree(), |y: u16| [u64::from(field.mul(y, y) ^ y)]);
        let solver = Preimages::new((0..degree).map(|bit| image(1 << bit)));
        let solution = |bit: usize| if bit < degree { solver.of([1 << bit])[0] as u16 } else { 0 };
        Self { quadratics: ByteTables::new(core::array::from_fn(solution)), field }
    }

    /// The scratch space for a polynomial of this degree.
    pub fn scratch_len(&self, degree: usize) -> usize {
        (degree + 2 * self.field.degree() + 4) * (degree + 1)
    }

    /// Replaces the lower coefficients of a monic polynomial by its roots, if it has so many distinct ones.
    pub fn find(&self, monic: &mut [u16], scratch: &mut [u16]) -> bool {
        let (degree, bits) = (monic.len(), self.field.degree());
        if degree <= 2 {
            return self.solve(monic);
        }
        let (powers, rest) = scratch.split_at_mut((bits + 1) * degree);
        self.find_powers(monic, powers, rest);
        // Only a product of distinct linear factors divides `x^(2^m) - x`.
        if powers[..degree] != powers[bits * degree..] {
            return false;
        }
        let (traces, rest) = rest.split_at_mut(bits * degree);
        let (first, second) = rest.split_at_mut(degree + 1);
        let powers = &powers[..bits * degree];
        self.split(
            monic,
            0,
            &mut Traces { degree, powers, traces, known: 0, rows: [first, second] },
        );
        true
    }

    /// For degrees up to 2.
    fn solve(&self, monic: &mut [u16]) -> bool {
        let (field, &mut [constant, sum]) = (&*self.field, &mut *monic) else { return true };
        let scaled = field.mul(constant, field.inverse(field.mul(sum, sum)));
        let y = self.quadratics.image(scaled);
        let root = field.mul(y, sum);
        monic.copy_from_slice(&[root, root ^ sum]);
        sum != 0 && field.mul(y, y) ^ y == scaled
    }

    /// Each power is the square of the one before, which is a sum of the even powers of x.
    fn find_powers(&self, monic: &[u16], powers: &mut [u16], scratch: &mut [u16]) {
        let (field, degree) = (&*self.field, monic.len());
        // Row j is `x^(degree + j)`.
        let high = &mut scratch[..(degree - 1) * degree];
        high[..degree].copy_from_slice(monic);
        for start in (degree..high.len()).step_by(degree) {
            let (last, next) = high[start - degree..start + degree].split_at_mut(degree);
            next[0] = 0;
            next[1..].copy_from_slice(&last[..degree - 1]);
            field.add_scaled(next, monic, last[degree - 1]);
        }
        powers.fill(0);
        powers[1] = 1;
        for start in (degree..powers.len()).step_by(degree) {
            let (last, next) = powers[start - degree..start + degree].split_at_mut(degree);
            for (index, &coefficient) in last.iter().enumerate() {
                let square = field.mul(coefficient, coefficient);
                match (2 * index).checked_sub(degree) {
                    None => next[2 * index] = square,
                    Some(row) => field.add_scaled(next, &high[row * degree..][..degree], square),
                }
            }
        }
    }

    /// For a `factor` whose roots agree in the traces before the `first`.
    fn split(&self, factor: &mut [u16], first: usize, traces: &mut Traces<'_>) {
        let (field, degree) = (&*self.field, factor.len());
        if degree <= 2 {
            self.solve(factor);
            return;
        }
        traces.load(field, first);
        let [trace, other] = &mut traces.rows;
        other[..degree].copy_from_slice(factor);
        other[degree] = 1;
        let common = gcd(field, &mut other[..=degree], &mut trace[..traces.degree]);
        let part = common.len() - 1;
        if part == 0 || part == degree {
            return self.split(factor, first + 1, traces);
        }
        // Division in place leaves the quotient above a remainder of zero.
        for top in (part..=degree).rev() {
            let lead = factor.get(top).copied().unwrap_or(1);
            field.add_scaled(&mut factor[top - part..top], &common[..part], lead);
        }
        let (low, high) = factor.split_at_mut(part);
        low.copy_from_slice(&common[..part]);
        self.split(low, first + 1, traces);
        self.split(high, first + 1, traces);
    }
}

impl Traces<'_> {
    /// Copies the trace of `g^index x` to the first row, for the generator g. The ones before it are known.
    fn load(&mut self, field: &Logarithms, index: usize) {
        let trace = &mut self.traces[index * self.degree..][..self.degree];
        if index == self.known {
            trace.fill(0);
            let mut factor = field.power(index as u32);
            for power in self.powers.chunks_exact(self.degree) {
                field.add_scaled(trace, power, factor);
                factor = field.mul(factor, factor);
            }
            self.known += 1;
        }
        self.rows[0][..self.degree].copy_from_slice(trace);
    }
}

/// The monic gcd of a trimmed, nonzero polynomial and another, in the place of one of them.
fn gcd<'a>(field: &Logarithms, mut divisor: &'a mut [u16], mut rest: &'a mut [u16]) -> &'a [u16] {
    loop {
        let degree = divisor.len() - 1;
        let inverse = field.inverse(divisor[degree]);
        for top in (degree..rest.len()).rev() {
            let factor = field.mul(rest[top], inverse);
            field.add_scaled(&mut rest[top - degree..top], &divisor[..degree], factor);
        }
        let Some(last) = rest[..degree.min(rest.len())].iter().rposition(|&term| term != 0) else {
            divisor.iter_mut().for_each(|term| *term = field.mul(*term, inverse));
            return divisor;
        };
        (divisor, rest) = (&mut rest[..=last], divisor);
    }
}
