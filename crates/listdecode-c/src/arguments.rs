//! Raw arguments as references. Each function here needs the crate's contract, and refuses what it can see is wrong.

use std::ffi::{CStr, c_char};
use std::{ptr, slice};

use crate::status::{Outcome, Status};

/// Room for so many items, which need not be initialised. It holds no reference, so it may overlap an input that is
/// no longer read.
pub struct Output<T> {
    start: *mut T,
    room: usize,
}

pub unsafe fn handle<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    check(pointer, 1)?;
    // SAFETY: it is not null, and so by the contract it is alive.
    Ok(unsafe { &*pointer })
}

pub unsafe fn input<'a, T>(start: *const T, count: usize) -> Outcome<&'a [T]> {
    check(start, count)?;
    // SAFETY: it is aligned and not null, and so by the contract it has so many items.
    Ok(if count == 0 { &[] } else { unsafe { slice::from_raw_parts(start, count) } })
}

pub unsafe fn in_place<'a, T>(start: *mut T, count: usize) -> Outcome<&'a mut [T]> {
    check(start, count)?;
    // SAFETY: as in `input`, and nothing else reaches them during the call.
    Ok(if count == 0 { &mut [] } else { unsafe { slice::from_raw_parts_mut(start, count) } })
}

pub unsafe fn text(start: *const c_char) -> Outcome<String> {
    check(start, 1)?;
    // SAFETY: it is not null, and so by the contract it is a string.
    Ok(unsafe { CStr::from_ptr(start) }.to_string_lossy().into_owned())
}

/// Makes a handle. It is null if `build` fails.
pub unsafe fn create<T>(out: *mut *mut T, build: impl FnOnce() -> Outcome<T>) -> Outcome {
    // SAFETY: the contract.
    let out = unsafe { Output::new(out, 1) }?;
    out.write(&[ptr::null_mut()])?;
    out.write(&[Box::into_raw(Box::new(build()?))])
}

pub unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: by the contract it came from `create`, and is not used again.
        drop(unsafe { Box::from_raw(handle) });
    }
}

impl<T: Copy> Output<T> {
    pub unsafe fn new(start: *mut T, room: usize) -> Outcome<Self> {
        check(start, room).map(|()| Self { start, room })
    }

    /// One that the caller may leave out.
    pub unsafe fn unless_null(start: *mut T, room: usize) -> Outcome<Option<Self>> {
        // SAFETY: the contract.
        (!start.is_null()).then(|| unsafe { Self::new(start, room) }).transpose()
    }

    pub fn needs(&self, count: usize) -> Outcome {
        if count > self.room {
            let room = self.room;
            return Err(Status::BadSize
                .because(format!("an output has room for {room}, and needs {count}")));
        }
        Ok(())
    }

    pub fn write(&self, items: &[T]) -> Outcome {
        self.needs(items.len())?;
        if !items.is_empty() {
            // SAFETY: the caller of `new` vouched for the room, which holds these.
            unsafe { self.start.copy_from(items.as_ptr(), items.len()) };
        }
        Ok(())
    }
}

fn check<T>(start: *const T, count: usize) -> Outcome {
    if count == 0 {
        Ok(())
    } else if start.is_null() {
        Err(Status::NullPointer.because("a pointer is null"))
    } else if !start.is_aligned() {
        Err(Status::BadSize.because("a pointer is not aligned"))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(Status::BadSize.because(format!("no array has {count} items")))
    } else {
        Ok(())
    }
}
