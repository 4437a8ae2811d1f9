//! What a list and its entries give beside the message.

use std::assert_matches;

use ark_ff::{AdditiveGroup, Field};
use listdecode::{Channel, Code, Decoded, Decoder, Error, List, Word, decode_shares, runtime};
use std::panic::{RefUnwindSafe, UnwindSafe};
use testkit::{F257, naive, poly};
use verify::reference;

use crate::support::{assert_refused, build};

fn elements<const N: usize>(integers: [u64; N]) -> [F257; N] {
    integers.map(F257::from)
}

fn families() -> [Code<F257>; 6] {
    let moduli = (0..12).map(|constant| poly(elements([constant, 1, 1]).to_vec()));
    [
        Code::reed_solomon().blocks(12),
        Code::folded().blocks(12).width(2),
        Code::multiplicity().blocks(12).width(2),
        Code::ideal().moduli(moduli),
        Code::interleaved().blocks(12).width(3),
        Code::cyclic().blocks(13).alpha(F257::from(3)).first_root(1).punctured([7]),
    ]
    .map(|builder| build(builder, 4))
}

#[test]
fn every_family_gives_its_codeword_padded_message_and_locator() {
    let message = elements([0, 9, 0, 0]);
    for (code, errors) in families().iter().flat_map(|code| [(code, 0), (code, 3)]) {
        let codeword = code.encode(&message).unwrap();
        let mut word = codeword.clone();
        let damage = Channel::new(1).errors(errors).erasures(2).corrupt(&mut word).unwrap();
        let moduli = damage.wrong().iter().map(|&block| reference::modulus(code, block));
        let locator = moduli.fold(poly(vec![F257::ONE]), |all, one| naive::mul(&all, &one));

        let entry = Decoder::new(code).decode(&word, 3).unwrap().into_only().unwrap();
        assert_eq!(entry.padded_message(), message, "{code:?}");
        assert_eq!(
            (entry.codeword(), entry.locator()),
            (Ok(codeword.clone()), Ok(locator.clone()))
        );

        let field = runtime::field_of::<F257>().unwrap();
        let decoder =
            runtime::Decoder::new(&runtime::Code::from_bytes(&field, &code.to_bytes()).unwrap());
        let list = decoder
            .decode(&runtime::Word::from_bytes(&field, &word.to_bytes()).unwrap(), 3)
            .unwrap();
        let entry = list.only().unwrap();
        assert_eq!(entry.codeword().unwrap().to_bytes(), codeword.to_bytes());
        let coefficients = entry.locator::<u64>().unwrap().into_iter().map(F257::from);
        assert_eq!(Vec::from_iter(coefficients), locator.coeffs);
    }
}

#[test]
fn a_locator_takes_blocks_in_any_order() {
    let code = &families()[1];
    assert_eq!(code.locator(&[5; 12]), Ok(reference::modulus(code, 5)));
    assert_eq!(code.locator(&[7, 2]), code.locator(&[2, 7]));
    assert_matches!(code.locator(&[12]), Err(listdecode::CodeError::NoSuchBlock { .. }));
}

#[test]
fn only_refuses_no_entry_and_several() {
    let decoder =
        Decoder::new(&build(Code::reed_solomon().points(elements([1, 2, 3, 4, 5, 6])), 2));
    let word = Word::new(1, elements([1, 2, 3, 7, 7, 7]).to_vec()).unwrap();
    let none = "no message is within 2 errors of the word";
    assert_refused!(decoder.decode(&word, 2).unwrap().only(), NoMessage, none);
    let several = "2 messages are within 3 errors of the word";
    assert_refused!(decoder.decode(&word, 3).unwrap().into_only(), SeveralMessages, several);
}

#[test]
fn after_shares_the_locator_has_the_points_of_the_wrong_ones() {
    let shares = [[4, 9], [4, 9], [2, 0], [1, 0], [3, 0]].map(|share| elements(share).into());
    let locator = poly(vec![-F257::from(4), F257::ONE]);
    let decoder = Decoder::new(&build(Code::reed_solomon().points(elements([1, 2, 3, 4, 5])), 1));
    for (list, blocks) in
        [(decode_shares(&shares, 1, 3), 4), (decoder.decode_shares(&shares, 1), 5)]
    {
        let entry = list.unwrap().into_only().unwrap();
        assert_eq!((entry.wrong(), entry.locator()), (&[0, 1][..], Ok(locator.clone())));
        assert_eq!(entry.padded_message(), [F257::ZERO]);
        assert_eq!(entry.codeword().unwrap().symbols(), vec![F257::ZERO; blocks]);
    }
}

#[test]
fn a_loaded_list_is_equal_but_has_no_code() {
    fn is_unwind_safe<T: UnwindSafe + RefUnwindSafe>(_: &T) {}
    let (code, data) = (&families()[5], elements([1, 2, 0, 0]));
    let list = Decoder::new(code).decode(&code.encode(&data).unwrap(), 0).unwrap();
    let loaded = List::<F257>::from_bytes(&list.to_bytes()).unwrap();
    assert_eq!(loaded, list);
    let entry: &Decoded<F257> = loaded.only().unwrap();
    is_unwind_safe(entry);
    assert_eq!(entry.padded_message(), data);
    assert_eq!(entry.codeword(), Err(Error::CodeNotStored));
    assert_eq!(entry.locator(), Err(Error::CodeNotStored));
    assert_eq!(code.encode(entry.message()).ok(), list[0].codeword().ok());
}
