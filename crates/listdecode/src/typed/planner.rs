//! Planning for a word over an arkworks field.

use crate::plan::planner::Planner;
use arkworks::ff::Field;
use codes::Word;

impl Planner {
    /// For words with the erasures and sets of this one. This is how a decoder plans.
    pub fn for_word<F: Field>(self, word: &Word<F>) -> Self {
        self.for_blocks(word.as_blocks())
    }
}
