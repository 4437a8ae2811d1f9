//! Every method at every radius against exhaustive search, in tiny fields.

use ark_ff::Field;
use listdecode::{
    Algorithm, Code, CodeBuilder, Decoder, Error, Family, Limits, Method, Obstacle, Pruning, Word,
};
use rand::Rng;

use crate::reference::{self, Entry};
use crate::sample::{self, Sizes, between};
use crate::search::{Codebook, elements};
use crate::{Tally, subsets};

/// Sampled pruning is left out where a longer list bound would make it take very many trials.
const SAMPLED_LIST_BOUND: u64 = 24;
/// Holds a search over subsets of wide blocks to a hundred or so.
const SUBSET_WORK: u64 = 1 << 21;

/// The most blocks of an interleaved code that is searched by subsets.
const SUBSET_BLOCKS: usize = 11;

/// One random code of at most `max_messages` messages or few blocks, and so many words of it.
pub fn random_code<F: Field>(
    max_messages: usize,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let size = elements::<F>().len();
    let (code, by_subsets) = loop {
        let family = sample::family(rng);
        let width = if sample::is_narrow(family) { 1 } else { between(rng, 1, 8) };
        let room = match family {
            Family::Folded => (size / width).max(1),
            Family::Ideal => 12,
            _ => size,
        };
        let blocks = between(rng, 1, room.min(24)).max(between(rng, 1, room.min(24)));
        let dimension = between(rng, 1, max_messages.ilog(size) as usize);
        // With so few messages, the guaranteed methods would reach as far as the certified one.
        let by_subsets = family == Family::Interleaved && rng.gen_ratio(2, 3);
        let sizes =
            if by_subsets { wide(size, rng) } else { Sizes { family, blocks, width, dimension } };
        if let Some(code) = sample::code::<F>(sizes, rng) {
            break (code, by_subsets);
        }
    };
    compare_words(&code, by_subsets, words, rng, tally);
}

/// The same for a folded code whose blocks are cosets. The field must have a proper subgroup.
pub fn random_cosets<F: Field>(
    max_messages: usize,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let (size, by_subsets) = (elements::<F>().len(), rng.gen_ratio(1, 3));
    let code = loop {
        let (width, dimension) =
            (between(rng, 2, 8), between(rng, 1, max_messages.ilog(size) as usize));
        let narrow =
            Sizes { family: Family::Folded, blocks: between(rng, 2, 16), width, dimension };
        let sizes = if by_subsets { wide(size, rng) } else { narrow };
        if let Some(code) = sample::cosets::<F>(sizes, rng) {
            break code;
        }
    };
    compare_words(&code, by_subsets, words, rng, tally);
}

/// Crafted words of a code, against all its codewords or else a search by subsets.
fn compare_words<F: Field>(
    code: &Code<F>,
    by_subsets: bool,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let codebook = (!by_subsets).then(|| Codebook::new(code));
    // Radii next to the Johnson bound are slow, so most codes stop short of them.
    let judge = Judge::new(code, codebook, [10, 10, 12, 12, 14, 16, 20, 28][rng.gen_range(0..8)]);
    let (blocks, overlap) = (code.blocks(), code.blocks() - code.distance());
    let plain = |rng: &mut _| {
        let agreement = between(rng, overlap, blocks).min(between(rng, overlap + 1, blocks));
        sample::word(code, agreement, rng).word
    };
    // Only the last radius or two is certified, so such a code gets more words.
    let words = if by_subsets { 4 * words } else { words };
    for _ in 0..words {
        let mut word = plain(rng);
        if !by_subsets && rng.gen_ratio(1, 3) {
            let others: Vec<_> =
                (0..[1, 1, 2, 2, 5][rng.gen_range(0..5)]).map(|_| plain(rng)).collect();
            sample::merge(&mut word, &others, between(rng, 1, blocks), rng);
        }
        if rng.gen_ratio(1, 3) {
            sample::erase(&mut word, between(rng, 1, code.distance()), rng);
        }
        judge.check(&word, tally);
    }
}

/// An interleaved code of few blocks, with rows enough to pass the Johnson bound.
fn wide(field_size: usize, rng: &mut impl Rng) -> Sizes {
    let (blocks, width) = (between(rng, 7, SUBSET_BLOCKS).min(field_size), between(rng, 3, 12));
    let fixing = rng.gen_range(2..=(blocks / 2).max(2));
    let dimension = (fixing - 1) * width + between(rng, 1, width);
    Sizes { family: Family::Interleaved, blocks, width, dimension }
}

/// Every word of a code in which each block is erased or has at most `max_candidates` candidates.
/// At one, sets are left out altogether.
pub fn sweep<F: Field>(builder: CodeBuilder<F>, max_candidates: usize, tally: &mut Tally) {
    let code = builder.build().expect("the code is valid");
    let (judge, elements) = (Judge::new(&code, Some(Codebook::new(&code)), 12), elements::<F>());
    let mut sets: Vec<Vec<Vec<F>>> = vec![Vec::new()];
    for block in tuples(&elements, code.width()) {
        let open = sets.iter().filter(|set| set.len() < max_candidates);
        sets.extend(
            open.map(|set| [&set[..], std::slice::from_ref(&block)].concat()).collect::<Vec<_>>(),
        );
    }
    let contents: Vec<_> =
        sets.iter().skip(usize::from(max_candidates == 1)).map(Some).chain([None]).collect();
    let mut word = code.encode(&[]).expect("zero is a message");
    for blocks in tuples(&contents, code.blocks()) {
        for (block, content) in blocks.into_iter().enumerate() {
            match content {
                Some(set) => word.set_candidates(block, set.clone()),
                None => word.erase(block),
            }
            .expect("the block fits");
        }
        judge.check(&word, tally);
    }
}

fn tuples<T: Copy>(items: &[T], len: usize) -> impl Iterator<Item = Vec<T>> {
    let digit = |number: usize, place| items[number / items.len().pow(place) % items.len()];
    (0..items.len().pow(len as u32))
        .map(move |number| (0..len as u32).map(|place| digit(number, place)).collect())
}

/// Whether the automatic method chooses among Wu's algorithm and subsets too.
fn is_plain<F: Field>(code: &Code<F>) -> bool {
    code.width() == 1 || reference::has_rows(code)
}

/// A code's decoders, beside all its codewords.
struct Judge<F: Field> {
    code: Code<F>,
    /// Without it, the search is by subsets.
    codebook: Option<Codebook<F>>,
    decoders: [(Method, Decoder<F>); 7],
    /// The orders that capacity decoding may use are below this.
    orders: usize,
}

impl<F: Field> Judge<F> {
    fn new(code: &Code<F>, codebook: Option<Codebook<F>>, lattice_rows: usize) -> Self {
        // With less room in the list, the automatic choice would stop a radius short of the subsets.
        let limits = Limits::default().max_lattice_rows(lattice_rows).max_list_size(usize::MAX);
        let decoder = Decoder::new(code).with_limits(limits);
        let mut decoders = [
            Method::Unique,
            Method::Johnson,
            Method::Capacity,
            Method::Wu,
            Method::Subsets,
            Method::Auto,
            Method::Certified,
        ]
        .map(|method| (method, decoder.clone().with_method(method)));
        for (method, decoder) in &mut decoders {
            if *method == Method::Subsets && !is_plain(code) {
                *decoder = decoder.clone().with_limits(Limits::default().max_work(SUBSET_WORK));
            }
        }
        let mut degrees = 1..code.dimension() as u64;
        let reaches_capacity = match code.gamma() {
            Some(gamma) => degrees.all(|degree| gamma.pow([degree]) != F::ONE),
            None => code.family() == Family::Multiplicity && degrees.all(|d| F::from(d) != F::ZERO),
        };
        let orders = if reaches_capacity { code.width() } else { 1 };
        Self { code: code.clone(), codebook, decoders, orders }
    }

    fn check(&self, word: &Word<F>, tally: &mut Tally) {
        let present = word.iter().filter_map(reference::candidates).count();
        if present * self.code.width() < self.code.dimension() {
            for (_, decoder) in &self.decoders {
                let outcome = decoder.decode(word, 0);
                assert!(matches!(outcome, Err(Error::TooFewBlocks { .. })), "{outcome:?}");
                tally.count_refusal();
            }
            return;
        }
        let largest = self
            .decoders
            .each_ref()
            .map(|(_, decoder)| decoder.planner().for_word(word).largest_radius().ok());
        let [unique, johnson, capacity, wu, subsets, auto, certified] = largest;
        let best =
            unique.max(johnson).max(capacity).max(wu).max(subsets.filter(|_| is_plain(&self.code)));
        assert!(best == auto && auto <= certified, "{}", self.case(word));
        let truth = certified.max(subsets).map_or(Vec::new(), |errors| self.search(word, errors));
        self.check_by_rows(word, &truth, tally);
        for ((method, decoder), largest) in self.decoders.iter().zip(largest) {
            // On the other families it only repeats the automatic choice.
            if *method == Method::Certified && !sample::is_certified(&self.code) {
                continue;
            }
            let accepted = largest.map_or(0, |largest| largest + 1);
            for errors in 0..accepted {
                let close = truth.partition_point(|(_, wrong)| wrong.len() <= errors);
                self.check_list(decoder, word, errors, &truth[..close], tally);
            }
            if let Some(errors) = largest {
                let close = truth.partition_point(|(_, wrong)| wrong.len() <= errors);
                self.check_nearest(decoder, word, errors, &truth[..close], tally);
            }
            for errors in accepted..=present {
                let outcome = decoder.decode(word, errors);
                let is_justified = matches!(
                    outcome,
                    Err(Error::RadiusTooLarge { largest: named, obstacle, .. }) if named == largest
                        && (matches!(obstacle, Obstacle::Limit(_)) || !self.promises(*method, word, errors))
                );
                assert!(is_justified, "{method} at {errors}: {outcome:?}: {}", self.case(word));
                tally.count_refusal();
            }
        }
    }

    /// Forces the equations of an interleaved word, since the planner would search subsets.
    fn check_by_rows(&self, word: &Word<F>, truth: &[Entry<F>], tally: &mut Tally) {
        let decoder = Decoder::new(&self.code);
        for algorithm in (2..=self.code.width()).map(|rows| Algorithm::Interleaved { rows }) {
            let Some(errors) = decoder.planner().for_word(word).radius_of(algorithm) else {
                continue;
            };
            let list = (decoder.decode_by(algorithm, word, errors))
                .unwrap_or_else(|error| panic!("{algorithm}: {error}: {}", self.case(word)));
            let close = truth.partition_point(|(_, wrong)| wrong.len() <= errors);
            assert_eq!(
                reference::entries(&list),
                truth[..close],
                "{algorithm}: {}",
                self.case(word)
            );
            tally.count_list(&list);
        }
    }

    fn search(&self, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
        match &self.codebook {
            Some(codebook) => codebook.within(word, errors),
            None => subsets::within(&self.code, word, errors),
        }
    }

    fn check_list(
        &self,
        decoder: &Decoder<F>,
        word: &Word<F>,
        errors: usize,
        truth: &[Entry<F>],
        tally: &mut Tally,
    ) {
        let mut compare = |decoder: &Decoder<F>| {
            let list = (tally.decide(decoder, word, errors))
                .unwrap_or_else(|error| panic!("at {errors}: {error}: {}", self.case(word)))?;
            let (plan, found) = (*list.plan(), reference::entries(&list));
            assert_eq!(found, truth, "{} at {errors}: {}", plan.algorithm(), self.case(word));
            assert!(list.len() as u64 <= plan.list_bound(), "{plan:?}: {}", self.case(word));
            tally.count_list(&list);
            Some(plan)
        };
        let Some(plan) = compare(decoder).filter(|plan| plan.method() == Method::Capacity) else {
            return;
        };
        let space = decoder.candidate_space(word, errors).expect("the radius was accepted");
        let holds = |message| space.as_ref().is_some_and(|space| space.contains(message));
        assert!(truth.iter().all(|(message, _)| holds(message)), "{}", self.case(word));
        if space.is_some_and(|space| space.dimension() > 0) {
            compare(&decoder.clone().with_pruning(Pruning::Exact));
            if plan.list_bound() <= SAMPLED_LIST_BOUND {
                compare(&decoder.clone().with_pruning(Pruning::Sampled));
            }
        }
    }

    fn check_nearest(
        &self,
        decoder: &Decoder<F>,
        word: &Word<F>,
        errors: usize,
        truth: &[Entry<F>],
        tally: &mut Tally,
    ) {
        let ties = truth.partition_point(|(_, wrong)| wrong.len() == truth[0].1.len());
        let outcome = tally.decide(&decoder.clone().with_nearest(true), word, errors);
        let list = outcome.unwrap_or_else(|error| panic!("nearest: {error}: {}", self.case(word)));
        if let Some(list) = list {
            assert_eq!(reference::entries(&list), truth[..ties], "nearest: {}", self.case(word));
            tally.count_list(&list);
        }
    }

    /// Whether the theorems give the method this radius, limits aside. The automatic choice is
    /// held to the best of the others instead.
    fn promises(&self, method: Method, word: &Word<F>, errors: usize) -> bool {
        let sets: Vec<usize> =
            word.iter().filter_map(reference::candidates).map(|set| set.len()).collect();
        let (agreement, candidates) = (sets.len() - errors, sets.iter().sum::<usize>());
        let (width, degree) = (self.code.width(), self.code.dimension() - 1);
        let at_order = |order: usize| {
            (order + 2) * agreement * (width - order)
                > candidates * (width - order) + (order + 1) * degree
        };
        agreement * width > degree
            && match method {
                Method::Unique => at_order(0),
                Method::Johnson => agreement * agreement * width > candidates * degree,
                Method::Capacity => (0..self.orders).any(at_order),
                Method::Certified => {
                    reference::has_rows(&self.code)
                        && sets.iter().all(|&len| len <= 1)
                        && (width + 1) * agreement >= candidates + width * (degree / width + 1)
                }
                Method::Wu => {
                    is_plain(&self.code)
                        && sets.iter().all(|&len| len <= 1)
                        && (2 * agreement + 1 >= candidates + degree / width
                            || agreement * agreement > candidates * (degree / width))
                }
                Method::Subsets => true,
                _ => false,
            }
    }

    fn case(&self, word: &Word<F>) -> String {
        let code = &self.code;
        let layout = (code.points(), code.gamma(), code.multipliers(), code.moduli());
        format!("{code:?} on {layout:?}, {:?}", Vec::from_iter(word.iter()))
    }
}
