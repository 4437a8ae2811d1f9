//! What `decode` says of its list on standard error.

use listdecode::runtime::{Decoder, List, Word};
use listdecode::{Block, Method};

use crate::terminal::note;

/// A message past half the distance is suspect from so many strays on.
pub(super) const MANY_STRAYS: f64 = 0.001;

/// Warns of a message that chance alone could have put on the list.
pub(super) fn warn_of_strays(decoder: &Decoder, word: &Word, list: &List, is_nearest: bool) {
    let Some(farthest) = list.last() else { return };
    let mut plan = *list.plan();
    // The nearest messages owe nothing to the radius beyond them.
    if is_nearest {
        plan =
            decoder.planner().for_runtime_word(word).plan(farthest.wrong().len()).unwrap_or(plan);
    }
    let strays = plan.strays();
    if strays <= MANY_STRAYS {
        return;
    }
    // Sets of candidates may hold every value, so they count as erasures.
    let is_unknown = |block: &Block<'_, u8>| !matches!(block, Block::Symbols(_));
    let unknown = word.byte_blocks().filter(is_unknown).count();
    let half = decoder.code().distance().checked_sub(unknown + 1).map(|spare| spare / 2);
    if Some(farthest.wrong().len()) > half {
        note(format_args!(
            "warning: a message with {} wrong blocks may be there by chance: a random word has {} \
             messages within {} errors, on average. Check it in some other way",
            farthest.wrong().len(),
            rounded(strays),
            plan.errors(),
        ));
    }
}

/// Says what reaches further, after the default radius found nothing.
pub(super) fn suggest_reach(decoder: &Decoder, word: &Word, errors: usize) {
    let planner = decoder.clone().with_method(Method::Auto).planner().for_runtime_word(word);
    let mut ways = Vec::new();
    if let Some(radius) = planner.largest_radius().ok().filter(|&radius| radius > errors) {
        ways.push(format!("--errors can go up to {radius}"));
    }
    if let Some(radius) = planner.certified_radius().filter(|&radius| radius > errors) {
        ways.push(format!("with --method certified, --errors can go up to {radius}"));
    }
    if !ways.is_empty() {
        note(format_args!(
            "note: no message is within the default radius of {errors}. But {}. With --nearest, \
             a message costs only its own distance; `plan` shows each radius's cost and strays",
            ways.join(", and "),
        ));
    }
}

/// A count of strays, to two digits.
pub(super) fn rounded(strays: f64) -> String {
    match strays {
        0.0 => "0".to_owned(),
        0.01..1.0 => format!("{strays:.2}"),
        1.0..100.0 => format!("{strays:.1}"),
        _ => format!("{strays:.1e}"),
    }
}
