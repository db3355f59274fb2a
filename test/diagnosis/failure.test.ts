import { expect, test } from 'vitest';
import { diagnose, hasFailed, hasSheared } from '../../src/diagnosis/failure.ts';
import { chordOf } from '../../src/diagnosis/trace.ts';
import { cracked, HEIGHT, history, straight } from './wall.ts';

const fromWeb = straight(105, 30).map((cell) => ({ ...cell, born: 2 + Math.abs(cell.k - 5) }));
const fromSoffit = straight(105, 30).map((cell) => ({ ...cell, born: 2 + cell.k }));
const upright = straight(510, 90);
// With the fork the chord is at about atan(80/100), and by opening at about atan(80/30).
const fork = [26, 27, 28, 29, 30].map((i) => ({ i, k: 6, degrees: 10, width: 0.12 }));
const forked = [...upright.filter(({ k }) => k < 6), ...fork];
const crushedTop = [{ i: 40, k: 9, degrees: 0, width: 0, crushing: 0.2 }];

test.each([
  ['web-shear', fromWeb, {}, {}],
  ['web-shear', fromWeb, { drawIn: [5] }, { drawIn: [0.3] }],
  ['anchorage', fromWeb, { drawIn: [5] }, { drawIn: [2] }],
  ['flexure-shear', fromSoffit, { drawIn: [5] }, {}],
  ['flexure-shear', fromSoffit, {}, { yielded: 1.05, drawIn: [0.3] }],
  ['anchorage', fromSoffit, { drawIn: [5] }, { drawIn: [0.3] }],
  ['anchorage', upright, { drawIn: [0.3] }, {}],
  ['flexure', upright, { drawIn: [0.3] }, { yielded: 1.05 }],
  ['flexure', fromSoffit, { broken: true }, {}],
  ['flexure', upright, {}, cracked(crushedTop)],
])('history %# is %s', (mode, cells, now, peak) => {
  expect(diagnose(history(cracked(cells, now), cracked([], peak)), 'drop').mode).toBe(mode);
});

test('a crack from release does not make a web crack a bending one', () => {
  const old = fromWeb.filter(({ k }) => k < 5).map((cell) => ({ ...cell, born: 1, width: 0.01 }));
  const now = cracked(fromWeb.map((cell) => ({ ...cell, born: cell.k < 5 ? 1 : cell.born })));
  expect(diagnose({ ...history(now), release: cracked(old) }, 'drop').mode).toBe('web-shear');
});

test('the critical crack is the one that opens after the peak, and the words are those of its trace', () => {
  const wide = straight(910, 90, { width: 3 });
  const { trace, angle, position, description } = diagnose(
    history(cracked([...wide, ...fromWeb]), cracked(wide)),
    'drop',
  );
  expect(angle).toBe(chordOf(trace, HEIGHT).angle);
  expect(Math.abs(position.x - (105 + 100 * Math.sqrt(3)))).toBeLessThan(20);
  expect(description).toContain(`${angle.toFixed(0)}°`);
});

test.each([
  ['a web crack', 0.075, fromWeb, {}, 'oriented'],
  ['a web crack under cdp', 0.075, fromWeb, {}, 'cdp'],
  ['a leaning bending crack', 0.075, fromSoffit, {}, 'oriented'],
  ['a leaning bending crack under cdp', 0.15, fromSoffit, {}, 'cdp'],
  ['an upright crack whose strands slip', 0.15, upright, { drawIn: [1] }, 'oriented'],
  ['an upright crack with a level fork', 0.5, forked, {}, 'oriented'],
  ['an upright crack while all holds', 0.5, upright, {}, 'oriented'],
])('%s ends the test at a fall of %f', (_, fall, cells, now, model) => {
  const test = history(cracked(cells, now), cracked([]), model);
  expect([hasFailed(() => test, fall - 0.001, false), hasFailed(() => test, fall, false)]).toEqual([false, true]);
});

test('any settled fall ends the test once a flexure-shear crack is right across, and no other crack does that', () => {
  const ends = (cells, model) => hasFailed(() => history(cracked(cells), cracked([]), model), 0.01, true);
  const halfway = fromSoffit.filter(({ k }) => k < 6);
  expect([fromSoffit, halfway, fromWeb, upright].map((cells) => ends(cells, 'oriented'))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(ends(fromSoffit, 'cdp')).toBe(false);
});

test('a web has sheared once its crack is too wide to carry tension, under the oriented law', () => {
  // Hordijk's curve ends at 5.136 Gf/ft, which is 0.30 mm for fc = 50.
  const sheared = (cells, width, model) =>
    hasSheared(history(cracked(cells.map((cell) => ({ ...cell, width }))), cracked([]), model));
  expect([0.15, 0.35].map((width) => sheared(fromWeb, width))).toEqual([false, true]);
  expect([sheared(fromSoffit, 1), sheared(upright, 1), sheared(fromWeb, 1, 'cdp')]).toEqual([false, false, false]);
});
