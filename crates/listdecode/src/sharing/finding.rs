//! What a reconstruction has found, before a face puts it in its own types.

use super::form::{Form, Pass};
use super::nearest::Candidate;
use super::roster::Roster;
use super::scheme::Scheme;
use super::transfer::Transfer;
use alloc::vec::Vec;
use core::mem::take;
use fieldengine::internal::{Wiped, is_zero};

pub struct Finding<Item: Copy> {
    /// A vector for each point of the secret, end to end.
    pub secret: Wiped<Item>,
    /// If they were asked for: a vector for each degree.
    pub coefficients: Vec<Wiped<Item>>,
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
        let secret = take(&mut candidate.secret);
        let mut coefficients = Vec::new();
        if scheme.gives_coefficients {
            if scheme.secret_parts() == 1 && is_zero(&scheme.at) {
                coefficients.push(secret.clone());
            }
            let known = coefficients.len();
            coefficients.resize_with(scheme.threshold, || Wiped::filled(V::ZERO, sources[0].len()));
            let outputs =
                &mut Vec::from_iter(coefficients[known..].iter_mut().map(|items| &mut **items));
            let transfer =
                &Transfer::to_coefficients(&candidate.basis, known, form.count(sources[0]));
            form.run(&mut Pass { transfer, sources, checked: &[], outputs }, 0)
                .expect("nothing is checked");
        }
        Self { secret, coefficients, cheaters, liars }
    }
}
