//! The steps that a decode can take.

use super::binary_fit::Fit;
use super::monomials::Hidden;
use core::fmt;

/// One for each kind of [`Shortcut`].
const MAX_SHORTCUTS: usize = 8;

/// What a decode does: the shortcuts in order until one proves the list, and else the last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// Where every step gets its syndromes.
    pub source: Source,
    shortcuts: [Option<Shortcut>; MAX_SHORTCUTS],
    /// The step that guarantees the radius.
    pub last: Finish,
}

/// The way from a word to its syndromes, and from a locator back to its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The stored matrices of a short Reed-Solomon code.
    Matrices,
    /// Power series, from the polynomial that interpolates the word.
    Series,
}

/// A cheap step that either proves the list, or gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// Unique decoding by a cyclic code's own corrector, on the bytes of many words at once.
    Corrector,
    /// [`Self::Erasures`], if the last word of the batch had the same erasures and no error.
    SameErasures,
    /// Interpolation through blocks that were right in an earlier word of the batch.
    EarlierWords,
    /// A test of whether the word has any error.
    Codeword,
    /// The same test on the blocks that are not erased.
    Erasures,
    /// Berlekamp and Massey's algorithm, for up to so many wrong symbols.
    BerlekampMassey(usize),
    /// Unique decoding by a lattice.
    UniqueLattice,
    /// The plan's first attempt.
    HiddenDerivative,
}

/// A step that needs no other after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the parameters are those of `Algorithm`")]
pub enum Finish {
    /// Interpolation through the blocks that are not erased, none of which may be wrong.
    Erasures,
    /// Berlekamp and Massey's algorithm, for so many wrong symbols as the radius allows.
    BerlekampMassey(usize),
    UniqueLattice,
    Johnson {
        multiplicity: usize,
        y_degree: usize,
        by: Interpolation,
    },
    Capacity {
        order: usize,
    },
    DirectSearch,
    Wu {
        multiplicity: usize,
        y_degree: usize,
    },
    /// The key equation of a binary code, and past half the distance a direct search or fits with at most these parameters.
    Binary(Option<Fit>),
    /// The search over subsets, for blocks of one value.
    Differences,
    /// The same for any blocks.
    Subsets,
    HiddenDerivative(Hidden),
    /// Mixtures of an interleaved word's rows, each of which has a route of its own.
    Rows,
}

/// The form of Guruswami and Sudan's interpolation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    /// An interpolant basis, with re-encoding.
    Points,
    /// A system of congruences, for any moduli.
    Congruences,
}

/// Any step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// One that may give up.
    Try(Shortcut),
    /// The last.
    Finish(Finish),
}

impl Route {
    /// A route without shortcuts.
    pub fn new(source: Source, last: Finish) -> Self {
        Self { source, shortcuts: [None; MAX_SHORTCUTS], last }
    }

    /// Adds a shortcut after the others. There is room for one of each kind.
    pub fn push(&mut self, shortcut: Shortcut) {
        self.shortcuts[self.tries().count()] = Some(shortcut);
    }

    /// The shortcuts, in order.
    pub fn tries(&self) -> impl Iterator<Item = Shortcut> {
        self.shortcuts.iter().map_while(|shortcut| *shortcut)
    }

    /// All the steps, in order.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        self.tries().map(Step::Try).chain([Step::Finish(self.last)])
    }
}

impl Step {
    /// A name without parameters, for programs to read.
    pub fn name(self) -> &'static str {
        match self {
            Self::Try(Shortcut::Corrector) => "cyclic syndromes",
            Self::Try(Shortcut::SameErasures) => "same erasures",
            Self::Try(Shortcut::Erasures) | Self::Finish(Finish::Erasures) => "erasures",
            Self::Try(Shortcut::EarlierWords) => "earlier words",
            Self::Try(Shortcut::Codeword) => "codeword test",
            Self::Try(Shortcut::BerlekampMassey(_)) | Self::Finish(Finish::BerlekampMassey(_)) => {
                "berlekamp-massey"
            }
            Self::Try(Shortcut::UniqueLattice) | Self::Finish(Finish::UniqueLattice) => {
                "unique lattice"
            }
            Self::Try(Shortcut::HiddenDerivative) | Self::Finish(Finish::HiddenDerivative(_)) => {
                "hidden derivative"
            }
            Self::Finish(Finish::Johnson { .. }) => "guruswami-sudan",
            Self::Finish(Finish::Capacity { .. }) => "capacity",
            Self::Finish(Finish::DirectSearch) => "direct search",
            Self::Finish(Finish::Wu { .. }) => "wu",
            Self::Finish(Finish::Binary(None)) => "binary key equation",
            Self::Finish(Finish::Binary(Some(_))) => "binary wu",
            Self::Finish(Finish::Differences | Finish::Subsets) => "subsets",
            Self::Finish(Finish::Rows) => "interleaved rows",
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())?;
        if let Self::Try(Shortcut::BerlekampMassey(most))
        | Self::Finish(Finish::BerlekampMassey(most)) = self
        {
            write!(formatter, " (wrong symbols: at most {most})")?;
        }
        Ok(())
    }
}
