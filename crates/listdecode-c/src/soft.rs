//! The likeliest codeword.

use listdecode::{Effort, SoftWord};

use crate::arguments::{Output, handle, input};
use crate::code::Code;
use crate::status::{Outcome, Status, guarded};

/// How far to believe the likeliest codeword that a search met.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Verdict {
    /// By how many nats it is less likely than the hard decisions.
    cost: f64,
    /// A random word has a codeword as cheap with probability at most exp(-margin).
    margin: f64,
    /// Whether the margin is not negative. Believe no other codeword.
    is_plausible: bool,
    /// Whether no codeword costs less.
    is_proven: bool,
}

/// Writes the likeliest message, from ln P(0) / P(1) for each bit, highest first within a symbol. The `budget` bounds the
/// patterns that are tried, and 0 is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_likeliest_from_ratios(
    code: *const Code,
    ratios: *const f32,
    ratio_count: usize,
    budget: u64,
    message: *mut u8,
    message_size: usize,
    verdict: *mut Verdict,
) -> Status {
    // SAFETY: the contract.
    guarded(|| unsafe {
        let word = SoftWord::Ratios(input(ratios, ratio_count)?);
        search(
            handle(code)?,
            word,
            budget,
            Output::new(message, message_size)?,
            Output::new(verdict, 1)?,
        )
    })
}

/// The same from minus the log-likelihood of every element, position after position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_likeliest_from_costs(
    code: *const Code,
    costs: *const f32,
    cost_count: usize,
    budget: u64,
    message: *mut u8,
    message_size: usize,
    verdict: *mut Verdict,
) -> Status {
    // SAFETY: the contract.
    guarded(|| unsafe {
        let word = SoftWord::Costs(input(costs, cost_count)?);
        search(
            handle(code)?,
            word,
            budget,
            Output::new(message, message_size)?,
            Output::new(verdict, 1)?,
        )
    })
}

fn search(
    code: &Code,
    word: SoftWord<'_>,
    budget: u64,
    message: Output<u8>,
    verdict: Output<Verdict>,
) -> Outcome {
    let effort = if budget == 0 { Effort::default() } else { Effort::default().budget(budget) };
    let found = code.0.likeliest(word, effort)?;
    message.write(&found.message())?;
    verdict.write(&[Verdict {
        cost: found.cost(),
        margin: found.margin(),
        is_plausible: found.is_plausible(),
        is_proven: found.is_proven(),
    }])
}
