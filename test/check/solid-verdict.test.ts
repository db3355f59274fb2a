import { describe, expect, test } from 'vitest';
import { seededFloors } from '../../benchmarks/check/seeded-floors.ts';
import { jumpOf, seededChanges } from '../../benchmarks/check/changes.ts';
import { remember } from '../../src/base/remember.ts';
import { standardCase } from '../../src/case/standard-sections.ts';
import { solidPlan } from '../../src/check/solid-plan.ts';
import { verdictLine } from '../../src/check/tables.ts';
import { solidLines } from '../../src/check/solid-words.ts';
import { checkFloor, largestPassing, loadSpanTable, parseCase } from '../../src/index.ts';
import { loadCase } from '../../src/node/index.ts';
import { floor } from './floor.ts';

const en1168 = { code: 'en1168' };
/** Six round cores, with a strand under each web: at y = 45, 222, 411, 600, 789, 978 and 1155. */
const generic = (set) => parseCase(standardCase('200'), { set: { loads: { dead: 1.5, live: 5 }, ...set } });
const hole = { shape: 'circle', x: 450, y: 600, diameter: 150 };
const corner = { x: 0, y: 0, length: 600, width: 620 };

test.each([
  ['nbr-2', 111.98],
  ['nbr-4', 90.43],
])('%s keeps no more of the whole slab than it did in the tests of Pinheiro et al.', (name, tested) => {
  const [whole, cut] = ['nbr-1', name].map((slab) => loadCase(slab, { loads: { lines: [{ x: 550, live: 30 }] } }));
  const [before, after] = [whole, cut].map((c) => checkFloor(c, en1168).checks.webShear.utilisation);
  expect(before / after).toBeLessThan((1.05 * tested) / whole.measured.shear[0]);
});

test('a plain slab is not solved, and a hole in a core costs it next to nothing', () => {
  const plain = checkFloor(generic({ 'loads.lines': [{ x: 1500, live: 5 }] }), en1168);
  expect([plain.solid, plain.atOpenings]).toEqual([null, []]);
  expect(checkFloor(generic({ openings: [{ ...hole, y: 505.5, diameter: 60 }] }), en1168).solid.kept).toBeGreaterThan(
    0.98,
  );
});

test.each(['aci', 'ec2', 'en1168', 'csa', 'nbr'])('by %s a corner notch takes the loss of the solid', (code) => {
  const { ok, solid, checks, uncut, atOpenings } = checkFloor(generic({ openings: [corner] }), { code });
  // Three of the seven webs are left, and the simulated slab splits along the core beside the nearest, from the notch's corner.
  expect(solid).toMatchObject({ web: 4, crack: 'splitting', governs: true });
  expect(solid.kept).toBeLessThan(3 / 7 / 1.25);
  expect(Math.abs(solid.x - corner.length)).toBeLessThan(200);
  expect(checks.webShear.utilisation).toBeCloseTo(uncut.checks.webShear.utilisation / solid.kept, 9);
  expect(checks.webShear.demand / checks.webShear.resistance).toBeCloseTo(checks.webShear.utilisation, 9);
  expect(atOpenings[0].utilisation).toBeGreaterThan(0.9999 * checks.webShear.utilisation);
  expect(ok).toBe(false);
});

test('the words and the plan name the web beside a hole, and each opening has its own worst check', () => {
  const c = generic({ name: '<b>', openings: [hole, { ...hole, x: 3000, y: 505.5, diameter: 60 }] });
  const check = checkFloor(c, en1168);
  expect(solidLines(check)[0]).toMatch(/in web 3, at x = \d+ mm. It carries \d+% more than its share/);
  expect(check.atOpenings).toMatchObject([{ governs: 'webShear' }, { governs: 'bending' }]);
  const most = check.solid.plan.webs.map(({ utilisation }) => Math.max(...utilisation));
  expect(most[2]).toBeCloseTo(check.checks.webShear.utilisation, 2);
  expect(most[4]).toBeCloseTo(most[2], 2);
  expect(solidPlan(c, check.solid)).not.toMatch(/<b>|NaN|undefined/);
});

// The shares are the nonlinear simulation's. Each was once overstated by more than a quarter.
test.each([
  [3043, 'rectangle', 0.57],
  [3010, 'round hole', 0.68],
  [3040, 'edge load', 0.62],
])(
  'floor %i, with a %s well inside the span, is not credited with the reserve of a crack at the support',
  (seed, kind, simulated) => {
    expect(checkFloor(seededFloors(seed).irregular[kind], en1168).solid.kept).toBeLessThan(1.1 * simulated);
  },
);

test('a flange that cracks first is not called web shear', () => {
  const check = checkFloor(generic({ loads: { points: [{ x: 3000, y: 50, live: 10 }] }, skew: 30 }), en1168);
  expect(verdictLine(check)).toMatch(/in (splitting|torsion) at x = \d+ mm, in the \w+ flange/);
});

describe('twist', () => {
  test('is judged along the span, though the resultant of the loads is central', () => {
    const points = [
      { x: 700, y: 50, live: 45 },
      { x: 5300, y: 1150, live: 45 },
    ];
    expect(checkFloor(generic({ loads: { dead: 1.5, live: 1.5, points } }), en1168).verdict).toBe('not-ok');
  });

  test('has a verdict whatever the share of the load that causes it', () => {
    const [light, heavy] = [3, 12].map((live) =>
      checkFloor(generic({ loads: { live, lines: [{ y: 50, dead: 2 }] } }), en1168),
    );
    expect([light.verdict, light.solid.web < 4]).toEqual(['ok', true]);
    expect(heavy.utilisation).toBeGreaterThan(light.utilisation);
  });

  test('is not relieved by a load on the other edge, which may not be there', () => {
    const used = (...ys) =>
      checkFloor(generic({ loads: { points: ys.map((y) => ({ x: 3000, y, live: 20 })) } }), en1168).solid.utilisation;
    expect(used(50, 1150)).toBeGreaterThan(0.99 * used(50));
  });

  test('grows with a skew, and loads the obtuse corner', () => {
    const loads = { lines: [{ x: 1700, live: 30 }] };
    const [slight, strong, other] = [20, 40, -20].map((skew) => checkFloor(generic({ skew, loads }), en1168).solid);
    expect(slight.kept).toBeLessThan(0.95);
    expect(strong.kept).toBeLessThan(slight.kept);
    // There are seven webs, and six cores for a flange to span.
    const mirrored = (slight.part === 'web' ? 8 : 7) - slight.web;
    expect([slight.web > 4, other.web, other.kept]).toEqual([true, mirrored, expect.closeTo(slight.kept, 2)]);
  });

  test('by a load on the edge at mid-span, crowds flexure-shear too', () => {
    const at = (loads) => checkFloor(generic({ loads }), en1168).checks.flexureShear;
    const [edge, spread] = [{ points: [{ x: 3000, y: 50, live: 48 }] }, { lines: [{ x: 3000, live: 40 }] }].map(at);
    expect(edge.utilisation).toBeGreaterThan(1.5 * spread.utilisation);
  });
});

test('a web that is nicked ever deeper is never worse than one that is cut', () => {
  const kept = [200, 210, 220, 230, 240, 250].map(
    (width) => checkFloor(generic({ openings: [{ x: 250, y: 0, length: 300, width }] }), en1168).solid.kept,
  );
  kept.slice(1).forEach((share, i) => expect(share).toBeLessThan(1.02 * kept[i]));
});

test.each([
  ['a truck', { 'loads.truck': 0.3 }],
  ['a topping', { topping: { thickness: 60, concrete: { fck: 30 } } }],
  ['filled cores', { fills: [{ cores: [1, 2], x: 0, length: 1000, concrete: { fck: 30 } }] }],
])('with %s, a notch costs more than the webs that it takes', (_, set) => {
  const { solid } = checkFloor(generic({ ...set, openings: [{ x: 0, y: 900, length: 400, width: 300 }] }), en1168);
  expect([solid.kept < 5 / 7, solid.governs]).toEqual([true, true]);
});

describe('a long opening', () => {
  const onEdge = (live) => ({ dead: 1, live: 1.5, points: [{ x: 3000, y: 50, live }] });

  test.each([10, 40])('that is %i wide frees the edge web, which cannot span 5 m under 45 kN', (width) => {
    const c = generic({ loads: onEdge(30), openings: [{ x: 500, y: 107, length: 5000, width }] });
    expect(checkFloor(c, en1168)).toMatchObject({ verdict: 'not-ok', governs: 'bending' });
  });

  test('leaves a strip that is too weak for a load on it', () => {
    const c = generic({ loads: onEdge(8), openings: [{ x: 1500, y: 60, length: 3000, width: 120 }] });
    const { verdict, checks } = checkFloor(c, en1168);
    expect([verdict, checks.bending.notes[0]]).toEqual(['not-ok', expect.stringContaining('strip from y = 0 to 60')]);
  });

  test('with like strips on both sides leaves bending to the formula', () => {
    const c = generic({ openings: [{ x: 2400, y: 450, length: 1200, width: 300 }] });
    expect(checkFloor(c, { code: 'aci' }).checks.bending.steps).not.toEqual([]);
  });
});

test('a wide notch at mid-span splits the bottom flange, through which the chord must pass round it', () => {
  const set = { length: 4000, loads: { live: 35 }, openings: [{ x: 1700, y: 0, length: 600, width: 560 }] };
  const { ok, solid } = checkFloor(parseCase(standardCase('265'), { set }), { code: 'ec2' });
  expect([ok, solid]).toMatchObject([false, { part: 'bottom flange', crack: 'splitting' }]);
});

test('a load on the edge is no safer when a notch grows under it', () => {
  const loads = { points: [{ x: 2640, y: 50, live: 14 }] };
  const [beside, over] = [2700, 2595].map((x) =>
    checkFloor(generic({ loads, openings: [{ x, y: 0, length: 3300 - x, width: 500 }] }), en1168),
  );
  expect([beside.ok, over.ok]).toEqual([false, false]);
});

test('a solid section is judged in strips', () => {
  const c = floor({ section: { width: 1200, height: 200 }, openings: [corner] });
  expect(checkFloor(c, { code: 'ec2' }).solid.kept).toBeLessThan(0.5);
});

test('a slab that would tip off its supports gets no OK', () => {
  const openings = [0, 5700].map((x) => ({ x, y: 0, length: 300, width: 700 }));
  const check = checkFloor(generic({ openings, loads: { live: 0.1 } }), en1168);
  expect(check).toMatchObject({ ok: false, solid: null, outOfRange: [expect.stringContaining('tip')] });
});

describe('searches', () => {
  test('the load-span table takes the loss', () => {
    const slab = (live) => generic({ openings: [corner], 'loads.live': live });
    const [{ live, governs }] = loadSpanTable(slab(0), { ...en1168, spans: [5900] });
    expect([governs, ...[live, live + 0.01].map((load) => checkFloor(slab(load), en1168).ok)]).toEqual([
      'webShear',
      true,
      false,
    ]);
  });

  test('a search for a place names the band in which the opening fails', () => {
    const slab = (x) =>
      generic({ length: 4000, loads: { live: 19 }, openings: [{ x, y: 0, length: 300, width: 150 }] });
    const { largest, search } = largestPassing((set) => slab(set['openings.0.x']), {
      ...en1168,
      path: 'openings.0.x',
      low: 150,
      high: 3000,
    });
    const [[from, to]] = search.failing;
    expect([from, to < largest]).toEqual([150, true]);
    expect([from, to].map((x) => checkFloor(slab(x), en1168).ok)).toEqual([false, true]);
    expect(search.notes.join()).toContain(`keep out of the range from 150 to ${to}`);
  });
});

describe.each([1, 2, 3, 4])(
  'on seeded floor %i, a change for the worse gains under 2 in 100, and a slight one makes no jump',
  (seed) => {
    const { code, before, changes } = seededChanges(seed);
    const used = remember((c) => checkFloor(c, { code }).checks.webShear.utilisation);
    test.each(changes)('$name', ({ expect: kind, after, partly }) => {
      const gain = 1 - used(after) / used(before);
      const isSteep = partly && Math.abs(gain) >= 0.02;
      const at = (share) => used([before, after][share] ?? partly(share));
      expect(isSteep ? jumpOf(at) : kind === 'same' ? Math.abs(gain) : gain).toBeLessThan(0.02);
    });
  },
);
