import { expect, test } from 'vitest';
import { hasFailed } from '../../src/diagnosis/ending.ts';
import { cracked, crushedTop, diagonal, forked, history, root, split, upright } from './wall.ts';

const halfway = diagonal.filter(({ k }) => k < 6);
const wide = (cells, width) => cells.map((cell) => ({ ...cell, width }));

test.each([
  ['a web crack', 0.075, diagonal, {}, [], 'oriented'],
  ['a web crack under cdp', 0.075, diagonal, {}, [], 'cdp'],
  ['a split', 0.075, split, {}, [], 'oriented'],
  ['a bending crack that leans and is wide open', 0.075, halfway, {}, root(), 'oriented'],
  ['a bending crack that leans and still carries tension', 0.15, wide(halfway, 0.15), {}, root(), 'oriented'],
  ['a leaning bending crack under cdp', 0.15, diagonal, {}, root(), 'cdp'],
  ['an upright crack whose strands slip', 0.15, upright, { drawIn: [1] }, [], 'oriented'],
  ['an upright crack under a crushed top', 0.15, upright, {}, crushedTop, 'oriented'],
  ['an upright crack with a level fork', 0.5, forked, {}, [], 'oriented'],
  ['an upright crack while all holds', 0.5, upright, {}, [], 'oriented'],
])('%s ends the test at a fall of %f', (_, fall, cells, now, atPeak, model) => {
  const test = history(cracked(cells, now), cracked(atPeak), model);
  expect([hasFailed(() => test, fall - 0.001, false), hasFailed(() => test, fall, false)]).toEqual([false, true]);
});

const ends = (fall, cells, atPeak = [], model = 'oriented') =>
  hasFailed(() => history(cracked(cells), cracked(atPeak), model), fall, true);

test('a web crack too wide to carry tension ends the test though the load rises, under the oriented law', () => {
  // Hordijk's curve ends at 5.136 Gf/ft, which is 0.30 mm for fc = 50.
  expect([0.15, 0.35].map((width) => ends(-0.01, wide(diagonal, width)))).toEqual([false, true]);
  expect([ends(-0.01, upright), ends(-0.01, split), ends(-0.01, diagonal, [], 'cdp')]).toEqual([false, false, false]);
});

test('a split ends the test once it gapes over a depth, though the load rises, unless the steel has yielded', () => {
  const short = split.filter(({ i }) => i < split[0].i + 3);
  expect([wide(split, 1), wide(split, 5), wide(short, 5)].map((cells) => ends(-0.01, cells))).toEqual([
    false,
    true,
    false,
  ]);
  expect(hasFailed(() => history(cracked(wide(split, 5), { yielded: 1 }), cracked([])), -0.01, true)).toBe(false);
  expect(ends(-0.01, wide(upright, 5))).toBe(false);
});

test('above a bending crack it must be right across, and the load must fall', () => {
  expect([ends(0.01, diagonal, root()), ends(-0.01, diagonal, root()), ends(0.01, halfway, root())]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a crack that release made ends a test only with a fall of the load, however far it opens', () => {
  const release = cracked(wide(diagonal, 0.05));
  const test = { ...history(cracked(diagonal), release), release };
  expect([-0.01, 0.05, 0.08].map((fall) => hasFailed(() => test, fall, true))).toEqual([false, false, true]);
});

test('nor does a crack that is widest at the end of its web', () => {
  const wedge = Array.from({ length: 20 }, (_, i) => ({ i, k: 5, degrees: 0, width: 1 - i / 20 }));
  expect([ends(-0.01, wedge), ends(0.08, wedge)]).toEqual([false, true]);
});
