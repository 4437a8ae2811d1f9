//! What is measured, and the share of a revision's figure that each row may take.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, Serialize, Deserialize)]
pub enum Row {
    Program,
    // Here, so that it can keep what `Program` has built.
    Size,
    OneEngine,
    Demo,
    Tests,
}

pub struct Bounds {
    pub must: f64,
    pub goal: f64,
}

impl Row {
    pub fn title(self) -> &'static str {
        match self {
            Self::Program => "a program with one field, release build from cold",
            Self::Size => "the size of the README's share example, stripped",
            Self::OneEngine => "the program with the other engines left out",
            Self::Demo => "the README's demo from cold",
            Self::Tests => "the README's test command from cold",
        }
    }

    pub fn bounds(self) -> Bounds {
        let (must, goal) = match self {
            Self::Program => (0.8, 0.5),
            Self::Size => (0.7, 0.4),
            Self::OneEngine => (0.5, 0.35),
            Self::Demo => (0.9, 0.6),
            Self::Tests => (1.0, 0.6),
        };
        Bounds { must, goal }
    }

    /// The revision's row of which this one is a share.
    pub fn reference(self) -> Self {
        if self == Self::OneEngine { Self::Program } else { self }
    }

    pub fn with_unit(self, figure: f64) -> String {
        if self == Self::Size { format!("{figure:.2} MB") } else { format!("{figure:.0} CPU s") }
    }
}
