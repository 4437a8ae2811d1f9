//! With the feature `zeroize`, no secret and no share is left in freed memory. This is the only test
//! of its process, since its allocator looks at every block that is freed.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;

use ark_ff::Field;
use fieldpoly::internal::{to_bytes, typed_field};
use fieldpoly::raw::AsSlice;
use hashbrown::HashSet;
use listdecode::runtime::{self, FiniteField};
use listdecode::{Gf256, Gf65536, Sharing};
use testkit::{BabyBear, BabyBear4, Bls, Goldilocks, P127Squared, rng};

/// A find is a run of a secret with so many bytes that are not zero, which chance does not give.
const TELLING_BYTES: usize = 7;
/// The lengths of those runs. The longer is for types that are half zeros.
const WINDOWS: [usize; 2] = [8, 16];

#[global_allocator]
static HEAP: Recorder = Recorder;
/// While there is a vector here, each block that is freed is copied to its spare room.
static FREED: Mutex<Option<Vec<u8>>> = Mutex::new(None);

/// It has no `realloc` of its own, so a block that grows is freed like any other.
struct Recorder;

// SAFETY: both calls go to the system's allocator with the caller's own arguments.
unsafe impl GlobalAlloc for Recorder {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller gives a layout of nonzero size.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if let Some(freed) = FREED.lock().unwrap().as_mut() {
            // SAFETY: the block is still allocated, has this size, and began as zeros.
            let bytes = unsafe { std::slice::from_raw_parts(block, layout.size()) };
            if bytes.iter().any(|&byte| byte != 0) {
                freed.extend(&bytes[..bytes.len().min(freed.capacity() - freed.len())]);
            }
        }
        // SAFETY: the block came from `alloc` above, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

/// All that a `task` frees. It has a thread of its own, so that its scratch buffers are freed too.
fn freed_by(task: impl FnOnce() + Send) -> Vec<u8> {
    let room = Vec::with_capacity(1 << 26);
    *FREED.lock().unwrap() = Some(room);
    std::thread::scope(|scope| scope.spawn(task).join().unwrap());
    let freed = FREED.lock().unwrap().take().unwrap();
    assert!(freed.len() < freed.capacity(), "some of it was not recorded");
    freed
}

/// What some elements look like in memory: as bytes, in the engine's form, and in their type's.
fn traces<F: Field>(elements: &[F]) -> HashSet<Vec<u8>> {
    let bytes = to_bytes(elements);
    let in_engine = typed_field::<F>().ring().import(&bytes);
    // SAFETY: these fields' elements are arrays of integers, without padding.
    let typed =
        unsafe { std::slice::from_raw_parts(elements.as_ptr().cast(), size_of_val(elements)) };
    let forms: [&[u8]; 3] = [&bytes, in_engine.as_slice().memory(), typed];
    let is_telling = |run: &&[u8]| run.iter().filter(|&&byte| byte != 0).count() >= TELLING_BYTES;
    forms.into_iter().flat_map(windows).filter(is_telling).map(Vec::from).collect()
}

fn windows(memory: &[u8]) -> impl Iterator<Item = &[u8]> {
    WINDOWS.into_iter().flat_map(|len| memory.windows(len))
}

fn holds(memory: &[u8], traces: &HashSet<Vec<u8>>) -> bool {
    windows(memory).any(|run| traces.contains(run))
}

/// Deals, spoils as many shares as may be wrong, and opens the secret in both ways.
fn use_typed<F: Field>(liars: usize, secret: &[F]) {
    let builder = Sharing::<F>::with_threshold(liars + 1).parties(3 * liars + 1).liars(liars);
    let sharing = builder.coefficients(true).build().unwrap();
    let mut shares = sharing.deal_zeroizing(secret, &mut rng(1)).unwrap();
    for (party, share) in shares[..liars].iter_mut().enumerate() {
        share[party % secret.len()] += F::ONE;
    }
    let received = Vec::from_iter(shares.iter().enumerate());
    assert!(sharing.open(&received[..2 * liars + 1]).unwrap().is_none());
    assert!(sharing.open(&received).unwrap().unwrap().clone().secret() == secret);
    let mut collector = sharing.collector(secret.len()).unwrap();
    for (party, share) in received {
        collector.add(party, share).unwrap();
    }
    assert!(collector.answer().unwrap().secret() == secret);

    let scalars = sharing.deal_zeroizing(secret[0], &mut rng(1)).unwrap();
    let received = Vec::from_iter(scalars.iter().enumerate());
    let on_heap = Box::new(sharing.open(&received).unwrap().unwrap());
    assert!(*on_heap.secret() == secret[0]);
}

/// The same on the run-time face, in limbs that need padding in most fields.
fn use_limbs(field: &FiniteField, liars: usize, secret: &[u64]) {
    let builder = runtime::Sharing::with_threshold(field, liars + 1).parties(3 * liars + 1);
    let sharing = builder.liars(liars).coefficients(true).build().unwrap();
    let mut shares = sharing.deal_zeroizing(secret, &mut rng(1)).unwrap();
    shares[..liars].iter_mut().for_each(|share| share[0] ^= 1);
    let received = Vec::from_iter(shares.iter().enumerate());
    assert!(sharing.open(&received).unwrap().unwrap().secret() == secret);
    let mut collector = sharing.collector(secret.len() / field.element_len::<u64>()).unwrap();
    for (party, share) in received {
        collector.add(party, share).unwrap();
    }
    assert!(collector.into_answer().unwrap().secret() == secret);
}

fn check<F: Field>(name: &str) {
    let sizes = [(1, 1), (1, 300), (13, 1), (13, 40), (80, 3), (250, 1)];
    let field = typed_field::<F>();
    for (liars, width) in
        sizes.into_iter().filter(|(liars, _)| field.size() > (3 * liars + 1).into())
    {
        let secret = testkit::random_elements::<F>(&mut rng(7), width);
        let sharing =
            Sharing::<F>::with_threshold(liars + 1).parties(3 * liars + 1).build().unwrap();
        let shares = sharing.deal(&secret, &mut rng(1)).unwrap();
        let first_column = shares.iter().map(|share| share[0]);
        let traces = traces(&[secret.clone(), shares.concat(), first_column.collect()].concat());
        let limbs = field.format().write::<u64>(&to_bytes(&secret));

        let case = format!("{name}, {liars} liars, width {width}");
        assert!(!holds(&freed_by(|| use_typed(liars, &secret)), &traces), "typed: {case}");
        assert!(!holds(&freed_by(|| use_limbs(field, liars, &limbs)), &traces), "limbs: {case}");
        // Plain shares are the caller's to clear, and show that a find is possible.
        let plain = freed_by(|| drop(sharing.deal(&secret, &mut rng(1))));
        assert!(holds(&plain, &traces) || width < 8, "plain: {case}");
    }
}

#[test]
fn dealing_opening_and_collecting_leave_nothing_in_freed_memory() {
    check::<Gf256>("GF(2^8)");
    check::<Gf65536>("GF(2^16)");
    check::<BabyBear>("BabyBear");
    check::<Goldilocks>("Goldilocks");
    check::<BabyBear4>("a quartic extension");
    check::<Bls>("BLS12-381");
    check::<P127Squared>("a type without an engine");
}
