//! How a ring's plain memory becomes an engine's elements.

use crate::interface::engine::{Elements, Engine};
use crate::wiped::Wiped;
use core::ops::{Deref, DerefMut};

/// One way to hold the elements of an engine in plain memory.
pub trait View<E: Engine>: 'static {
    /// Whether a view costs nothing, however long it is.
    const IS_FREE: bool;

    fn stride(engine: &E) -> usize;
    fn read(engine: &E, memory: &[u8]) -> impl Deref<Target = [E::Element]>;
    fn write<'a>(engine: &'a E, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]>;

    /// [`Self::write`] for a caller who reads nothing.
    #[inline(always)]
    fn overwrite<'a>(engine: &'a E, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]> {
        Self::write(engine, memory)
    }
}

/// The memory is the elements themselves.
pub struct InPlace;

impl<E: Engine<Element: bytemuck::Pod>> View<E> for InPlace {
    const IS_FREE: bool = true;

    fn stride(_: &E) -> usize {
        size_of::<E::Element>()
    }

    #[inline(always)]
    fn read(_: &E, memory: &[u8]) -> impl Deref<Target = [E::Element]> {
        bytemuck::cast_slice::<u8, E::Element>(memory)
    }

    #[inline(always)]
    fn write<'a>(_: &'a E, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]> {
        bytemuck::cast_slice_mut::<u8, E::Element>(memory)
    }
}

/// The memory is the elements' bytes, for a type whose own memory safe code cannot see. Each call
/// converts what it is given.
pub struct Converted;

impl<E: Engine> View<E> for Converted {
    const IS_FREE: bool = false;

    fn stride(engine: &E) -> usize {
        engine.description().format.element_bytes()
    }

    fn read(engine: &E, memory: &[u8]) -> impl Deref<Target = [E::Element]> {
        engine.import(memory)
    }

    fn write<'a>(engine: &'a E, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]> {
        WriteBack { engine, elements: engine.import(memory), memory }
    }

    fn overwrite<'a>(engine: &'a E, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]> {
        WriteBack {
            engine,
            elements: Wiped::filled(E::ZERO, memory.len() / Self::stride(engine)),
            memory,
        }
    }
}

/// Elements that go back to their bytes when they are dropped.
struct WriteBack<'a, E: Engine> {
    engine: &'a E,
    elements: Elements<E>,
    memory: &'a mut [u8],
}

impl<E: Engine> Deref for WriteBack<'_, E> {
    type Target = [E::Element];

    fn deref(&self) -> &[E::Element] {
        &self.elements
    }
}

impl<E: Engine> DerefMut for WriteBack<'_, E> {
    fn deref_mut(&mut self) -> &mut [E::Element] {
        &mut self.elements
    }
}

impl<E: Engine> Drop for WriteBack<'_, E> {
    fn drop(&mut self) {
        self.engine.write_bytes(&self.elements, self.memory);
    }
}
