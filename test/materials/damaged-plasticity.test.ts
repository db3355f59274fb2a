import { describe, expect, test } from 'vitest';
import { State } from '../../materials/damaged-plasticity.ts';
import { concreteDefaults } from '../../materials/defaults.ts';
import { Cube } from '../../src/element-test/cube.ts';

const concrete = (more = {}) => concreteDefaults({ model: 'cdp', fc: 40, ft: 3, E: 30_000, Gf: 0.12, ...more });
const table = (stress, damage = [], more = {}) => ({ curve: 'table', stress, damage, ...more });

/** Strains a cube to `end` in equal steps, and returns each step's strain and stress. */
function load(cube, end, steps = 400, dt = 1) {
  const start = cube.strain[0];
  return Array.from({ length: steps }, (_, i) => {
    const strain = start + ((end - start) * (i + 1)) / steps;
    return [strain, cube.strainTo(strain, dt)];
  });
}

const strength = (points) => Math.max(...points.map(([, stress]) => Math.abs(stress)));

/** The work per area that takes a cube past its peak and down to the 1% floor, and that peak. */
function exhaust(cube, size, sign) {
  let [work, peak, strain, stress] = [0, 0, 0, 0];
  while (peak === 0 || stress > 0.01005 * peak) {
    const next = Math.max(1e-6, 1.004 * strain);
    const reached = sign * cube.strainTo(sign * next);
    // In compression only the work after the peak is regularised.
    work = sign < 0 && reached > peak ? reached ** 2 / 60_000 : work + ((stress + reached) / 2) * (next - strain);
    [peak, strain, stress] = [Math.max(peak, reached), next, reached];
  }
  return { energy: work * size, peak };
}

test('the defaults are those of Eurocode 2, table 3.1', () => {
  // C30/37: fctk,0.05 2.0, Ecm 33 GPa. C70/85: 3.2 and 41.
  for (const [fc, ft, E] of [
    [38, 2.0, 33],
    [78, 3.2, 41],
  ]) {
    expect(concreteDefaults({ fc }).ft).toBeCloseTo(ft, 1);
    expect(concreteDefaults({ fc }).E / 1000).toBeCloseTo(E, 0);
  }
});

describe('tension', () => {
  test("softens exponentially, with damage 1 − σ/ft and the crack's whole opening as its width", () => {
    const cube = new Cube(concrete(), 25);
    for (const [i, strain] of [2e-4, 5e-4, 1e-3, 3e-3, 6e-3].entries()) {
      const stress = load(cube, strain, i + 1).at(-1)[1];
      const opening = 25 * (strain - stress / 30_000);
      expect(stress / 3).toBeCloseTo(Math.exp((-0.99 * 3 * opening) / 0.12), 3);
      expect(cube.state[State.damageT]).toBeCloseTo(1 - stress / 3, 6);
      expect(cube.report.width).toBeCloseTo(opening, 7);
      expect(cube.law.plasticStrain(cube.state, 0)).toBeCloseTo(strain - 1e-4, 8);
    }
    expect(load(cube, 0.1, 20).at(-1)[1]).toBeCloseTo(0.03, 6);
  });

  test.each([2, 20, 200, 500, 3000])('dissipates Gf in an element of %d mm', (size) => {
    const { energy, peak } = exhaust(new Cube(concrete(), size), size, 1);
    expect(energy / 0.12).toBeCloseTo(1, 2);
    // The curve would snap back beyond E Gf/ft² = 400 mm. It is followed up to 0.8 of that.
    expect(peak / Math.min(3, 3 * Math.sqrt((0.8 * 400) / size))).toBeCloseTo(1, 1);
  });

  test("equal triaxial tension reaches ft by default, and Lubliner's apex with other curves", () => {
    const apex = (tension) => {
      const cube = new Cube(concrete({ tension, compression: table([[16, 0]]) }), 20);
      // Damage scales the stress, so the effective stress stays on the surface.
      cube.law.update(
        Float64Array.of(1e-3, 1e-3, 1e-3, 0, 0, 0),
        cube.state.slice(),
        cube.state,
        0,
        1,
        cube,
        cube.stress,
      );
      return cube.stress[0] / (1 - cube.state[State.damageT]);
    };
    const alpha = 0.16 / 1.32;
    expect(apex({ curve: 'fracture-energy' })).toBeCloseTo(3, 6);
    expect(apex({ curve: 'guo' })).toBeCloseTo(16 / (16 / 3 + (2 * alpha - 1) / (1 - alpha)), 6);
  });

  test('a table of openings is followed exactly in an element of its reference length', () => {
    const tension = table(
      [
        [3, 0],
        [1, 0.04],
        [0.2, 0.2],
      ],
      [
        [0, 0],
        [0.9, 0.2],
      ],
      { referenceLength: 50 },
    );
    const cube = new Cube(concrete({ tension }), 50);
    expect(load(cube, 0.04 / 50 + 1 / 30_000, 7).at(-1)[1]).toBeCloseTo(1, 6);
    expect(cube.state[State.damageT]).toBeCloseTo(0.18, 6);
    expect(load(cube, 0.2 / 50 + 0.2 / 30_000, 7).at(-1)[1]).toBeCloseTo(0.2, 6);
  });
});

describe('compression', () => {
  test('is linear to 0.8 fc and peaks at the strain of Eurocode 2', () => {
    const points = load(new Cube(concrete(), 50), -0.003, 600);
    for (const [strain, stress] of points.filter(([, stress]) => stress > -32))
      expect(stress).toBeCloseTo(30_000 * strain, 6);
    const peak = points.find(([, stress]) => -stress === strength(points));
    expect(peak[1]).toBeCloseTo(-40, 2);
    expect(peak[0]).toBeCloseTo(-0.7e-3 * 40 ** 0.31, 4);
  });

  test('a peak strain above the elastic line is moved to 1.1 fc/E', () => {
    const cube = new Cube(concrete({ compression: { curve: 'guo', peakStrain: 0.0005 } }), 50);
    expect(load(cube, (-1.1 * 40) / 30_000, 20).at(-1)[1]).toBeCloseTo(-40, 4);
  });

  test.each([10, 100, 400])('dissipates 8.8 √fc past the peak in an element of %d mm', (size) => {
    expect(exhaust(new Cube(concrete(), size), size, -1).energy / (8.8 * Math.sqrt(40))).toBeCloseTo(1, 2);
  });

  test.each([1.16, 1.3])('equal biaxial compression reaches %d fc', (biaxialRatio) => {
    expect(strength(load(new Cube(concrete({ biaxialRatio }), 50, 2), -0.003)) / 40).toBeCloseTo(biaxialRatio, 3);
  });

  test.each([
    [2 / 3, 3.828],
    [1, 0.414],
  ])('with Kc %d, confinement adds (3α + γ)/(1 − α) to the stress difference', (Kc, slope) => {
    for (const pressure of [2, 8]) {
      const cube = new Cube(concrete({ Kc, compression: table([[40, 0]]) }), 50, 1, pressure);
      expect((strength(load(cube, -0.006, 60)) - pressure - 40) / pressure).toBeCloseTo(slope, 2);
    }
  });

  test.each([10, 28, 45])('dilates as the flow potential says at %d degrees', (dilation) => {
    const cube = new Cube(concrete({ dilation, eccentricity: 1, compression: table([[40, 0]]) }), 50);
    load(cube, -0.004, 20);
    const tan = Math.tan((dilation * Math.PI) / 180);
    const [axial, ...lateral] = cube.state.subarray(0, 3);
    expect((axial + lateral[0] + lateral[1]) / -axial).toBeCloseTo(tan / (40 / Math.hypot(3 * tan, 40) - tan / 3), 6);
    expect(cube.report.width).toBe(0);
  });
});

// Pinheiro et al., Buildings 13 (2023) 1857: inelastic strain in ‰, and damage.
describe("Guo's curves give the published damage table", () => {
  const paper = concreteDefaults({
    fc: 39.09,
    ft: 2.94,
    E: 35_000,
    tension: { curve: 'guo' },
    compression: { curve: 'guo', peakStrain: 0.002, descending: 0.79 },
  });
  const compression = [
    [0.8793, 0],
    [2.0074, 0.115],
    [3.1913, 0.2829],
    [4.3352, 0.4157],
    [5.4386, 0.5132],
    [6.5127, 0.5854],
    [7.5662, 0.64],
    [8.6052, 0.6825],
    [9.6336, 0.7163],
    [10.6539, 0.7438],
    [11.6678, 0.7665],
  ];
  const tension = [
    [0.0718, 0.3562],
    [0.1321, 0.5741],
    [0.1832, 0.6824],
    [0.2304, 0.7449],
    [0.2758, 0.7853],
    [0.3201, 0.8135],
    [0.3639, 0.8344],
    [0.4072, 0.8505],
    [0.4502, 0.8634],
    [0.4931, 0.8739],
  ];

  test.each([
    ['compression', compression, -0.002, 1, State.damageC],
    ['tension', tension, 2.94 / 35_000, 1.5, State.damageT],
  ])('in %s', (_, rows, peakStrain, first, offset) => {
    const cube = new Cube(paper, 20);
    rows.forEach(([inelastic, damage], i) => {
      const [strain, stress] = load(cube, (first + i / 2) * peakStrain, 10).at(-1);
      // The paper does not print the inputs of its table, so the strains are held to 1%.
      expect(Math.abs((1000 * Math.abs(strain - stress / 35_000)) / inelastic - 1)).toBeLessThan(0.01);
      expect(cube.state[offset]).toBeCloseTo(damage, 2);
    });
  });
});

describe('stiffness recovery', () => {
  const stiffnessAt = (cube, offset) => cube.strainTo(cube.state[State.plasticStrain] + offset) / offset / 30_000;

  test.each([0, 0.3, 1])('a closed crack regains the share %d', (compressionRecovery) => {
    const cube = new Cube(concrete({ compressionRecovery }), 20);
    const damage = 1 - load(cube, 0.001, 20).at(-1)[1] / 3;
    expect(stiffnessAt(cube, 5e-5)).toBeCloseTo(1 - damage, 5);
    expect(stiffnessAt(cube, -1e-4)).toBeCloseTo(1 - (1 - compressionRecovery) * damage, 5);
  });

  test.each([0, 0.3, 1])('crushed concrete regains the share %d in tension', (tensionRecovery) => {
    const cube = new Cube(concrete({ tensionRecovery }), 100);
    const damage = 1 + load(cube, -0.015, 50).at(-1)[1] / 40;
    expect(stiffnessAt(cube, -1e-4)).toBeCloseTo(1 - damage, 5);
    expect(stiffnessAt(cube, 5e-5)).toBeCloseTo(1 - (1 - tensionRecovery) * damage, 5);
  });
});

describe('viscosity', () => {
  const plastic = (viscosity) => new Cube(concrete({ viscosity, compression: table([[40, 0]]) }), 50);
  const overstress = (cube) => {
    const out = new Float64Array(6).fill(NaN);
    out.set(cube.report.overstress);
    return out;
  };

  test.each([0, 0.01, 0.05])('of %d gives an overstress of μ C:ε̇ in steady flow', (viscosity) => {
    const cube = plastic(viscosity);
    load(cube, -0.02, 399, 0.01);
    const before = cube.strain.slice();
    load(cube, -0.02 - 0.02 / 399, 1, 0.01);
    const rate = cube.strain.map((strain, i) => (strain - before[i]) / 0.01);
    // λ = 8333 and 2G = 25,000.
    const expected = viscosity * ((25_000 / 3) * (rate[0] + rate[1] + rate[2]) + 25_000 * rate[0]);
    expect(overstress(cube)[0]).toBeCloseTo(expected, 2);
  });

  test('relaxes to the stress without it', () => {
    const [slow, fast] = [new Cube(concrete(), 20), new Cube(concrete({ viscosity: 0.1 }), 20)];
    const settled = load(slow, 0.001, 50).at(-1)[1];
    const trial = new Float64Array(fast.state.length);
    const stressAfter = (dt) => {
      fast.law.update(slow.strain, fast.state, trial, 0, dt, fast, fast.stress);
      fast.state.set(trial);
      return fast.stress[0];
    };
    expect(stressAfter(0.1)).toBeGreaterThan(3);
    expect(fast.stress[0] - overstress(fast)[0]).toBeCloseTo(settled, 5);
    expect(stressAfter(1e8)).toBeCloseTo(settled, 5);
  });
});
