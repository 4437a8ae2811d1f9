//! All the locators of a Reed-Solomon word, past half the distance too.
//!
//! A locator L of e errors is a recurrence of the [syndromes](super::recurrence). With S their
//! polynomial, reversed, and r their number, `L S mod x^r` then has degree below e. The solutions of
//! that have a reduced basis `L1, L2`, whose degrees add up to r + 1. So each locator is
//! `a L1 + b L2`, with `deg a + deg b ≤ 2e - r - 1`, and at each error `a / b = -L2 / L1`.

use super::check::compare;
use super::recurrence::Recurrence;
use super::short::ShortCode;
use super::syndromes::{Syndromes, erasure_locator};
use crate::outcome::Hit;
use crate::task::Task;
use alloc::vec::Vec;
use fieldengine::internal::Elements;
use fieldpoly::raw::dense::{self, reversed};
use fieldpoly::raw::division::div_rem;
use fieldpoly::raw::euclid::{Remainder, remainders_around};
use fieldpoly::raw::product::middle;
use fieldpoly::raw::{Poly, PolyEngine};

/// All the syndromes of a word of one layer, and the way back from a locator to its message.
pub enum Source<'a, E: PolyEngine> {
    Matrices(&'a ShortCode<E>, Elements<E>),
    Interpolant(Syndromes<'a, E>),
}

/// The reduced basis.
pub struct KeyEquation<'a, E: PolyEngine> {
    task: &'a Task<'a, E>,
    source: Source<'a, E>,
    erasures: Poly<E>,
    /// L1 and L2, the shorter first.
    basis: [Row<E>; 2],
    /// The most errors in the blocks that have a candidate.
    pub errors: usize,
}

struct Row<E: PolyEngine> {
    locator: Poly<E>,
    /// Its own degree, or the length of its remainder if that is more.
    degree: usize,
}

/// `-L2 / L1` in the blocks that have a candidate. The two are never both zero there.
pub struct Ratios<E: PolyEngine> {
    /// One for each block of the code.
    pub values: Elements<E>,
    pub finite: Vec<usize>,
    /// The blocks at which L1 is zero. Their value is zero too.
    pub infinite: Vec<usize>,
}

impl<'a, E: PolyEngine> KeyEquation<'a, E> {
    #[inline(never)]
    pub fn new(task: &'a Task<'a, E>, source: Source<'a, E>) -> Self {
        let (engine, erasures) = (task.engine, erasure_locator(task));
        let all = match &source {
            Source::Matrices(_, values) => values,
            Source::Interpolant(syndromes) => &syndromes.values,
        };
        // Multiplying by their locator takes the erasures out of the syndromes (Forney).
        let syndromes = middle(engine, &erasures, &reversed(all), erasures.len() - 1..all.len());
        let errors = task.plan.shape.candidates - task.plan.agreement;
        Self { task, source, erasures, basis: reduced_basis(engine, &syndromes), errors }
    }

    /// The most that `deg a` and `deg b` may be; `None` if L1 is the only locator that can be short.
    pub fn room(&self) -> Option<[usize; 2]> {
        let for_b = self.errors.checked_sub(self.basis[1].degree)?;
        Some([self.errors - self.basis[0].degree, for_b])
    }

    #[inline(never)]
    pub fn ratios(&self) -> Ratios<E> {
        let (task, engine) = (self.task, self.task.engine);
        // The code's multipliers cancel.
        let mut values = self.symbols(&self.basis[0].locator);
        let (mut finite, mut infinite) = (Vec::with_capacity(values.len()), Vec::new());
        let mut irregular = task.word.irregular_blocks().peekable();
        for (block, &value) in values.iter().enumerate() {
            if irregular.next_if_eq(&block).is_none() {
                if value == E::ZERO { infinite.push(block) } else { finite.push(block) }
            }
        }
        dense::invert_all(engine, &mut values);
        engine.mul_assign(&mut values, &self.symbols(&self.basis[1].locator.clone().neg(engine)));
        Ratios { values, finite, infinite }
    }

    /// The message whose locator is `a L1 + b L2`, if it is within the radius. For a polynomial that
    /// locates nothing, it is no message or any close one.
    #[inline(never)]
    pub fn message(&self, a: &Poly<E>, b: &Poly<E>) -> Option<Hit<Poly<E>>> {
        let (task, engine, [first, second]) = (self.task, self.task.engine, &self.basis);
        let locator = a.mul(engine, &first.locator);
        let locator = locator.add_scaled(engine, &b.mul(engine, &second.locator), engine.one());
        if locator.degree()? > self.errors {
            return None;
        }
        let recurrence = Recurrence::new(engine, &locator.mul(engine, &self.erasures), 0);
        let hit = match &self.source {
            Source::Matrices(short, syndromes) => short.correct(task, &recurrence, syndromes),
            Source::Interpolant(syndromes) => compare(task, syndromes.message(task, &recurrence)?),
        };
        (hit.wrong.len() <= task.plan.errors()).then_some(hit)
    }

    fn symbols(&self, polynomial: &Poly<E>) -> Elements<E> {
        match &self.source {
            Source::Matrices(short, _) => short.encode(self.task.engine, polynomial),
            Source::Interpolant(_) => self.task.code.encode(polynomial),
        }
    }
}

/// Two steps of Euclid's algorithm on `x^r` and S: the last whose remainder is longer than its
/// cofactor's degree, and the next.
#[inline(never)]
fn reduced_basis<E: PolyEngine>(engine: &E, syndromes: &[E::Element]) -> [Row<E>; 2] {
    let modulus = dense::shifted_up::<E>(&[engine.one()], syndromes.len());
    let half = syndromes.len().div_ceil(2);
    let [first, second] = remainders_around(engine, &modulus, dense::trimmed::<E>(syndromes), half);
    let parts = |Remainder { value, cofactors: [_, locator] }: Remainder<E>| {
        (value, Poly::<E>::new(locator))
    };
    let (mut first, mut second) = (parts(first), parts(second));
    if second.0.len() >= second.1.len() {
        let (quotient, remainder) = div_rem(engine, &first.0, &second.0);
        let locator = first.1.sub(engine, &Poly::new(quotient).mul(engine, &second.1));
        (first, second) = (second, (remainder, locator));
    }
    let first = Row { degree: first.0.len(), locator: first.1 };
    let second = Row { degree: second.1.len() - 1, locator: second.1 };
    if first.degree < second.degree { [first, second] } else { [second, first] }
}
