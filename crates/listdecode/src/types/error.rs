//! What can go wrong.

use crate::types::bulk_error::BulkError;
use crate::types::method::Method;
use crate::types::sharing_error::SharingError;
use crate::types::soft_error::SoftError;
use alloc::vec::Vec;
use core::fmt;
use fieldengine::FieldError;

/// Why there is no list. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field, a code or a word could not be built.
    #[error(transparent)]
    Code(#[from] codes::Error),
    /// A stored value could not be loaded.
    #[error(transparent)]
    Storage(#[from] codes::StorageError),
    /// The word does not have the code's shape.
    #[error(
        "the word has {blocks} blocks of width {width}, but the code has {code_blocks} of width {code_width}"
    )]
    #[non_exhaustive]
    WordShape {
        /// The word's blocks.
        blocks: usize,
        /// The word's width.
        width: usize,
        /// The code's blocks.
        code_blocks: usize,
        /// The code's width.
        code_width: usize,
    },
    /// Too few blocks or shares are left to fix a message, or to reach the agreement.
    #[error("too few blocks are left: there are {present}, and {needed} are needed")]
    #[non_exhaustive]
    TooFewBlocks {
        /// The blocks that are not erased, or the distinct points among the shares.
        present: usize,
        /// The fewest that would do.
        needed: usize,
    },
    /// The method cannot guarantee the radius.
    #[error("the {method} method cannot guarantee {errors} errors: {obstacle}. {}{}", Advice { largest: *.largest, alternative: *.alternative, certified: *.certified }, Guarantees(.guarantees))]
    #[non_exhaustive]
    RadiusTooLarge {
        /// The decoder's method.
        method: Method,
        /// The radius asked for.
        errors: usize,
        /// The largest that the method can guarantee within the limits, if there is any.
        largest: Option<usize>,
        /// What stands in the way.
        obstacle: Obstacle,
        /// Another method that reaches the radius.
        alternative: Option<Method>,
        /// The largest radius of [`Method::Certified`], if that is past every guarantee.
        certified: Option<usize>,
        /// The largest radius of each method that [`Method::Auto`] chooses among for this code.
        guarantees: Vec<(Method, usize)>,
    },
    /// [`Method::Certified`] or a reconstruction has no proof. Any message may or may not be close.
    #[error("the list at {errors} errors is undecided: {doubt}. {}{advice}", Guaranteed(*.guaranteed))]
    #[non_exhaustive]
    Undecided {
        /// The radius asked for.
        errors: usize,
        /// The largest radius at which every such word is decided within the limits, if there is any.
        guaranteed: Option<usize>,
        /// Why there is no proof.
        doubt: Doubt,
        #[doc(hidden)]
        advice: &'static str,
    },
    /// A sharing is set up wrongly, or shares are malformed.
    #[error(transparent)]
    Sharing(SharingError),
    /// No sharing fits all but so many of the shares.
    #[error("the shares are inconsistent: more than {liars} of them are wrong")]
    #[non_exhaustive]
    Inconsistent {
        /// The bound that was used.
        liars: usize,
    },
    /// Several sharings fit all but so many of the shares.
    #[error(
        "the shares are ambiguous: several sharings fit if {liars} of them may be wrong. More shares, or a lower bound on the liars, could settle it{advice}"
    )]
    #[non_exhaustive]
    Ambiguous {
        /// The bound that was used.
        liars: usize,
        #[doc(hidden)]
        advice: &'static str,
    },
    /// A rate, an error fraction or a gap is out of range, or not a number.
    #[error("the {name} must be a number from 0 to 1")]
    #[non_exhaustive]
    InvalidFraction {
        /// Which one.
        name: &'static str,
    },
    /// [`design_code`](crate::design_code) found nothing.
    #[error(
        "no code of this rate and dimension over this field is decoded from that fraction of errors within the default limits; lower the rate or the fraction"
    )]
    NoSuchCode,
    /// This word needs more than the [`Limits`](crate::Limits) allow.
    #[error("this word exceeds the limit of {limit} on {resource}")]
    #[non_exhaustive]
    LimitExceeded {
        /// Which limit.
        resource: Resource,
        /// Its value.
        limit: u64,
    },
    /// A share is not at a point of the code.
    #[error("share {share} is not at a point of a Reed-Solomon code of this decoder")]
    #[non_exhaustive]
    UnknownPoint {
        /// Which share.
        share: usize,
    },
    /// The shares prove that more parties lie than were allowed for.
    #[error("more than {liars} of the shares are wrong")]
    #[non_exhaustive]
    TooManyLiars {
        /// The number allowed for.
        liars: usize,
    },
    /// The progress callback asked to stop.
    #[error("the decode was cancelled")]
    Cancelled,
    /// Shares were given as points and values, and there are not as many of each.
    #[error("there are {values} values for {points} points")]
    #[non_exhaustive]
    ShareCount {
        /// The number of points.
        points: usize,
        /// The number of values.
        values: usize,
    },
    /// Shares were given to a decoder whose code's blocks are not single values at points.
    #[error(
        "a share is one value at a point, which the blocks of this {family} code of width {width} are not; put them in a `Word`, and call `decode`"
    )]
    #[non_exhaustive]
    BlocksAreNotShares {
        /// The family of the code.
        family: codes::Family,
        /// Its width.
        width: usize,
    },
    /// [`List::only`](crate::List::only) found the list empty.
    #[error("no message is within {errors} errors of the word")]
    #[non_exhaustive]
    NoMessage {
        /// The radius.
        errors: usize,
    },
    /// [`List::only`](crate::List::only) found more than one entry.
    #[error("{messages} messages are within {errors} errors of the word")]
    #[non_exhaustive]
    SeveralMessages {
        /// The length of the list.
        messages: usize,
        /// The radius.
        errors: usize,
    },
    /// A list was loaded, and so cannot give a codeword or a locator by itself.
    #[error("a stored list does not hold its code; use that code's `encode` and `locator`")]
    CodeNotStored,
    /// A codec for blocks in bulk is set up wrongly, or its input is malformed.
    #[error(transparent)]
    Bulk(#[from] BulkError),
    /// Scores, ratios or costs are malformed, or have no answer.
    #[error(transparent)]
    Soft(#[from] SoftError),
}

impl Error {
    pub(crate) fn ambiguous(liars: usize) -> Self {
        Self::Ambiguous { liars, advice: "" }
    }

    /// Ends the message of an ambiguous or undecided verdict with the settings that could help.
    #[doc(hidden)]
    #[must_use]
    pub fn with_advice(mut self, text: &'static str) -> Self {
        if let Self::Ambiguous { advice, .. } | Self::Undecided { advice, .. } = &mut self {
            *advice = text;
        }
        self
    }
}

/// The fault of a field or an element is a [`CodeError::Field`](crate::CodeError::Field).
impl From<FieldError> for Error {
    fn from(error: FieldError) -> Self {
        Self::Code(codes::Error::Field(error))
    }
}

/// Why a radius is out of reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// No parameters of the method reach it.
    #[error("that is past its bound for this code and word")]
    Bound,
    /// Only folded and multiplicity codes are decoded to capacity.
    #[error("only folded and multiplicity codes are decoded to capacity")]
    Family,
    /// A multiplicity code is decoded to capacity only in a large enough characteristic.
    #[error("decoding to capacity needs a characteristic of at least the dimension, and it is {0}")]
    SmallCharacteristic(usize),
    /// A folded code is decoded to capacity only if gamma has a large enough order.
    #[error("decoding to capacity needs gamma's order to be at least the dimension, and it is {0}")]
    LowOrder(usize),
    /// The parameters that reach it exceed one of the [`Limits`](crate::Limits).
    #[error("that would exceed the limit on {0}")]
    Limit(Resource),
    /// The method needs single values at points, with one candidate each.
    #[error("it takes a Reed-Solomon or interleaved word, and must erase any sets of candidates")]
    NotPlain,
}

/// Why a word is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Doubt {
    /// The errors of an interleaved word are so alike in its rows that the rows add too little.
    #[error("the errors span too few independent rows")]
    LowRank,
    /// No method reaches so many liars among these shares, within the limits.
    #[error("no method reaches so many wrong shares within the limits")]
    OutOfReach,
    /// The hidden derivative's equations share a factor, and have too many solutions to try.
    #[error("the equations in the message and its derivative share a factor")]
    SharedFactor,
}

/// One of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// [`Limits::max_lattice_rows`](crate::Limits::max_lattice_rows).
    LatticeRows,
    /// [`Limits::max_memory`](crate::Limits::max_memory).
    Memory,
    /// [`Limits::max_work`](crate::Limits::max_work).
    Work,
    /// [`Limits::max_list_size`](crate::Limits::max_list_size).
    ListSize,
}

impl fmt::Display for Resource {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::LatticeRows => "lattice rows",
            Self::Memory => "memory",
            Self::Work => "work",
            Self::ListSize => "list size",
        })
    }
}

/// What would work instead: a smaller radius, and another method.
struct Advice {
    largest: Option<usize>,
    alternative: Option<Method>,
    certified: Option<usize>,
}

impl fmt::Display for Advice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.largest {
            Some(largest) if self.certified == self.largest => {
                return write!(formatter, "The largest radius that it can try is {largest}");
            }
            Some(largest) => {
                write!(formatter, "The largest radius that it can guarantee is {largest}")?
            }
            None => write!(formatter, "It can guarantee no radius here")?,
        }
        match (self.alternative, self.certified) {
            (Some(Method::Certified) | None, Some(reach)) => {
                write!(formatter, "; the certified method reaches {reach}, but may be undecided")
            }
            (Some(method), _) => {
                write!(formatter, "; the {method} method reaches the radius asked for")
            }
            (None, None) => Ok(()),
        }
    }
}

/// What each method offers.
struct Guarantees<'a>(&'a [(Method, usize)]);

impl fmt::Display for Guarantees<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (method, radius)) in self.0.iter().enumerate() {
            let before = if index == 0 { ". Guaranteed by method:" } else { "," };
            write!(formatter, "{before} {method} {radius}")?;
        }
        Ok(())
    }
}

/// The radius to fall back on.
struct Guaranteed(Option<usize>);

impl fmt::Display for Guaranteed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(radius) => write!(formatter, "Every word is decided at up to {radius} errors"),
            None => write!(formatter, "No radius is guaranteed within the limits"),
        }
    }
}
