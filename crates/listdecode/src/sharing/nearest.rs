//! The sharing within half the distance of some shares, for little more than the cost of checking.
//!
//! The first `threshold` shares that are not known to be wrong are the *basis*. A pass predicts the
//! other shares from them, column by column, and writes the secret on the way. If it meets a
//! mismatch, one plain decode names further liars, and the pass goes on without them.
//!
//! A sharing within the radius is within it in every sum of columns too, and is the only one there.
//! So a share that such a decode calls wrong is wrong, and a failed decode proves that there is none.

use super::form::{Form, Pass, sums_on_engine};
use super::roster::Roster;
use super::scheme::Scheme;
use super::transfer::basis::Basis;
use crate::types::error::Error;
use alloc::{sync::Arc, vec, vec::Vec};
use codes::runtime::Word;
use fieldengine::internal::Wiped;

/// Above so many weights, scalar shares are decoded faster than they are checked.
const MAX_SCALAR_WEIGHTS: usize = 256;

/// A sharing, as the shares see it.
pub struct Candidate<Item: Copy> {
    pub secret: Wiped<Item>,
    /// Ascending.
    pub wrong_parties: Vec<usize>,
    /// Right parties that fix it, and the basis at their points.
    pub basis_parties: Vec<usize>,
    pub basis: Arc<Basis>,
}

/// The sharing with at most `radius` wrong shares, which is at most half the spare ones.
pub fn nearest<V: Form>(
    scheme: &Scheme,
    form: &V,
    roster: &Roster<'_, V::Item>,
    radius: usize,
) -> Result<Option<Candidate<V::Item>>, Error> {
    let mut search = LiarSearch::new(scheme, form, roster);
    let spare = roster.parties.len() - scheme.threshold;
    if roster.width == 1 && spare.saturating_mul(scheme.threshold) > MAX_SCALAR_WEIGHTS {
        let is_decoded = search.accuse(&search.column(0), radius)?;
        return Ok(is_decoded.then(|| search.finish()));
    }

    let (mut first, mut repairs) = (0, 0u32);
    loop {
        match search.pass(first, Checks::All) {
            Ok(candidate) => return Ok(Some(candidate)),
            Err(column) => first = column,
        }
        repairs += 1;
        if search.accused == radius || !search.repair(first, repairs, radius)? {
            return Ok(None);
        }
    }
}

/// The sharing whose wrong shares are known to be at these places.
pub fn with_wrong_places<V: Form>(
    scheme: &Scheme,
    form: &V,
    roster: &Roster<'_, V::Item>,
    wrong: &[usize],
) -> Candidate<V::Item> {
    let mut search = LiarSearch::new(scheme, form, roster);
    for &place in wrong {
        search.is_wrong[place] = true;
    }
    search.finish()
}

#[derive(PartialEq)]
enum Checks {
    All,
    None,
}

struct LiarSearch<'a, V: Form> {
    scheme: &'a Scheme,
    form: &'a V,
    roster: &'a Roster<'a, V::Item>,
    /// For each place in the roster.
    is_wrong: Vec<bool>,
    /// The number of places that are wrong.
    accused: usize,
    secret: Wiped<V::Item>,
}

impl<'a, V: Form> LiarSearch<'a, V> {
    fn new(scheme: &'a Scheme, form: &'a V, roster: &'a Roster<'a, V::Item>) -> Self {
        let is_wrong = vec![false; roster.parties.len()];
        let secret = Wiped::filled(V::ZERO, scheme.secret_parts() * roster.vectors[0].len());
        Self { scheme, form, roster, is_wrong, accused: 0, secret }
    }

    fn finish(mut self) -> Candidate<V::Item> {
        self.pass(0, Checks::None).unwrap_or_else(|_| unreachable!("nothing is checked"))
    }

    /// The candidate, or the first column from `first` on in which the trusted shares disagree.
    fn pass(&mut self, first: usize, checks: Checks) -> Result<Candidate<V::Item>, usize> {
        let Self { scheme, form, roster, .. } = *self;
        let (mut trusted, mut vectors, mut wrong_parties) = (Vec::new(), Vec::new(), Vec::new());
        for (place, &party) in roster.parties.iter().enumerate() {
            if self.is_wrong[place] {
                wrong_parties.push(party);
            } else if checks == Checks::All || trusted.len() < scheme.threshold {
                trusted.push(party);
                vectors.push(roster.vectors[place]);
            }
        }
        let spare = scheme.points_of(trusted.drain(scheme.threshold..));
        let basis = Basis::new(&scheme.field, scheme.points_of(trusted.iter().copied()));
        let transfer = &form.transfer(&basis, &spare, &scheme.at, roster.width - first);

        let (sources, checked) = vectors.split_at(scheme.threshold);
        let outputs = &mut Vec::from_iter(self.secret.chunks_mut(sources[0].len()));
        form.run(&mut Pass { transfer, sources, checked, outputs }, first)?;
        let secret = core::mem::take(&mut self.secret);
        Ok(Candidate { secret, wrong_parties, basis_parties: trusted, basis })
    }

    /// Finds a further liar, given a column with a mismatch. False if the radius cannot hold them.
    ///
    /// The sum of the remaining columns names every liar at once, unless errors cancel in it. If they
    /// did, weighted sums follow, ever more rarely, since they cost a good part of a pass.
    fn repair(&mut self, column: usize, repairs: u32, radius: usize) -> Result<bool, Error> {
        let (form, width, before) = (self.form, self.roster.width, self.accused);
        if repairs.is_power_of_two() && column + 1 < width {
            let rest = self.roster.vectors.iter().map(|vector| form.columns(vector, column..width));
            let rest: Vec<_> = rest.collect();
            let sums =
                if repairs == 1 { form.sums(&rest) } else { sums_on_engine(form, &rest, true) };
            if !self.accuse(&sums, radius)? {
                return Ok(false);
            }
        }
        Ok(self.accused > before || self.accuse(&self.column(column), radius)?)
    }

    fn column(&self, column: usize) -> Wiped<u8> {
        let mut items = Wiped::with_capacity(self.roster.vectors.len() * self.form.element_len());
        for vector in &self.roster.vectors {
            items.extend_from_slice(self.form.columns(vector, column..column + 1));
        }
        V::to_bytes(&items).into_owned()
    }

    /// Decodes a value for each place, and marks the wrong ones. False if they are too many in all.
    fn accuse(&mut self, values: &[u8], radius: usize) -> Result<bool, Error> {
        let (field, parties) = (&self.scheme.field, &self.roster.parties);
        let decoder = self.scheme.column_decoder(parties)?;
        let (blocks, len) = (decoder.code().blocks(), field.format().element_bytes());
        let block_of = |place: usize| if blocks > parties.len() { parties[place] } else { place };

        let (mut symbols, mut place_of) = (field.format().zeros(blocks), vec![None; blocks]);
        for (place, value) in values.chunks(len).enumerate() {
            symbols[block_of(place) * len..][..len].copy_from_slice(value);
            place_of[block_of(place)] = Some(place);
        }
        let mut word = Word::of_bytes(field, 1, symbols)?;
        for block in (0..blocks).filter(|&block| place_of[block].is_none()) {
            word.erase(block)?;
        }

        let list = decoder.decode(&word, radius)?;
        let Some(found) = list.first() else { return Ok(false) };
        for place in found.wrong().iter().filter_map(|&block| place_of[block]) {
            self.accused += usize::from(!self.is_wrong[place]);
            self.is_wrong[place] = true;
        }
        Ok(self.accused <= radius)
    }
}
