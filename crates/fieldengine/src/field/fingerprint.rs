//! A name for a field that does not depend on its implementation. Stored values carry it, so it
//! must never change.

use super::scalars::Scalars;
use alloc::{format, string::String, vec::Vec};
use sha2::{Digest, Sha256};

/// A hash of the field's size and of the products of its basis, which fix what each integer means.
pub fn fingerprint(field: Scalars<'_>) -> String {
    let description = field.description();
    let (format, degree) = (&description.format, description.format.degree());
    let unit = |index: usize| {
        format.element_of(format.prime().pow(index as u32)).expect("the index is below the degree")
    };
    let basis: Vec<Vec<u8>> = (0..degree).map(unit).collect();
    let product = |i: usize, j: usize| {
        format!(",{}", format.to_integer(&field.product(&basis[i], &basis[j])))
    };

    let mut hash = Sha256::new_with_prefix(format!("{}", format.size()));
    if description.basis.is_some() {
        for index in 0..degree * degree {
            hash.update(product(index / degree, index % degree));
        }
    } else {
        // A product of powers depends only on the sum of the exponents.
        let by_sum: Vec<String> =
            (0..2 * degree - 1).map(|sum| product(sum / 2, sum.div_ceil(2))).collect();
        by_sum.windows(degree).flatten().for_each(|text| hash.update(text));
    }
    format!("{:.16x}", hash.finalize())
}
