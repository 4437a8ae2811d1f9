//! Berlekamp-Massey, which for the syndromes of bits from alpha^1 on needs only every other step.

use crate::binary::logarithms::Logarithms;

/// The degree of the shortest recurrence of the `syndromes`, if that is at most `most`. The first of the three `rows`,
/// which have `most + 1` items, then starts with the monic polynomial whose roots are the errors' locators.
///
/// With a `step` of 2, the syndromes at odd indices are known to follow.
pub fn find(
    field: &Logarithms,
    syndromes: &[u16],
    step: usize,
    most: usize,
    rows: &mut [u16],
) -> Option<usize> {
    let rows = &mut rows[..3 * (most + 1)];
    rows.fill(0);
    let (current, rest) = rows.split_at_mut(most + 1);
    let (mut earlier, mut spare) = rest.split_at_mut(most + 1);
    (current[0], earlier[0]) = (1, 1);
    let (mut degree, mut earlier_degree, mut gap, mut earlier_inverse) = (0, 0, 1, 1);
    for index in (0..syndromes.len()).step_by(step) {
        let terms = current[1..=degree].iter().zip(syndromes[..index].iter().rev());
        let discrepancy = terms.fold(syndromes[index], |sum, (&a, &b)| sum ^ field.mul(a, b));
        if discrepancy != 0 {
            let (factor, grows) = (field.mul(discrepancy, earlier_inverse), 2 * degree <= index);
            if grows {
                if index + 1 - degree > most {
                    return None;
                }
                spare[..=degree].copy_from_slice(&current[..=degree]);
            }
            field.add_scaled(&mut current[gap..], &earlier[..=earlier_degree], factor);
            if grows {
                (earlier, spare) = (spare, earlier);
                (earlier_degree, degree) = (degree, index + 1 - degree);
                (gap, earlier_inverse) = (0, field.inverse(discrepancy));
            }
        }
        gap += step;
    }
    current[..=degree].reverse();
    Some(degree)
}
