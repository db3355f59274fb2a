import type { Arena } from './parallel/arena.ts';
import type { Team } from './parallel/team.ts';
import type { Kernels } from './wasm.ts';

/** Numbers in a task. It is fixed, so that sums do not depend on the number of threads. */
const CHUNK = 2048;
const MOST_OPERANDS = 64;

export interface SharedVectors {
  /** Of every vector: a multiple of four. */
  length: number;
  /** How many operands, the address of the subject, then the operands' addresses. */
  call: Float64Array;
  factors: Float64Array;
  partialSums: Float64Array;
  zero: Float64Array;
}

export function allocateVectors(arena: Arena, size: number): SharedVectors {
  const length = 4 * Math.ceil(size / 4);
  return {
    length,
    call: arena.floats(2 + MOST_OPERANDS),
    factors: arena.floats(MOST_OPERANDS),
    partialSums: arena.floats(Math.ceil(length / CHUNK) * MOST_OPERANDS),
    zero: arena.floats(length),
  };
}

/** Products and sums of several long vectors of the arena at once, a cache-sized piece at a time. */
export class Vectors {
  private readonly shared: SharedVectors;
  private readonly chunks: number;
  private readonly runDots: () => void;
  private readonly runCombine: () => void;

  constructor(shared: SharedVectors, kernels: Kernels, team: Team) {
    const { length, call, factors, partialSums, zero } = shared;
    this.shared = shared;
    this.chunks = Math.ceil(length / CHUNK);
    this.runDots = team.spread(this.chunks, (chunk) => {
      const at = 8 * CHUNK * chunk;
      const count = Math.min(CHUNK, length - CHUNK * chunk);
      for (let i = 0; i < call[0]; i++) {
        partialSums[chunk * MOST_OPERANDS + i] = kernels.dot(call[1] + at, call[2 + i] + at, count);
      }
    });
    this.runCombine = team.spread(this.chunks, (chunk) => {
      const at = 8 * CHUNK * chunk;
      const count = Math.min(CHUNK, length - CHUNK * chunk);
      for (let i = 0; i < call[0]; i++) {
        kernels.combine(call[1] + at, i > 0 ? call[1] + at : zero.byteOffset, factors[i], call[2 + i] + at, count);
      }
    });
  }

  /** out[i] = v · operands[i] */
  dots(v: Float64Array, operands: Float64Array[], out: Float64Array): void {
    this.prepare(v, operands);
    this.runDots();
    for (let i = 0; i < operands.length; i++) {
      let sum = 0;
      for (let chunk = 0; chunk < this.chunks; chunk++) sum += this.shared.partialSums[chunk * MOST_OPERANDS + i];
      out[i] = sum;
    }
  }

  dot(a: Float64Array, b: Float64Array): number {
    this.dots(a, [b], this.shared.factors);
    return this.shared.factors[0];
  }

  /** target = Σ factors[i] × operands[i]. Only the first operand may be the target itself. */
  combine(target: Float64Array, operands: Float64Array[], factors: ArrayLike<number>): void {
    this.prepare(target, operands);
    for (let i = 0; i < operands.length; i++) this.shared.factors[i] = factors[i];
    this.runCombine();
  }

  clear(target: Float64Array): void {
    this.combine(target, [this.shared.zero], [0]);
  }

  private prepare(subject: Float64Array, operands: Float64Array[]): void {
    const { call } = this.shared;
    call[0] = operands.length;
    call[1] = subject.byteOffset;
    for (let i = 0; i < operands.length; i++) call[2 + i] = operands[i].byteOffset;
  }
}
