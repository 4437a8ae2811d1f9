//! Codes, words and the channel, through the public API.

mod arguments;
mod channel;
mod constants;
mod cyclic;
mod encoding;
mod fractions;
mod interleaved;
mod layouts;
mod recovery;
mod refusals;
mod standards;
mod words;

use ark_ff::Field;

/// The elements with these integers.
fn elements<F: Field>(integers: impl IntoIterator<Item = u64>) -> Vec<F> {
    integers.into_iter().map(|n| fieldpoly::element_from_integer(&n.into()).unwrap()).collect()
}

/// Checks the variant of an error, and its message.
macro_rules! assert_refused {
    ($outcome:expr, $variant:ident, $message:expr) => {{
        let error = $outcome.unwrap_err();
        std::assert_matches!(error, codes::Error::$variant { .. });
        assert_eq!(error.to_string(), $message);
    }};
}
use assert_refused;
