import { expect, test } from 'vitest';
import { diagnose } from '../../src/diagnosis/failure.ts';
import { chordOf } from '../../src/diagnosis/trace.ts';
import { cracked, crushedTop, diagonal, forked, HEIGHT, history, root, split, straight, upright } from './wall.ts';

test.each([
  [1.2, 'splitting'],
  [0.2, 'web-shear'],
])('a flange that tears in a shear collapse, having been %f mm open at the peak, makes it %s', (width, mode) => {
  const wide = (cells, by) => cells.map((cell) => ({ ...cell, width: by }));
  const test = history(cracked([...wide(diagonal, 5), ...wide(split, 2.5)]), cracked(wide(split, width)));
  expect(diagnose(test, 'collapse').mode).toBe(mode);
});

test.each([
  ['web-shear', diagonal, {}, [], {}],
  ['web-shear', diagonal, { drawIn: [5] }, [], { drawIn: [0.3] }],
  ['anchorage', diagonal, { drawIn: [5] }, [], { drawIn: [2] }],
  ['flexure-shear', diagonal, { drawIn: [5] }, root(), {}],
  ['anchorage', diagonal, { drawIn: [5] }, root(), { drawIn: [0.3] }],
  ['flexure', diagonal, {}, root(), { yielded: 1.05, drawIn: [0.3] }],
  ['anchorage', upright, { drawIn: [0.3] }, [], {}],
  ['flexure', upright, { drawIn: [0.3] }, [], { yielded: 1.05 }],
  ['flexure', upright, { broken: true, drawIn: [0.3] }, [], {}],
  ['flexure', upright, {}, crushedTop, {}],
  ['splitting', split, { drawIn: [0.3] }, [], {}],
])('history %# is %s', (mode, cells, now, atPeak, peak) => {
  expect(diagnose(history(cracked(cells, now), cracked(atPeak, peak)), 'drop').mode).toBe(mode);
});

test.each([
  ['too fine to see', root({ width: 0.01 }), []],
  ['under the load', root({ i: 24 }), []],
  ['there since release', root(), root()],
])('a bending crack %s does not make a web crack flexure-shear', (_, atPeak, atRelease) => {
  const test = { ...history(cracked(diagonal), cracked(atPeak)), release: cracked(atRelease) };
  expect(diagnose(test, 'drop').mode).toBe('web-shear');
});

test('the critical crack is the one that opens after the peak, and the words are those of its trace', () => {
  const wide = straight(910, 90, { width: 3 });
  const { trace, angle, position, description } = diagnose(
    history(cracked([...wide, ...diagonal]), cracked(wide)),
    'drop',
  );
  expect(angle).toBe(chordOf(trace, HEIGHT).angle);
  expect(Math.abs(position.x - (105 + 100 * Math.sqrt(3)))).toBeLessThan(20);
  expect(description).toContain(`${angle.toFixed(0)}°`);
  expect(description).toContain('flatter than real');
});

test('a split in a flange outweighs a fine crack in a web, and is traced in plan', () => {
  const hairline = diagonal.map((cell) => ({ ...cell, width: 0.02 }));
  const { mode, trace, flange, description } = diagnose(history(cracked([...hairline, ...split])), 'collapse');
  expect([mode, trace, flange.face]).toEqual(['splitting', undefined, 'top']);
  expect([flange.trace[0][0], flange.trace.at(-1)[0]].sort()).toEqual([600, 900]);
  expect(description).toMatch(/top face .* 600 to 900 mm/);
});

test('a slab that has yielded is described by its bending crack, not by the level one that ends the test', () => {
  const level = forked.map((cell) => (cell.degrees < 45 ? { ...cell, width: 20 } : cell));
  const { mode, angle } = diagnose(history(cracked(level), cracked(upright, { yielded: 1.05 })), 'collapse');
  expect([mode, angle > 80]).toEqual(['flexure', true]);
});
