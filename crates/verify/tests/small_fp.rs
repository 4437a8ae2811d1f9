//! arkworks 0.6's `SmallFp` fields, which 0.5 lacks: they get the vector engines, and give the same
//! answers as the same primes under `MontConfig`.

use ark_ff::{Field, SmallFp, SmallFpConfig};
use fieldpoly::internal::fieldengine::internal::Class;
use fieldpoly::internal::typed_field;
use fieldpoly::{element_from_integer, element_to_integer};
use listdecode::{Channel, Code, Decoder, Method, Sharing};
use testkit::{BabyBear, Goldilocks, poly, random_poly, rng};

#[derive(SmallFpConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct SmallBabyBearConfig;
type SmallBabyBear = SmallFp<SmallBabyBearConfig>;

#[derive(SmallFpConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct SmallGoldilocksConfig;
type SmallGoldilocks = SmallFp<SmallGoldilocksConfig>;

#[derive(SmallFpConfig)]
#[modulus = "2305843009213693951"]
#[generator = "37"]
struct SmallMersenne61Config;
type SmallMersenne61 = SmallFp<SmallMersenne61Config>;

/// Its Montgomery form is its integer, and its sampler never gives zero.
#[test]
fn a_secret_with_zeros_is_shared_and_comes_back() {
    let secret = Vec::from_iter((0..40u64).map(|index| SmallMersenne61::from(index % 3)));
    let sharing = Sharing::<SmallMersenne61>::with_threshold(4).parties(8).build().unwrap();
    let shares =
        Vec::from_iter(sharing.deal(&secret, &mut rng(1)).unwrap().into_iter().enumerate());
    assert_eq!(*sharing.reconstruct(&shares).unwrap().secret(), secret);
}

#[test]
fn small_fields_get_the_word_engines() {
    assert_eq!(typed_field::<SmallBabyBear>().class(), Some(Class::Word32));
    assert_eq!(typed_field::<SmallGoldilocks>().class(), Some(Class::Word64));
}

#[test]
fn small_fields_encode_alike_and_decode() {
    round_trips::<SmallBabyBear, BabyBear>();
    round_trips::<SmallGoldilocks, Goldilocks>();
}

fn round_trips<Small: Field, Plain: Field>() {
    let convert = |elements: &[Plain]| -> Vec<Small> {
        elements.iter().map(|&c| element_from_integer(&element_to_integer(c)).unwrap()).collect()
    };
    let mut message = random_poly::<Plain>(&mut rng(1), 256);
    message[..2].copy_from_slice(&[Plain::ZERO, -Plain::ONE]);
    let small_message = poly(convert(&message));
    let builders = [
        (Code::<Small>::folded(), Code::<Plain>::folded()),
        (Code::multiplicity(), Code::multiplicity()),
    ];
    for (small, plain) in builders {
        let small = small.blocks(64).width(16).dimension(256).build().unwrap();
        let plain = plain.blocks(64).width(16).dimension(256).build().unwrap();
        let codeword = small.encode(&small_message).unwrap();
        assert_eq!(codeword.symbols(), convert(plain.encode(&message).unwrap().symbols()));

        for (method, errors) in
            [(Method::Unique, 24), (Method::Johnson, 28), (Method::Capacity, 35)]
        {
            let mut word = codeword.clone();
            let damage = Channel::new(2).errors(errors).corrupt(&mut word).unwrap();
            let list = Decoder::new(&small).with_method(method).decode(&word, errors).unwrap();
            assert_eq!(
                verify::reference::entries(&list),
                [(small_message.clone(), damage.wrong().to_vec())]
            );
        }
    }
}
