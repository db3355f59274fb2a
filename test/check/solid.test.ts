import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { crackingMultiple } from '../../src/check/solid/cracking.ts';
import { neckOf, READING } from '../../src/check/solid/gauges.ts';
import { gapsOf, liftedSprings } from '../../src/check/solid/pads.ts';
import { discountOf } from '../../src/check/solid/reserve.ts';
import { benchOf, responderOf } from '../../src/check/solid/response.ts';
import { standardCase } from '../../src/case/standard-sections.ts';
import { parseCase } from '../../src/index.ts';
import { BOX } from '../codes/slab.ts';
import { floor } from './floor.ts';

describe('the elastic box slab', () => {
  const c = floor({ loads: { points: [{ x: 3000, live: 1 }] } });
  const bench = benchOf(c);
  const { under, weight, cracking, places } = responderOf(bench, c);
  const { gauges, webs, block } = bench;
  const layer = block.mesh.planes.findLastIndex((x) => x < 1500);
  const shear = ({ readings }, gauge) => readings[READING * (gauges.indexOf(gauge) * block.layers + layer) + 2];
  const line = { x: 3000, y: 600, length: 100, width: 1200, force: 100_000 };

  test("its webs carry beam theory's shear flow", () => {
    const flow = webs.reduce((sum, { width }, i) => sum + width * shear(under([line]), neckOf(gauges, i)), 0);
    expect(-flow / ((50_000 * BOX.S) / BOX.I)).toBeCloseTo(1, 1.6);
  });

  test("a load on its edge twists it as Bredt's theory of several cells says", () => {
    // The cells run between the webs' centre lines, and are 160 high between those of the flanges.
    const widths = [195, 190, 190, 190, 190, 195];
    const walls = [50, 40, 40, 40, 40, 40, 50].map((thickness) => 160 / thickness);
    const around = widths.map((width, i) =>
      widths.map((_, j) =>
        i === j ? (2 * width) / 40 + walls[i] + walls[i + 1] : Math.abs(i - j) === 1 ? -walls[Math.max(i, j)] : 0,
      ),
    );
    const flows = solve(new Matrix(around), Matrix.columnVector(widths)).to1DArray();
    const torque = flows.reduce((sum, flow, i) => sum + 2 * 160 * widths[i] * flow, 0);
    const expected = (((100_000 * 575) / 2) * flows[2]) / torque / 40;
    // In the mean of the two middle cells, the flow that bending causes in the flanges cancels.
    const tops = gauges.filter(({ part, index }) => part === 'top flange' && (index === 2 || index === 3));
    const twisted = under([{ ...line, y: 25, width: 2 }]);
    // Thin-walled theory is good to about a tenth for walls a fifth as thick as the slab is deep.
    expect(Math.abs(shear(twisted, tops[0]) + shear(twisted, tops[1])) / 2 / expected).toBeCloseTo(1, 0.7);
  });

  test('away from its ends a web cracks at √(ft² + σ ft)', () => {
    const { multiples } = cracking([
      [0, weight],
      [1, under([line])],
    ]);
    const middle = gauges.indexOf(neckOf(gauges, 3));
    const place = places.x.findIndex((x, i) => places.gauge[i] === middle && x > 1400);
    expect(multiples[place] * -shear(under([line]), gauges[middle])).toBeCloseTo(Math.sqrt(9 + (3 * BOX.P) / BOX.A), 1);
  });
});

test('a strip beside a long opening carries the free moment of a load on it', () => {
  const openings = [{ x: 1500, y: 60, length: 3000, width: 120 }];
  const c = parseCase(standardCase('200'), { set: { openings, loads: { live: 1 } } });
  const { under, cracking } = responderOf(benchOf(c), c);
  // The load on the other edge keeps the slab from tipping.
  const loads = [10, 1190].map((y) => ({ x: 3000, y, length: 20, width: 20, force: 12_000 }));
  const { strips } = cracking([[1, under(loads)]]);
  const [a, b] = [1700, 2500].map((x) => strips.find((strip) => strip.y[0] === 0 && strip.x > x));
  // By symmetry each half of the strip has half of the load as its shear.
  expect((b.moment - a.moment) / (b.x - a.x) / 6000).toBeCloseTo(1, 1);
});

test('the multiple that cracks a point is the first at which its principal tension reaches ft', () => {
  const value = (most) => fc.integer({ min: -100, max: 100 }).map((n) => (n * most) / 100);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 30 }),
      value(2),
      value(8),
      value(3),
      value(1),
      value(1),
      fc.boolean(),
      (n, bond, x, dx, z, dz, pulls) => {
        // Only a flange is pulled, and only a web has the shear of bond.
        const t = pulls ? 0 : bond;
        const tension = (m) => {
          const [a, b, τ] = [
            Math.min(0, x + m * dx),
            Math.min(pulls ? Infinity : 0, z + m * dz),
            Math.max(0, t + (m * n) / 10),
          ];
          return (a + b) / 2 + Math.hypot((a - b) / 2, τ);
        };
        const found = crackingMultiple(3, t, n / 10, x, dx, z, dz, pulls);
        if (found < Infinity) expect(tension(found)).toBeCloseTo(3, 8);
        for (let i = 0; i < 50; i++) expect(tension((Math.min(found, 1000) * i) / 50)).toBeLessThan(3);
      },
    ),
    { seed: 1168, numRuns: 300 },
  );
});

test('a place is discounted by the reserve of the plain slab there, but little where a load has left no shear', () => {
  const clear = [0.7, 1, 2, 3, 4];
  const discounts = (multiples) =>
    clear.map(discountOf({ gauge: clear.map(() => 0), clear }, [{ part: 'web' }], Float64Array.from(multiples)));
  const close = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(discounts([4, 5, 6, 6, 12])).toEqual(close([1, 4 / 5, 4 / 6, 4 / 6, 1 - 2 / 12]));
  expect(discounts([4, 5, 40, 40, 40])).toEqual(close([1, 4 / 5, 0.9, 0.9, 0.9]));
});

describe('a rigid beam on a row of springs', () => {
  const ys = Array.from({ length: 61 }, (_, i) => i / 30 - 1);
  const inertia = ys.reduce((sum, y) => sum + y * y, 0);
  /** Under a unit force upwards at y. */
  const liftsAt = (at) => Float64Array.from(ys, (y) => 1 / ys.length + (at * y) / inertia);
  const pressedAt = (at) => liftsAt(at).map((lift) => -lift);
  const liftsBy = (j) => liftsAt(ys[j]);

  test('bears on all under a load in the middle third, and otherwise on three times its distance from the edge', () => {
    expect(liftedSprings(pressedAt(0.3), liftsBy)).toEqual([]);
    const lifted = liftedSprings(pressedAt(0.7), liftsBy);
    expect((ys.length - lifted.length) / 30).toBeCloseTo(3 * (0.3 + 1 / 60), 1);
    expect(Math.min(...gapsOf(lifted, [pressedAt(0.7)], liftsBy)[0])).toBeGreaterThan(0);
  });

  test('tips under one beyond its edge', () => {
    expect(liftedSprings(pressedAt(1.1), liftsBy)).toBeNull();
  });
});
