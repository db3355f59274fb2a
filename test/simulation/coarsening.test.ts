import { describe, expect, test } from 'vitest';
import { parseCase } from '../../src/index.ts';
import { coarseningsOf } from '../../src/model/coarsening.ts';
import { buildModel } from '../../src/model/model.ts';
import { formatOf } from '../../src/base/format.ts';
import { runNarrator } from '../../src/report/progress.ts';
import { strip, testStrip } from './strip.ts';

const FREE = { 'mesh.size': null };
const BENDING = { ...FREE, 'test.shearSpan': 1600 };
/** By hand this fails in bending. But a hole takes the middle web, and the guess counts only the hole's width. */
const MISJUDGED = {
  ...FREE,
  'test.shearSpan': 1100,
  'strands.0.y': [30, 330],
  'section.cores': { count: 2, width: 135, height: 150, pitch: 205 },
  openings: [{ x: 200, y: 140, length: 300, width: 80 }],
};

/** A floor that is short enough to fail in shear, beside a hole through its middle web. */
const HOLED_FLOOR = {
  ...MISJUDGED,
  length: 3000,
  'test.load': 'uniform',
  openings: [{ x: 200, y: 120, length: 300, width: 120 }],
};

async function follow(set, options = {}) {
  const events = [];
  const { result } = await testStrip(set, { ...options, onProgress: (progress) => events.push(progress) });
  const of = (type) => events.filter((event) => event.type === type);
  return { result, events, meshes: of('geometry'), points: of('point').map(({ point }) => point) };
}

describe('the choice of mesh', () => {
  test('stretches elements across the slab, and along it if bending governs', () => {
    expect([coarseningsOf(strip(FREE)), coarseningsOf(strip(BENDING))]).toEqual([['wide'], ['long', 'wide']]);
  });

  test('is fine only around an opening that should fail a floor', () => {
    const c = strip({ ...HOLED_FLOOR, length: 2400 });
    expect(coarseningsOf(c)).toEqual(['local', 'wide']);
    const [local, wide] = ['local', 'wide'].map((coarsening) => [...buildModel(c, coarsening).mesh.planes]);
    const layersIn = (planes, from, to) => planes.filter((x) => x > from && x <= to).length;
    expect(layersIn(local, 0, 600)).toBe(layersIn(wide, 0, 600));
    expect(layersIn(local, 1800, 2400)).toBeLessThan(0.5 * layersIn(wide, 1800, 2400));
  });

  test.each([
    { 'mesh.size': 20 },
    { 'mesh.lengthwise': 20 },
    { 'mesh.coarsen': 'off' },
    { 'concrete.dilation': 28 },
    { 'section.cores': null },
  ])('leaves it as it is with %j', (set) => {
    expect(coarseningsOf(strip({ ...BENDING, ...set }))).toEqual(['none']);
  });

  test('is the same for a complete case, until its size is changed', () => {
    const c = strip(BENDING);
    expect(coarseningsOf(parseCase(c))).toEqual(['long', 'wide']);
    expect(coarseningsOf({ ...c, mesh: { ...c.mesh, size: 15 } })).toEqual(['none']);
  });
});

test.each([
  ['web-shear', FREE],
  ['flexure', BENDING],
  ['web-shear', HOLED_FLOOR],
])('a coarsened mesh fails in %s as the fine one does', async (mode, set) => {
  const { result, meshes, points } = await follow(set);
  const { result: fine } = await testStrip({ ...set, 'mesh.coarsen': 'off' });
  expect([result.failure.mode, fine.failure.mode]).toEqual([mode, mode]);
  expect(Math.abs(result.peak.shear / fine.peak.shear - 1)).toBeLessThan(0.03);
  expect(result.mesh.unknowns).toBeLessThan(0.75 * fine.mesh.unknowns);
  expect([meshes.length, points]).toEqual([1, result.curve]);
});

test('a draft that fails in shear is run again, and is reported only on request', async () => {
  const [quiet, told] = [await follow(MISJUDGED), await follow(MISJUDGED, { drafts: true })];
  expect(told.meshes.map(({ mesh }) => mesh.stretched.lengthwise)).toEqual([50, 20]);
  expect(told.result.failure.mode).toBe('web-shear');
  expect(told.result.curve).toEqual(quiet.result.curve);
  const lines = told.events.map(runNarrator(formatOf(told.result.case)));
  expect(lines).toContain('Starting again on a finer mesh, as the draft failed in web shear');
  expect(lines.at(-1)).toMatch(/again: step \d+, shear .* \(\d+% of a rough guess\)/);
  expect([quiet.meshes.length, quiet.points]).toEqual([1, quiet.result.curve]);
});
