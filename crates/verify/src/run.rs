//! Seeded cases, and the counts of what they compared.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use ark_ff::Field;
use listdecode::{Algorithm, Decoder, Error, Guarantee, List, Method, Word};
use rand_chacha::ChaCha8Rng;

/// A group fails if more of its certified decodes are undecided than one in so many, and a few.
const UNDECIDED_SHARE: u64 = 4;
const FREE_UNDECIDED: u64 = 2;

/// Groups of cases. Each case has its own generator, so a filtered run replays it.
pub struct Run {
    seed: u64,
    filter: String,
    total: Tally,
}

/// What was compared.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Lists by each algorithm, in the order of the headings.
    decodes: [u64; 7],
    /// Likeliest codewords that were proven, and the others.
    searches: [u64; 2],
    /// Lists that a forced algorithm gave past the Johnson bound.
    past_johnson: u64,
    /// Words for which a certified algorithm had no proof.
    undecided: u64,
    sampled: u64,
    /// Lists of two messages or more.
    several: u64,
    longest: usize,
    refusals: u64,
    failures: u64,
}

impl Run {
    /// Runs the cases whose name, `group#index`, contains `filter`.
    pub fn new(seed: u64, filter: String) -> Self {
        println!(
            "{:28} {}  seconds",
            "",
            Tally::HEADINGS.map(|text| format!("{text:>10}")).concat()
        );
        Self { seed, filter, total: Tally::default() }
    }

    /// Runs so many cases, and prints their counts.
    pub fn group(&mut self, group: &str, cases: usize, case: impl Fn(&mut ChaCha8Rng, &mut Tally)) {
        let (start, mut tally) = (Instant::now(), Tally::default());
        let names = (0..cases).map(|index| format!("{group}#{index:05}"));
        for name in names.filter(|name| name.contains(&self.filter)) {
            let mut hasher = DefaultHasher::new();
            (self.seed, &name).hash(&mut hasher);
            let rng = &mut testkit::rng(hasher.finish());
            if catch_unwind(AssertUnwindSafe(|| case(rng, &mut tally))).is_err() {
                eprintln!("FAILED: replay it with `--seed {} '{name}'`", self.seed);
                tally.failures += 1;
            }
        }
        if tally.undecided > tally.most_undecided() {
            let (undecided, most) = (tally.undecided, tally.most_undecided());
            eprintln!("FAILED: {group} left {undecided} words undecided, and may leave {most}");
            tally.failures += 1;
        }
        if tally.decodes() + tally.failures > 0 {
            println!("{group:28} {tally} {:8.1}", start.elapsed().as_secs_f64());
        }
        self.total.add(tally);
    }

    /// The counts over all groups so far.
    pub fn total(&self) -> Tally {
        self.total
    }
}

impl Tally {
    const HEADINGS: [&str; 16] = [
        "unique",
        "johnson",
        "capacity",
        "direct",
        "wu",
        "subsets",
        "certified",
        "proven",
        "unproven",
        "beyond",
        "undecided",
        "sampled",
        "several",
        "longest",
        "refusals",
        "failures",
    ];

    /// The lists and the likeliest codewords that were compared.
    pub fn decodes(&self) -> u64 {
        self.decodes.iter().chain(&self.searches).sum()
    }

    /// The words that the certified method left undecided.
    pub fn undecided(&self) -> u64 {
        self.undecided
    }

    /// The cases that panicked, and the groups that left too many words undecided.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    pub(crate) fn count_list<F: Field>(&mut self, list: &List<F>) {
        self.count(list.plan().algorithm(), list.guarantee(), list.len());
    }

    pub(crate) fn count(&mut self, algorithm: Algorithm, guarantee: Guarantee, messages: usize) {
        self.decodes[match algorithm {
            Algorithm::Unique => 0,
            Algorithm::Johnson { .. } => 1,
            Algorithm::Capacity { .. } => 2,
            Algorithm::DirectSearch | Algorithm::BinaryDirectSearch { .. } => 3,
            Algorithm::Wu { .. } | Algorithm::BinaryWu { .. } => 4,
            Algorithm::Subsets => 5,
            _ => 6,
        }] += 1;
        self.sampled += u64::from(guarantee != Guarantee::Exact);
        self.several += u64::from(messages > 1);
        self.longest = self.longest.max(messages);
    }

    /// The list, unless the word is undecided. Any other error is a failure, and so is that one at
    /// a radius that the automatic choice accepts.
    pub(crate) fn decide<F: Field>(
        &mut self,
        decoder: &Decoder<F>,
        word: &Word<F>,
        errors: usize,
    ) -> Result<Option<List<F>>, Error> {
        let outcome = decoder.decode(word, errors);
        if let Err(Error::Undecided { guaranteed, .. }) = outcome {
            let auto = decoder.clone().with_method(Method::Auto).planner().for_word(word);
            if auto.plan(errors).is_err() && guaranteed == auto.largest_radius().ok() {
                self.undecided += 1;
                return Ok(None);
            }
        }
        outcome.map(Some)
    }

    pub(crate) fn count_search(&mut self, is_proven: bool) {
        self.searches[usize::from(!is_proven)] += 1;
    }

    pub(crate) fn count_refusal(&mut self) {
        self.refusals += 1;
    }

    pub(crate) fn count_past_johnson(&mut self) {
        self.past_johnson += 1;
    }

    pub(crate) fn count_undecided(&mut self) {
        self.undecided += 1;
    }

    fn most_undecided(&self) -> u64 {
        let [.., certified] = self.decodes;
        FREE_UNDECIDED + (certified + self.undecided) / UNDECIDED_SHARE
    }

    fn add(&mut self, other: Self) {
        self.decodes.iter_mut().zip(other.decodes).for_each(|(sum, count)| *sum += count);
        self.searches.iter_mut().zip(other.searches).for_each(|(sum, count)| *sum += count);
        self.past_johnson += other.past_johnson;
        self.undecided += other.undecided;
        self.sampled += other.sampled;
        self.several += other.several;
        self.longest = self.longest.max(other.longest);
        self.refusals += other.refusals;
        self.failures += other.failures;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others = [
            self.past_johnson,
            self.undecided,
            self.sampled,
            self.several,
            self.longest as u64,
            self.refusals,
            self.failures,
        ];
        self.decodes
            .iter()
            .chain(&self.searches)
            .chain(&others)
            .try_for_each(|count| write!(formatter, "{count:10}"))
    }
}

#[test]
fn a_group_fails_if_it_leaves_too_many_words_undecided() {
    for (certified, undecided, failures) in [(0, 2, 0), (0, 3, 1), (30, 12, 0), (30, 13, 1)] {
        let mut run = Run::new(0, String::new());
        run.group("group", 1, |_, tally| {
            (tally.decodes[6], tally.undecided) = (certified, undecided)
        });
        assert_eq!(run.total().failures(), failures, "{certified} and {undecided}");
    }
}
