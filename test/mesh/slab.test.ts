import { describe, expect, test } from 'vitest';
import { createLocator } from '../../mesh/locate.ts';
import { looseParts } from '../../mesh/loose.ts';
import { sectionProperties } from '../../mesh/properties.ts';
import { coredSection, sectionFaults } from '../../mesh/section.ts';
import { estimateMesh, meshSlab } from '../../mesh/slab.ts';
import { seededRandom } from '../../src/base/random.ts';
import { checkMesh, quadsOf, volumeOf } from './invariants.ts';
import { nbr, oddSections, planOf, randomSection, s4 } from './samples.ts';

function checked(...args) {
  const plan = planOf(...args);
  const mesh = meshSlab(plan);
  checkMesh(mesh, plan);
  return mesh;
}
const opening = (y, width, x = 0, length = 400) => ({ x, y, length, width });
const shapes = (quads) =>
  quads.map((quad) => String(quad.map((p) => p.map((v) => Math.round(v * 1e4 + 0.1))).sort())).sort();

describe('the section', () => {
  test.each([10, 15, 20, 30, 40, 50, 500])('keeps its properties at size %i', (size) => {
    for (const section of [nbr, s4, coredSection(200, 400)]) checked(section, size);
  });

  test.each(Object.keys(oddSections))('meshes a %s', (name) => {
    for (const size of [15, 25, 50]) checked(oddSections[name], size);
    checked(oddSections[name], 25, { openings: [opening(0, 120)] });
  });

  test.each([...Array(30).keys()])('meshes random slab %i with its openings and fills', (seed) => {
    const random = seededRandom(seed + 1);
    const section = randomSection(random);
    expect(sectionFaults(section)).toEqual([]);
    const size = sectionProperties(section).height * (0.08 + 0.12 * random());
    const openings = Array.from({ length: seed % 3 }, () => opening(1100 * random(), 50 + 400 * random()));
    const fills = seed % 4 ? [] : [{ voids: [1], x: 0, length: 500, detached: false }];
    checked(section, size, { openings, fills });
    checked(section, size, {
      openings,
      fills,
      webRow: 0.75 * size,
      wide: { across: 2.5 * size, twisted: [[0, 500]], fine: [[700, 800]] },
    });
  });

  test.each([
    [200, 300],
    [930, 1030],
  ])('is not widened from y = %i to %i, if that is to stay fine', (from, to) => {
    const within = (mesh) => quadsOf(mesh).filter((quad) => quad.every(([y]) => y > from - 30 && y < to + 30)).length;
    const widened = (fine) => checked(nbr, 20, { wide: { across: 50, twisted: [], fine } });
    expect(within(widened([[from - 30, to + 30]]))).toBe(within(checked(nbr, 20)));
    expect(within(widened([]))).toBeLessThan(within(checked(nbr, 20)));
  });

  test('is the mirror image of its half, through a core or a web', () => {
    for (const section of [nbr, s4, oddSections.twoRows]) {
      const { width } = sectionProperties(section);
      const openings = [opening(width / 2 - 200, 400)];
      const half = quadsOf(meshSlab(planOf(section, 25, { openings, half: true })));
      const image = half.map((quad) => quad.map(([y, z]) => [width - y, z]));
      expect(shapes(quadsOf(checked(section, 25, { openings })))).toEqual(shapes([...half, ...image]));
    }
  });

  test('has two elements across a web at size 20, and the same rows in each', () => {
    const quads = quadsOf(meshSlab(planOf(nbr, 20)));
    const web = (centre) =>
      quads
        .filter((quad) => quad.every(([y, z]) => Math.abs(y - centre) < 25 && Math.abs(z - 103) < 40))
        .map((quad) => quad.map(([y, z]) => [y - centre, z]));
    expect(web(214.5)).toHaveLength(2 * 3);
    expect(shapes(web(375.5))).toEqual(shapes(web(214.5)));
  });
});

describe('openings', () => {
  test('are cut true wherever they cross a core or a web', () => {
    const { area } = sectionProperties(nbr);
    for (let y = 780; y < 941; y += 3.5) {
      const mesh = checked(nbr, 20, { openings: [opening(y, 1234 - y, 130, 370)] });
      expect(Math.abs(mesh.gaps[0][0] - y)).toBeLessThan(y > 837 && y < 880 ? 6 : 1e-9);
      const left = sectionProperties(nbr, [[y, 1234]]).area;
      expect(Math.abs((volumeOf(mesh) - 630 * area) / (370 * left) - 1), `y = ${y}`).toBeLessThan(0.01);
    }
  });

  test('leave the slab its regular mesh when they cross filled cores', () => {
    const openings = [opening(417, 400, 100)];
    const mesh = checked(nbr, 20, { openings, fills: [{ voids: [2, 4], x: 0, length: 500, detached: false }] });
    expect(volumeOf(mesh)).toBeCloseTo(volumeOf(meshSlab(planOf(nbr, 20, { openings }))), 0);
  });

  test('that cut a piece off are found', () => {
    const loose = (...openings) => looseParts(meshSlab(planOf(nbr, 40, { openings })));
    expect(loose(opening(300, 400))).toEqual([]);
    expect(loose(opening(300, 150), opening(0, 450, 400, 100))).toEqual([{ x: [0, 400], y: [0, 300] }]);
  });
});

test('planes lie on stations, equal in the fine range and growing beyond it', () => {
  const stations = [100, 102, 398, 5900];
  const rest = { length: 6000, lengthwise: 20, fine: [[0, 800]], longestLayer: 400, stations };
  const plan = planOf(nbr, 20, { ...rest, openings: [opening(400, 400)] });
  const mesh = meshSlab(plan);
  const planes = [...mesh.planes];
  expect([100, 102, 398, 400, 5900, 6000].map((x) => planes.includes(x))).toEqual([
    true,
    false,
    false,
    true,
    true,
    true,
  ]);
  const layers = planes.slice(1).map((x, i) => x - planes[i]);
  layers.forEach((layer, i) => {
    if (planes[i] < 750) expect(Math.abs(layer - 20)).toBeLessThan(1);
    expect(layer).toBeLessThanOrEqual(Math.min(400, 1.55 * (layers[i - 1] ?? Infinity)));
  });
  expect(Math.abs(estimateMesh(plan).hexes / mesh.hexQuad.length - 1)).toBeLessThan(0.35);
});

test('a fill and a topping have their volumes, and joints over their faces if detached', () => {
  const section = coredSection(600, 200, { count: 3, width: 140, height: 140, pitch: 180, squareness: 2, z: 100 });
  const parts = (detached) => ({
    fills: [{ voids: [0], x: 100, length: 300, detached }],
    topping: { thickness: 50, detached },
  });
  expect(checked(section, 20, parts(false)).joints).toEqual([]);
  const mesh = checked(section, 20, parts(true));
  expect(volumeOf(mesh, 1) / (Math.PI * 70 ** 2 * 300)).toBeCloseTo(1, 2);
  expect(volumeOf(mesh, 2)).toBeCloseTo(600 * 50 * 1000, 3);
  const area = (part) => mesh.joints.reduce((sum, joint) => (joint.part === part ? sum + joint.area : sum), 0);
  expect(area(1) / (Math.PI * 140 * 300)).toBeCloseTo(1, 1);
  expect(area(2)).toBeCloseTo(600 * 1000, 3);
  for (const { slabNode, partNode, part, normal } of mesh.joints) {
    const at = (node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)];
    expect(slabNode).not.toBe(partNode);
    expect(at(slabNode)).toEqual(at(partNode));
    const [, y, z] = at(slabNode);
    expect(part === 2 ? normal[2] : (normal[1] * (120 - y) + normal[2] * (100 - z)) / 70).toBeGreaterThan(0.95);
  }
});

test('the locator gives weights that rebuild the point', () => {
  const mesh = meshSlab(planOf(nbr, 20));
  const quads = quadsOf(mesh);
  const { locate, nearest } = createLocator(mesh.section);
  const rebuilt = ({ quad, weights }) =>
    [0, 1].map((axis) => weights.reduce((sum, w, k) => sum + w * quads[quad][k][axis], 0));
  for (const [a, b, c] of quads) {
    const point = [0, 1].map((axis) => 0.5 * a[axis] + 0.2 * b[axis] + 0.3 * c[axis]);
    for (const p of [point, a]) expect(rebuilt(locate(...p))).toEqual(p.map((value) => expect.closeTo(value, 6)));
  }
  expect([locate(617, 103), locate(-1, 50), locate(NaN, 50), locate(10, 10, () => false)]).toEqual([
    null,
    null,
    null,
    null,
  ]);
  expect(nearest(-3, 50).distance).toBeCloseTo(3);
  expect(rebuilt(nearest(-3, 50))).toEqual([expect.closeTo(0), expect.closeTo(50)]);
});
