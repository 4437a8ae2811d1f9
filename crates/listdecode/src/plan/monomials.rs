//! The size of the hidden derivative's lattice.
//!
//! `methods/hidden/equations.rs` derives the conditions that are counted here. There are enough
//! unknowns when they exceed those by two, since elimination takes two equations.

use crate::types::method::Algorithm;

/// The monomials `y^i z^j` of an equation `Q(x, y, z)`, and its order at each point of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hidden {
    /// m.
    pub multiplicity: usize,
    /// The most that j may be.
    pub z_degree: usize,
    /// The most that i + j may be, which is no less.
    pub total_degree: usize,
}

/// One condition at each point, on the part of Q that has a given degree in `(y - b, z)`.
#[derive(Clone, Copy)]
pub struct Condition {
    /// That of the part.
    pub degree: usize,
    /// The least power of y in that part.
    pub least_power: usize,
    /// The power of E whose coefficient must vanish.
    pub depth: usize,
    /// The number of linear equations that it stands for.
    pub order: usize,
}

impl Hidden {
    /// No parameter is larger, so that no count overflows.
    pub const MAX_PARAMETER: usize = 1 << 14;

    /// The parameters of an algorithm, if it is the hidden derivative.
    pub fn of(algorithm: Algorithm) -> Option<Self> {
        let Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } = algorithm else {
            return None;
        };
        Some(Self { multiplicity, z_degree, total_degree })
    }

    /// Whether the parameters have a meaning.
    pub fn is_in_range(self) -> bool {
        (1..=Self::MAX_PARAMETER).contains(&self.multiplicity)
            && (1..=self.total_degree).contains(&self.z_degree)
            && self.total_degree <= Self::MAX_PARAMETER
    }

    /// The number of monomials.
    pub fn rows(self) -> usize {
        (self.z_degree + 1) * (2 * self.total_degree + 2 - self.z_degree) / 2
    }

    /// The linear equations at a point: at least the sum of the conditions' orders, and just that
    /// once the total degree is m + M. The monomial `y^i z^j` has `max(v - j, ceil(v / 2))` of them,
    /// for `v = m - i`.
    pub fn rank(self) -> u128 {
        let m = self.multiplicity as u64;
        let of_power = |j: u64| {
            let halved = m.min(2 * j);
            (halved + 1).pow(2) / 4 + (m * (m + 1) - halved * (halved + 1)) / 2 - j * (m - halved)
        };
        (0..=self.z_degree as u64).map(of_power).sum::<u64>().into()
    }

    /// The coefficients of an equation whose weighted degree is below m times the agreement, for a
    /// dimension of at least two.
    pub fn unknowns(self, dimension: usize, agreement: usize) -> u128 {
        let (weight, mut unknowns) = (dimension as u64 - 1, 0);
        for j in 0..=self.z_degree {
            let room = (self.multiplicity as u64 * agreement as u64)
                .saturating_sub(j as u64 * (weight - 1));
            let powers = room.div_ceil(weight).min((self.total_degree - j) as u64 + 1);
            let lost = powers.saturating_sub(1) * weight;
            unknowns += u128::from(powers) * u128::from(2 * room - lost) / 2;
        }
        unknowns
    }

    /// The exponents `(i, j)`, by their sum and then by j.
    pub fn monomials(self) -> impl Iterator<Item = (usize, usize)> {
        (0..=self.total_degree)
            .flat_map(move |degree| (0..=degree.min(self.z_degree)).map(move |j| (degree - j, j)))
    }

    /// The conditions at a point, which are independent.
    pub fn conditions(self) -> impl Iterator<Item = Condition> {
        self.monomials().filter_map(move |(i, depth)| {
            let (degree, least_power) = (i + depth, (i + depth).saturating_sub(self.z_degree));
            let order = self.multiplicity.saturating_sub(least_power + 2 * depth);
            (order > 0).then_some(Condition { degree, least_power, depth, order })
        })
    }
}
