//! Products and inverses by logarithms, from tables that the compiler builds.

pub(super) static GF2: Tables<2> = Tables::new(0b11);
pub(super) static GF256: Tables<256> = Tables::new(0x11D);
pub(super) static GF65536: Tables<65536> = Tables::new(0x1100B);

/// Logarithms and powers of `x` in the field with `SIZE` elements.
pub(super) struct Tables<const SIZE: usize> {
    logarithms: [u16; SIZE],
    /// The first and the last are both one.
    powers: [u16; SIZE],
}

impl<const SIZE: usize> Tables<SIZE> {
    const GROUP_ORDER: usize = SIZE - 1;

    const fn new(primitive_modulus: usize) -> Self {
        let mut tables = Self { logarithms: [0; SIZE], powers: [1; SIZE] };
        let (mut exponent, mut power) = (0, 1);
        while exponent < Self::GROUP_ORDER {
            tables.powers[exponent] = power as u16;
            tables.logarithms[power] = exponent as u16;
            power <<= 1;
            if power >= SIZE {
                power ^= primitive_modulus;
            }
            exponent += 1;
        }
        tables
    }

    #[inline]
    pub(super) fn mul(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return 0;
        }
        // SIZE is 1 modulo the group's order, so the carry wraps round.
        let exponent = self.logarithm(a) + self.logarithm(b);
        self.powers[(exponent + exponent / SIZE) % SIZE]
    }

    #[inline]
    pub(super) fn inverse(&self, a: u16) -> Option<u16> {
        (a != 0).then(|| self.powers[Self::GROUP_ORDER - self.logarithm(a)])
    }

    #[inline]
    fn logarithm(&self, a: u16) -> usize {
        self.logarithms[usize::from(a) % SIZE].into()
    }
}
