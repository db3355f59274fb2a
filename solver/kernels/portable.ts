// Takes the place of materials/portable.ts.
import { allocate } from './heap';
import { at, real } from './layout';

export type int = i32;

/** Nothing but the address of its first number, so any array of the arena can be taken as one. */
@final
@unmanaged
export class Reals {
  constructor(length: i32) {
    return changetype<Reals>(allocate(8 * length));
  }

  @inline
  @operator('[]')
  get(index: i32): f64 {
    return real(changetype<usize>(this), index);
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    store<f64>(at<f64>(changetype<usize>(this), index), value);
  }
}

export type Values = Reals;
