import { expect, test } from 'vitest';
import { fitCores } from '../../mesh/fit.ts';
import { findWebs, levelsOf, sectionProperties } from '../../mesh/properties.ts';
import {
  containsPoint,
  coredSection,
  coverAt,
  isSymmetric,
  normaliseSection,
  sectionFaults,
} from '../../mesh/section.ts';
import { nbr, oddSections, s4, s4Values } from './samples.ts';

const round = coredSection(600, 200, { count: 3, width: 140, height: 140, pitch: 180, squareness: 2, z: 100 });
const box = (y, z, w, h) => [
  [y, z],
  [y + w, z],
  [y + w, z + h],
  [y, z + h],
];

test('round cores give the closed forms', () => {
  const { area, centroid, inertia, firstMoment, webWidth } = sectionProperties(round);
  expect(area / (120000 - 3 * Math.PI * 70 ** 2)).toBeCloseTo(1, 3);
  expect(inertia / (4e8 - (3 * Math.PI * 70 ** 4) / 4)).toBeCloseTo(1, 3);
  expect(firstMoment / (3e6 - 2 * 70 ** 3)).toBeCloseTo(1, 3);
  expect([centroid, webWidth]).toEqual([expect.closeTo(100), 180]);
  expect(levelsOf(round).widthAt(142)).toBeCloseTo(600 - 6 * 56, 0);
  expect(findWebs(round).map(({ to, y, width, z }) => [to, y, width, z].map(Math.round))).toEqual([
    [120, 25, 50, 100],
    [300, 210, 40, 100],
    [480, 390, 40, 100],
    [600, 575, 50, 100],
  ]);
  expect([containsPoint(round, 210, 100), containsPoint(round, 300, 100)]).toEqual([true, false]);
  expect(coverAt(round, 205, 100)).toBeCloseTo(15);
});

test('a section or its properties may be changed between calls', () => {
  const section = coredSection(300, 200);
  sectionProperties(section).area = 0;
  expect(sectionProperties(section).area).toBe(300 * 200);
  section.outline[1][0] = section.outline[2][0] = 400;
  expect(sectionProperties(section).area).toBe(400 * 200);
  expect(findWebs(section)[0].width).toBe(400);
});

test('ranges of y are left out, once where they overlap', () => {
  const without = [
    [0, 150],
    [100, 200],
    [400, 700],
  ];
  expect(sectionProperties(oddSections.tee, without).inertia).toBeCloseTo((200 * 400 ** 3) / 12, 0);
  expect(levelsOf(oddSections.tee, without).partAbove(300)).toEqual({
    area: expect.closeTo(2e4),
    firstMoment: expect.closeTo(3e6),
  });
  // Pinheiro et al. 2023 give 262 mm beside the central opening.
  expect(sectionProperties(nbr, [[417, 817]]).webWidth).toBe(262);
});

test('any origin and direction give one section', () => {
  const moved = (ring) => ring.map(([y, z]) => [y - 5000, z + 77]).reverse();
  const section = normaliseSection(moved([...round.outline, round.outline[0]]), round.voids.map(moved).reverse());
  expect(sectionProperties(section).inertia).toBeCloseTo(sectionProperties(round).inertia, 2);
  expect(isSymmetric(section)).toBe(true);
  expect(isSymmetric({ ...section, voids: section.voids.slice(1) })).toBe(false);
});

test.each([
  [
    [
      [0, 0],
      [10, 10],
      [10, 0],
      [0, 10],
    ],
    [],
    { kind: 'self-crossing', at: [5, 5] },
  ],
  [
    [
      [0, 0],
      [10, 10],
    ],
    [],
    { kind: 'no-area' },
  ],
  [box(0, 0, 10, 10), [box(8, 2, 2, 2)], { kind: 'outside', void: 0 }],
  [box(0, 0, 10, 10), [box(12, 2, 2, 2)], { kind: 'outside', void: 0, at: [12, 2] }],
  [box(0, 0, 10, 10), [box(1, 1, 3, 3), box(3, 3, 3, 3)], { kind: 'overlap', void: 0, other: 1 }],
  [box(0, 0, 10, 10), [box(1, 1, 8, 8), box(3, 3, 3, 3)], { kind: 'overlap', void: 1, other: 0 }],
])('fault %# is found', (outline, voids, fault) => {
  expect(sectionFaults({ outline, voids })).toMatchObject([fault]);
});

test('cores are fitted to catalogue values, or refused with the reason', () => {
  const found = sectionProperties(s4);
  for (const key of ['area', 'inertia', 'webWidth']) expect(found[key] / s4Values[key]).toBeCloseTo(1, 4);
  const circles = {
    cores: 3,
    webWidth: 180,
    area: 120000 - 3 * Math.PI * 70 ** 2,
    inertia: 4e8 - 0.75 * Math.PI * 70 ** 4,
  };
  expect(fitCores(600, 200, circles)).toMatchObject({
    width: 140,
    height: expect.closeTo(140, 0),
    squareness: expect.closeTo(2, 1),
  });
  expect(() => fitCores(1200, 400, { ...s4Values, inertia: 440782 })).toThrow(/inertia lies between/);
  expect(() => fitCores(1200, 400, { ...s4Values, area: 2121 })).toThrow(/no flanges/);
});
