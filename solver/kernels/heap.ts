// AssemblyScript's runtime, for the objects of a law. The built-in ones would give every thread the same addresses of
// the shared memory. A module's variables belong to one instance, so here each thread has a heap of its own.
import { OBJECT, TOTAL_OVERHEAD } from 'rt/common';

let next: usize = 0;
let end: usize = 0;

/** Objects are made in these zeroed bytes from now on, and never freed. */
export function useHeap(address: usize, bytes: usize): void {
  next = address;
  end = address + bytes;
}

/** Leaves room for an object's header before the address that it returns. */
export function allocate(bytes: usize): usize {
  const address = (next + TOTAL_OVERHEAD + 15) & ~15;
  next = address + bytes;
  if (next > end) unreachable();
  return address;
}

/** What `new` calls. The class's id finds the methods of an interface. */
export function __new(bytes: usize, id: u32): usize {
  const address = allocate(bytes);
  changetype<OBJECT>(address - TOTAL_OVERHEAD).rtId = id;
  return address;
}

/** Tells a garbage collector that one object refers to another. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function __link(_parent: usize, _child: usize, _many: bool): void {}
