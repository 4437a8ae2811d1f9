//! The first step for words of a cyclic code, or of a BCH code's parent: its own corrector, on their bytes and many at a time.

use super::request::{Answer, Goal, Request};
use crate::algebra::differences::for_each_difference;
use crate::job::outcome::{Hit, Outcome};
use crate::plan::steps::{Shortcut, Step};
use crate::types::guarantee::Guarantee;
use alloc::{vec, vec::Vec};
use codes::internal::check_bits;
use codes::runtime::Code;
use fieldengine::internal::{Erasures, Reach, Wiped};

/// So many words fill the lanes of any vector.
pub const GROUP: usize = 64;

/// The answer to each request, where the code's distance proves it. The words have no sets of candidates.
pub fn answers(
    code: &Code,
    requests: &[Option<&Request<'_>>],
    scratch: &mut Wiped<u8>,
) -> Vec<Option<Answer>> {
    let Some(corrector) = requests.iter().flatten().next().and_then(|_| code.corrector()) else {
        return requests.iter().map(|_| None).collect();
    };
    let (length, width) = (code.blocks(), code.field().format().element_bytes());
    let (mut blocks, mut erased) =
        (Wiped::with_capacity(requests.len() * length * width), Vec::new());
    for (index, request) in requests.iter().flatten().enumerate() {
        let word = request.word.as_blocks();
        blocks.extend_from_slice(word.items());
        erased.extend(word.irregular().map(|(position, _)| index * length + position));
    }
    let (mut erasures, mut counts) = (Erasures::new(&erased, 0), [None; GROUP]);
    let counts = &mut counts[..blocks.len() / (length * width)];
    let reach = Reach { errors: length, spare: code.distance() - 1 };
    corrector.correct(&mut blocks, erasures, reach, counts, scratch);

    let mut results = blocks.chunks_exact(length * width).zip(counts);
    let answers = requests.iter().map(|request| {
        let (request, (block, count)) = ((*request)?, results.next()?);
        let nearest = count.map(|errors| (block, usize::from(errors)));
        let hits = list(code, request, nearest, erasures.split_off(length))?;
        let outcome = Outcome { hits, guarantee: Guarantee::Exact };
        Some(Answer { outcome, plan: request.plan, step: Step::Try(Shortcut::Corrector) })
    });
    answers.collect()
}

/// What follows from the codeword within half the distance and its errors, or from there being none.
fn list(
    code: &Code,
    request: &Request<'_>,
    nearest: Option<(&[u8], usize)>,
    erased: Erasures<'_>,
) -> Option<Vec<Hit<Vec<u8>>>> {
    let (format, radius) = (code.field().format(), request.plan.errors());
    let spare = (code.distance() - 1).checked_sub(erased.count())?;
    let wants_all = !matches!(request.goal, Goal::Nearest(_));
    let Some((codeword, errors)) = nearest.filter(|&(_, errors)| errors <= radius) else {
        return (2 * radius <= spare).then(Vec::new);
    };
    if wants_all && errors + radius > spare {
        return None;
    }
    // A nearest word of the parent that is not a BCH code's own says nothing of which of those is nearest.
    if code.family().is_binary() && check_bits(format, codeword).is_err() {
        return (errors + radius <= spare).then(Vec::new);
    }
    let (mut wrong, width) = (Vec::with_capacity(errors), format.element_bytes());
    for_each_difference(codeword, request.word.as_blocks().items(), width, |position| {
        if !erased.contains(position) {
            wrong.push(position);
        }
    });
    let message = format.trimmed(&codeword[..code.dimension() * width]).to_vec();
    Some(vec![Hit { message, wrong }])
}
