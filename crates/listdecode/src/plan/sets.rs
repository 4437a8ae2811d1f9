//! A word's sets of candidates, and the ways to do without the large ones.
//!
//! Erasing a block can only lengthen a list. So a plan may erase the sets above some size, and check
//! what it finds against them afterwards. A set then never costs more than an erasure.

use super::shape::Shape;

/// The largest set of each class but the last. A plan erases whole classes.
const CLASS_SIZES: [usize; 7] = [2, 3, 4, 8, 16, 64, 256];

/// The sets of two or more candidates, from the smallest class up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census([SizeClass; CLASS_SIZES.len() + 1]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct SizeClass {
    sets: usize,
    /// In all its sets.
    candidates: usize,
    largest: usize,
}

impl Census {
    /// Counts so many sets of this size.
    pub fn add(&mut self, sets: usize, size: usize) {
        if size < 2 || sets == 0 {
            return;
        }
        let class = &mut self.0[CLASS_SIZES.partition_point(|&most| most < size)];
        class.sets += sets;
        class.candidates = class.candidates.saturating_add(sets.saturating_mul(size));
        class.largest = class.largest.max(size);
    }

    /// The number of sets.
    pub fn sets(&self) -> usize {
        self.0.iter().map(|class| class.sets).sum()
    }

    /// The candidates in them all.
    pub fn candidates(&self) -> usize {
        self.0.iter().fold(0, |sum, class| sum.saturating_add(class.candidates))
    }

    /// A bound on the logarithm of the ways to choose a candidate in each set.
    pub fn log_choices(&self) -> f64 {
        let of_class = |class: &SizeClass| {
            class.sets as f64 * libm::log(class.candidates as f64 / class.sets as f64)
        };
        self.0.iter().filter(|class| class.sets > 0).map(of_class).sum()
    }

    /// Only the sets that a shape with so many `layers` keeps.
    pub fn up_to(&self, layers: usize) -> Self {
        Self(self.0.map(|class| if class.largest <= layers { class } else { SizeClass::default() }))
    }

    /// The `whole` word with ever more of its sets erased, as long as it fixes a message.
    pub fn trimmed_shapes(&self, whole: Shape) -> impl Iterator<Item = Shape> {
        let in_use = (0..self.0.len()).rev().filter(|&class| self.0[class].sets > 0);
        in_use
            .map(move |class| self.keeping(class, whole))
            .filter(|shape| shape.present > shape.overlap())
    }

    /// The `whole` word with only the sets of so many `classes`.
    fn keeping(&self, classes: usize, mut whole: Shape) -> Shape {
        let (kept, erased) = self.0.split_at(classes);
        for class in erased {
            whole.present -= class.sets;
            whole.candidates -= class.candidates;
        }
        whole.layers = kept.iter().fold(1, |largest, class| largest.max(class.largest));
        whole
    }
}
