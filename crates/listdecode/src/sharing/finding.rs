//! What a reconstruction has found, before a face puts it in its own types.

use super::form::{Form, Pass, run_on_engine};
use super::nearest::Candidate;
use super::roster::Roster;
use super::scheme::Scheme;
use alloc::vec::Vec;
use core::mem::take;
use fieldengine::internal::Wiped;

pub struct Finding<Item: Copy> {
    /// A vector for each point of the secret, end to end.
    pub secret: Wiped<Item>,
    /// If they were asked for: a vector for each degree, end to end.
    pub coefficients: Wiped<Item>,
    /// The items in each of those vectors.
    pub share_len: usize,
    /// Ascending.
    pub cheaters: Vec<usize>,
    pub liars: usize,
}

impl<Item: Copy + PartialEq> Finding<Item> {
    /// The only `candidate` of a roster with at most so many `liars`.
    pub fn in_roster(
        scheme: &Scheme,
        form: &impl Form<Item = Item>,
        roster: &Roster<'_, Item>,
        mut candidate: Candidate<Item>,
        liars: usize,
    ) -> Self {
        let mut cheaters = take(&mut candidate.wrong_parties);
        cheaters.extend(&roster.exposed);
        cheaters.sort_unstable();
        let sources = candidate.basis_parties.iter().map(|&party| roster.vector_of(party));
        Self::new(scheme, form, &Vec::from_iter(sources), &mut candidate, cheaters, liars)
    }

    /// Takes the secret of a `candidate`, whose basis has the shares `sources`.
    pub fn new<V: Form<Item = Item>>(
        scheme: &Scheme,
        form: &V,
        sources: &[&[Item]],
        candidate: &mut Candidate<Item>,
        cheaters: Vec<usize>,
        liars: usize,
    ) -> Self {
        let (share_len, mut coefficients) = (sources[0].len(), Wiped::new());
        if scheme.gives_coefficients {
            coefficients.resize(scheme.threshold * share_len, V::ZERO);
            let transfer = &candidate.basis.to_coefficients(form.count(sources[0]));
            let mut pass = Pass { transfer, sources, checked: &[], outputs: &mut coefficients };
            run_on_engine(form, &mut pass, 0).expect("nothing is checked");
        }
        Self { secret: take(&mut candidate.secret), coefficients, share_len, cheaters, liars }
    }
}
