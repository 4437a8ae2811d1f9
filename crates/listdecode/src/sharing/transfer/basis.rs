//! Points whose values fix a polynomial, and Lagrange's weights for them.
//!
//! With V the product of all `x - b_i`, the value at c is `sum y_i V(c) / (V'(b_i) (c - b_i))`.

use alloc::{boxed::Box, sync::Arc, vec::Vec};
use fieldengine::FiniteField;
use fieldengine::internal::on_clean_stack;
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::vandermonde::lagrange_rows;
use fieldpoly::raw::{AsSlice, AsSliceMut, Ring, Slice, Vector, dense, vanishing};
use once_cell::race::OnceBox;

/// Up to so many points, evaluating at one after the other needs no tables and is as fast.
const FEW_POINTS: usize = 24;

/// Each table is built when it is first needed.
pub struct Basis {
    pub(super) ring: Ring,
    /// The bytes of the points.
    pub(super) bytes: Vec<u8>,
    points: Vector,
    vanishing: OnceBox<Vector>,
    /// `V'(b_i)`.
    slopes: OnceBox<Vector>,
    prepared: OnceBox<PointSet>,
}

impl Basis {
    /// The basis at these distinct points.
    pub fn new(field: &FiniteField, bytes: Vec<u8>) -> Arc<Self> {
        let ring = field.ring();
        on_clean_stack(|| {
            Arc::new(Self {
                ring: ring.clone(),
                points: ring.import(&bytes),
                bytes,
                vanishing: OnceBox::new(),
                slopes: OnceBox::new(),
                prepared: OnceBox::new(),
            })
        })
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.points.len()
    }

    pub(super) fn prepared(&self) -> &PointSet {
        let build = || PointSet::new(&self.ring, self.points.clone()).expect("they are distinct");
        self.prepared.get_or_init(|| on_clean_stack(|| Box::new(build())))
    }

    /// A weight for each point, target after target.
    pub(super) fn weights(&self, targets: Slice<'_>) -> Vector {
        let (ring, count) = (&self.ring, self.points.len());
        let mut weights = ring.zeros(targets.len() * count);
        for (index, mut row) in weights.as_slice_mut().chunks(count).enumerate() {
            row.fill(&targets.get(index));
            ring.sub_assign(&mut row, &self.points);
            ring.mul_assign(row, self.slopes());
        }
        ring.invert_all(&mut weights);
        for (index, mut row) in weights.as_slice_mut().chunks(count).enumerate() {
            let value = ring.value_at(self.vanishing(), &targets.get(index));
            // At a point of the basis V is zero, and the formula has left a zero alone.
            let own = if value.is_zero() { row.as_slice().zeros().pop() } else { None };
            ring.scale(&mut row, &value);
            if let Some(own) = own {
                row.set(own, ring.one());
            }
        }
        weights
    }

    /// The same for each coefficient, constant term first.
    pub(super) fn coefficient_weights(&self) -> Vector {
        lagrange_rows(&self.ring, self.vanishing(), self.points.as_slice(), self.slopes().clone())
    }

    fn vanishing(&self) -> Slice<'_> {
        let build = || Box::new(vanishing::with_roots(&self.ring, self.points.as_slice()));
        self.vanishing.get_or_init(build).as_slice()
    }

    fn slopes(&self) -> &Vector {
        self.slopes.get_or_init(|| {
            let (ring, points) = (&self.ring, self.points.as_slice());
            let derivative = dense::derivative(ring, self.vanishing());
            Box::new(if points.len() <= FEW_POINTS {
                ring.values_at(derivative.as_slice(), points)
            } else {
                self.prepared().evaluate(ring, derivative.as_slice())
            })
        })
    }
}
