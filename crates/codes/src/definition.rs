//! What fixes a code.

use crate::binary::subcode::Subcode;
use crate::cyclic::{Cyclic, Evaluations};
use crate::family::{Derivatives, Family};
use crate::layout::Progression;
use alloc::{borrow::Cow, boxed::Box, sync::Arc, vec::Vec};
use fieldengine::FiniteField;
use once_cell::race::OnceBox;

/// A code's settings. Elements are bytes, and the settings that its family lacks are empty.
#[allow(missing_docs, reason = "each is what the code's method of that name gives")]
pub struct Definition {
    pub field: FiniteField,
    pub family: Family,
    pub blocks: usize,
    pub width: usize,
    /// That of the polynomials, which for a binary code are its parent's.
    pub dimension: usize,
    pub subcode: Option<Arc<Subcode>>,
    pub(crate) points: Points,
    pub gamma: Option<Vec<u8>>,
    pub is_bit_reversed: bool,
    /// Those that were given.
    pub(crate) multipliers: Option<Vec<u8>>,
    pub derivatives: Option<Derivatives>,
    pub moduli: Vec<Vec<u8>>,
}

/// Points that follow a rule are listed on first use, so that planning takes no memory.
pub(crate) enum Points {
    Given(Vec<u8>),
    Default(Progression, OnceBox<Vec<u8>>),
    Cyclic(Cyclic, OnceBox<Evaluations>),
}

impl Definition {
    /// The symbols in a caller's message.
    pub fn message_len(&self) -> usize {
        self.subcode.as_ref().map_or(self.dimension, |subcode| subcode.dimension())
    }

    /// Whether it is a binary code with the checks of a Goppa code, as a BCH code from alpha^0 or alpha^1 has.
    pub fn has_binary_key_equation(&self) -> bool {
        let is_narrow = self.cyclic().is_none_or(|cyclic| cyclic.first_root <= 1);
        self.subcode.is_some() && is_narrow && self.blocks - self.dimension >= 2
    }

    /// That of a Goppa code.
    pub fn goppa_polynomial(&self) -> Option<&[u8]> {
        match self.subcode.as_deref()? {
            Subcode::Goppa(code) => Some(&code.polynomial),
            Subcode::Bch(_) => None,
        }
    }

    /// Whether each block is one value at its point, times its multiplier if there are any.
    pub fn has_values_at_points(&self) -> bool {
        self.width == 1 && self.family != Family::Ideal
    }

    /// Whether it is a folded code whose blocks are cosets: gamma's order is the width, and above one.
    pub fn has_cosets(&self) -> bool {
        let (ring, width) = (self.field.ring(), self.width);
        let is_root = |gamma: &Vec<u8>| ring.pow(&ring.import_one(gamma), width) == *ring.one();
        width > 1 && self.gamma.as_ref().is_some_and(is_root)
    }

    /// Whether it is a cyclic code whose engine corrects whole blocks. This builds nothing.
    pub fn has_corrector(&self) -> bool {
        self.cyclic().is_some_and(|cyclic| cyclic.code(self.dimension).suits(self.field.format()))
    }

    /// Whether its symbols are elements in CCSDS's dual basis.
    pub fn is_dual_basis(&self) -> bool {
        self.cyclic().is_some_and(|cyclic| cyclic.is_dual_basis)
    }

    /// The point of each block.
    pub fn points(&self) -> &[u8] {
        match &self.points {
            Points::Given(points) => points,
            Points::Default(rule, listed) => {
                listed.get_or_init(|| Box::new(rule.first_points(&self.field, self.blocks)))
            }
            Points::Cyclic(rule, listed) => &self.evaluations(rule, listed).points,
        }
    }

    /// The points of the first `count` blocks, without listing the others.
    pub fn first_points(&self, count: usize) -> Cow<'_, [u8]> {
        match &self.points {
            Points::Given(points) => points[..count * self.field.format().element_bytes()].into(),
            Points::Default(rule, _) => rule.first_points(&self.field, count).into(),
            Points::Cyclic(rule, _) => rule.first_points(self.field.ring(), count).into(),
        }
    }

    /// The multiplier of each block, if there are any.
    pub fn multipliers(&self) -> Option<&[u8]> {
        match (&self.points, self.subcode.as_deref()) {
            (Points::Cyclic(rule, listed), _) => Some(&self.evaluations(rule, listed).multipliers),
            (_, Some(Subcode::Goppa(code))) => Some(&code.multipliers),
            _ => self.multipliers.as_deref(),
        }
    }

    /// What a cyclic or BCH code's points and multipliers are made from.
    pub(crate) fn cyclic(&self) -> Option<&Cyclic> {
        match &self.points {
            Points::Cyclic(rule, _) => Some(rule),
            Points::Given(_) | Points::Default(..) => None,
        }
    }

    fn evaluations<'a>(&self, rule: &Cyclic, listed: &'a OnceBox<Evaluations>) -> &'a Evaluations {
        listed.get_or_init(|| Box::new(rule.evaluations(self.field.ring())))
    }
}

/// Equal points are equal however they were given.
impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        let sizes = |code: &Self| (code.family, code.blocks, code.width, code.dimension);
        self.field == other.field
            && sizes(self) == sizes(other)
            && self.gamma == other.gamma
            && self.is_bit_reversed == other.is_bit_reversed
            && self.multipliers == other.multipliers
            && self.derivatives == other.derivatives
            && self.moduli == other.moduli
            && self.goppa_polynomial() == other.goppa_polynomial()
            && self.cyclic() == other.cyclic()
            && self.points() == other.points()
    }
}
