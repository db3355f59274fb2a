/** Chooses the frames that a run keeps. */
import { remember } from '../base/remember.ts';
import { sum } from '../base/statistics.ts';
import type { Frame, Run } from './types.ts';

const [FEWEST_FRAMES, MOST_FRAMES] = [8, 24];
/** Those besides the evenly spaced ones: the first crack, the peak and the last two. */
const ADDED_FRAMES = 4;
/** What the frames may take on disk, which leaves 2 MB of a 30 MB folder for the rest. */
const BUDGET = 28e6;
/** Of the mesh for each hexahedron, compressed, which each of ParaView's files repeats. */
const MESH_BYTES = 20;

export function countNonzero(values: Float32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) count++;
  return count;
}

/** In fields.bin and ParaView's files together. A value that is seldom nonzero takes 8 bytes in one and 5 in the other. */
function savedBytes(frame: Frame): number {
  const dense = [frame.displacement, frame.stress, frame.strandDisplacement, frame.strandSlip, frame.strandStress];
  const sparse = [
    frame.tensileDamage,
    frame.compressiveDamage,
    frame.crackWidth,
    frame.crackNormal,
    frame.plasticStrain,
  ];
  return (
    2 * sum(dense, ({ byteLength }) => byteLength) +
    13 * sum(sparse, countNonzero) +
    MESH_BYTES * frame.crackWidth.length
  );
}

/** Release, the first crack, the peak and the last two, and as many evenly spaced others as the budget allows. */
export function thinFrames({ frames, result: { peak, firstCrack } }: Run): Frame[] {
  const marked = [peak?.step, firstCrack?.step];
  const bytesOf = remember(savedBytes);
  for (let most = MOST_FRAMES; ; most--) {
    const stride = Math.max(1, frames.length / (most - ADDED_FRAMES));
    const kept = frames.filter(({ step }, i) => i % stride < 1 || i >= frames.length - 2 || marked.includes(step));
    if (most === FEWEST_FRAMES || sum(kept, bytesOf) <= BUDGET) return kept;
  }
}
