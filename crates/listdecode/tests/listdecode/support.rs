//! Codes and words that several modules use.

use std::ops::ControlFlow;

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use listdecode::steps::{Route, Step};
use listdecode::{
    Channel, Code, CodeBuilder, Decoder, Error, Limits, List, Method, Planner, Progress, Word,
};
use testkit::{BabyBear, random_poly, rng};
use verify::reference::{self, Entry};

pub const METHODS: [Method; 4] = [Method::Unique, Method::Johnson, Method::Capacity, Method::Auto];

/// 64 blocks of width 16 at rate 1/4. The radii are 24 (unique), 31 (Johnson) and 35 (capacity).
pub fn wide_codes() -> [Code<BabyBear>; 2] {
    [Code::folded(), Code::multiplicity()].map(|family| build(family.blocks(64).width(16), 256))
}

pub fn folded() -> Code<BabyBear> {
    build(Code::folded().blocks(64).width(16), 256)
}

pub fn reed_solomon(blocks: usize, dimension: usize) -> Code<BabyBear> {
    build(Code::reed_solomon().blocks(blocks), dimension)
}

#[track_caller]
pub fn build<F: Field>(builder: CodeBuilder<F>, dimension: usize) -> Code<F> {
    builder.dimension(dimension).build().unwrap()
}

/// A decoder for each method, limited so that its largest radius is quick.
pub fn quick_decoders<F: Field>(code: &Code<F>) -> [Decoder<F>; 4] {
    let decoder = Decoder::new(code).with_limits(Limits::default().max_lattice_rows(9));
    METHODS.map(|method| decoder.clone().with_method(method))
}

/// The largest radius without a search over subsets, which goes on to lists of thousands.
pub fn quick_radius(planner: Planner) -> usize {
    let last = planner.table().into_iter().rfind(|plan| plan.method() != Method::Subsets);
    last.unwrap().errors()
}

/// A random codeword with so many errors, and its entry in a list.
pub fn noisy<F: Field>(code: &Code<F>, errors: usize, seed: u64) -> (Word<F>, Entry<F>) {
    send(code, random_poly(&mut rng(seed), code.dimension()), Channel::new(seed).errors(errors))
}

pub fn send<F: Field>(
    code: &Code<F>,
    message: DensePolynomial<F>,
    mut channel: Channel,
) -> (Word<F>, Entry<F>) {
    let mut word = code.encode(&message).unwrap();
    let wrong = channel.corrupt(&mut word).unwrap().wrong().to_vec();
    (word, (message, wrong))
}

#[track_caller]
pub fn decode<F: Field>(decoder: &Decoder<F>, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
    reference::entries(&decoder.decode(word, errors).unwrap())
}

/// [`decode`] along this route, and the step that found the list.
#[track_caller]
pub fn decode_along<F: Field>(
    decoder: &Decoder<F>,
    route: Route,
    word: &Word<F>,
    errors: usize,
) -> (Vec<Entry<F>>, Step) {
    let (list, step) = decoder.decode_along(route, word, errors).unwrap();
    assert_eq!(list.guarantee(), listdecode::Guarantee::Exact);
    (reference::entries(&list), step)
}

/// Checks the variant of an error, and its message.
macro_rules! assert_refused {
    ($outcome:expr, $variant:ident, $message:expr) => {{
        let error = $outcome.unwrap_err();
        std::assert_matches!(error, listdecode::Error::$variant { .. });
        assert_eq!(error.to_string(), $message);
    }};
}
pub(crate) use assert_refused;

/// Stops a decode once it has come as far as `report`, and checks that no call follows. A count of
/// calls would not do: heartbeats repeat a report more or less often, by threads and cached tables.
pub fn stop_at<F: Field>(
    decoder: &Decoder<F>,
    word: &Word<F>,
    errors: usize,
    report: Progress,
) -> Result<List<F>, Error> {
    let place = |progress: Progress| (progress.stage(), progress.fraction());
    let mut stops = 0;
    let outcome = decoder.decode_with_progress(word, errors, |progress| {
        if stops == 0 && place(progress) < place(report) {
            return ControlFlow::Continue(());
        }
        stops += 1;
        ControlFlow::Break(())
    });
    assert_eq!(stops, 1, "at {report:?}");
    outcome
}
