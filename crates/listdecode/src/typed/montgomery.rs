//! The words in which a prime field's type holds its elements.
//!
//! They are the integer of the element times a constant, so a linear map may work on them as they
//! are, and save a product on the way in and on the way out. arkworks' traits do not offer them, but
//! its `Hash` writes just those words, and its `UniformRand` takes its generator's words for them.
//! Neither is promised, so [`is_exposed`] tries both on the type at hand, and [`read`] checks each element.

use arkworks::ff::{BigInteger, Field, PrimeField, UniformRand};
use core::hash::{Hash, Hasher};
use fieldengine::internal::{read_words, write_words};
use rand::RngCore;

/// The elements that a type is tried on.
const TRIALS: usize = 4;

/// Whether [`write`] and [`read`] work for this type.
pub fn is_exposed<F: Field>() -> bool {
    fn is_exposed_prime<P: PrimeField>() -> bool {
        let mut largest = P::MODULUS;
        largest.sub_with_borrow(&1u8.into());
        let Some(radix) = P::from_bigint(words_of(P::ONE)) else { return false };
        let fits =
            |x: P| words_of(x) == (x * radix).into_bigint() && element_of::<P>(words_of(x)) == x;
        let trials =
            core::iter::successors(Some(-P::from(0x9E37_79B9_7F4A_7C15_u64)), |x| Some(x.square()));
        // A sampler may refuse the ends of its range.
        fits(P::ZERO)
            && trials.take(TRIALS).all(fits)
            && words_of(element_of::<P>(largest)) == largest
    }
    F::characteristic() != [2] && is_exposed_prime::<F::BasePrimeField>()
}

/// Writes the bytes of the elements, each times the constant.
pub fn write<F: Field>(elements: &[F], out: &mut [u8]) {
    let len = coordinate_bytes::<F>();
    for (element, out) in
        elements.iter().zip(out.chunks_exact_mut(len * F::extension_degree() as usize))
    {
        for (coordinate, out) in
            element.to_base_prime_field_elements().zip(out.chunks_exact_mut(len))
        {
            write_words(words_of(coordinate).as_ref(), out);
        }
    }
}

/// Undoes [`write`].
pub fn read<F: Field>(bytes: &[u8], elements: &mut [F]) {
    let (len, degree) = (coordinate_bytes::<F>(), F::extension_degree() as usize);
    let coordinate = |bytes: &[u8]| {
        let mut words = <F::BasePrimeField as PrimeField>::BigInt::default();
        read_words(&bytes[..len], words.as_mut());
        let element = element_of::<F::BasePrimeField>(words);
        if words_of(element) == words { element } else { by_division(words) }
    };
    for (element, bytes) in elements.iter_mut().zip(bytes.chunks_exact(len * degree)) {
        *element = if degree == 1 {
            F::from_base_prime_field(coordinate(bytes))
        } else {
            let coordinates = bytes.chunks_exact(len).map(coordinate);
            F::from_base_prime_field_elems(coordinates)
                .expect("there is one coordinate for each degree")
        };
    }
}

/// The element with these words, where the sampler refused them.
#[cold]
fn by_division<P: PrimeField>(words: P::BigInt) -> P {
    let element = |words| P::from_bigint(words).expect("words are below the modulus");
    element(words) / element(words_of(P::ONE))
}

/// The optimiser makes it a constant.
#[inline(always)]
fn coordinate_bytes<F: Field>() -> usize {
    let modulus = F::BasePrimeField::MODULUS;
    let words: &[u64] = modulus.as_ref();
    let top = words.iter().rposition(|&word| word != 0).unwrap_or(0);
    8 * (top + 1) - words[top].leading_zeros() as usize / 8
}

#[inline(always)]
fn words_of<P: PrimeField>(element: P) -> P::BigInt {
    let mut words = P::BigInt::default();
    Hash::hash(&element, &mut WordSink(words.as_mut()));
    words
}

#[inline(always)]
fn element_of<P: PrimeField>(words: P::BigInt) -> P {
    UniformRand::rand(&mut WordSource { words: words.as_ref(), drawn: 0 })
}

/// Keeps the last bytes of its own length that are hashed.
struct WordSink<'a>(&'a mut [u64]);

impl Hasher for WordSink<'_> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if bytes.len() == size_of_val(self.0) {
            for (word, &bytes) in self.0.iter_mut().zip(bytes.as_chunks().0) {
                *word = u64::from_ne_bytes(bytes);
            }
        }
    }

    fn finish(&self) -> u64 {
        0
    }
}

/// Gives its words, and then ever others, so that a type which rejects them still gets an end.
struct WordSource<'a> {
    words: &'a [u64],
    drawn: usize,
}

impl RngCore for WordSource<'_> {
    #[inline(always)]
    fn next_u64(&mut self) -> u64 {
        self.drawn += 1;
        let other = || (self.drawn as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.words.get(self.drawn - 1).copied().unwrap_or_else(other)
    }

    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn fill_bytes(&mut self, out: &mut [u8]) {
        out.fill_with(|| self.next_u64() as u8);
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), rand::Error> {
        self.fill_bytes(out);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::is_exposed;
    use testkit::{BabyBear4, Bls, Goldilocks, Secp256k1};

    /// Results would be the same without this, but slower.
    #[test]
    fn the_types_of_arkworks_are_exposed() {
        assert!(is_exposed::<Bls>() && is_exposed::<Secp256k1>());
        assert!(is_exposed::<Goldilocks>() && is_exposed::<BabyBear4>());
        assert!(!is_exposed::<fieldpoly::Gf256>());
    }
}
