import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bytePieces } from '../../src/base/content.ts';
import { paraviewFiles } from '../../src/export/vtu.ts';
import { encodeFields } from '../../src/result/fields.ts';
import { thinFrames } from '../../src/result/frames.ts';
import { blockFrame, blockGeometry, blockRun } from '../drawings/block.ts';

const marks = { peak: { step: 41 }, firstCrack: { step: 3 } };
const STORY = [0, 3, 41, 58, 59];
const steps = (frames) => frames.map(({ step }) => step);

/** 250 blocks end to end: 20,000 hexahedra on 47,250 nodes, which is more nodes than a slab of that many has. */
function longGeometry() {
  const block = blockGeometry();
  const repeated = (values, shift) =>
    new values.constructor(250 * values.length).map(
      (_, i) => values[i % values.length] + shift(i) * Math.floor(i / values.length),
    );
  return {
    ...block,
    nodes: repeated(block.nodes, (i) => (i % 3 ? 0 : 2000)),
    hexes: repeated(block.hexes, () => block.nodes.length / 3),
    parts: repeated(block.parts, () => 0),
  };
}

/** Values that do not compress, in one hexahedron of every `spacing`. */
function crackedFrame({ nodes, parts }, spacing) {
  const field = (length, every) => new Float32Array(length).map((_, i) => (i % every ? 0 : Math.sin(i + length)));
  const scalar = field(parts.length, spacing);
  return {
    ...blockFrame(0),
    displacement: field(nodes.length, 1),
    stress: field(6 * parts.length, 1),
    crackNormal: field(3 * parts.length, spacing),
    ...{ tensileDamage: scalar, compressiveDamage: scalar, crackWidth: scalar, plasticStrain: scalar },
  };
}

test('a small mesh keeps every frame of a short test, and at most 24 of a long one', () => {
  const frames = Array.from({ length: 60 }, (_, step) => blockFrame(step));
  expect(thinFrames({ result: marks, frames: frames.slice(0, 20) })).toHaveLength(20);
  const kept = steps(thinFrames({ result: marks, frames }));
  expect(kept).toEqual(expect.arrayContaining(STORY));
  expect(kept.length).toBeGreaterThanOrEqual(20);
  expect(kept.length).toBeLessThanOrEqual(24);
});

test.each([20, 2])('20,000 hexahedra with one in %i cracked are saved in under 30 MB', (spacing) => {
  const geometry = longGeometry();
  const frame = crackedFrame(geometry, spacing);
  const frames = thinFrames({ result: marks, frames: Array.from({ length: 60 }, (_, step) => ({ ...frame, step })) });
  expect(steps(frames)).toEqual(expect.arrayContaining(STORY));
  const paraview = paraviewFiles(blockRun().result, geometry, frames, deflateSync);
  const pieces = [encodeFields({ geometry, frames }), ...Object.values(paraview)].flatMap(bytePieces);
  const bytes = pieces.reduce((total, { length }) => total + length, 0);
  expect(bytes).toBeLessThan(30e6);
  expect(bytes).toBeGreaterThan(20e6);
});
