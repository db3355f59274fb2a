import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { concreteDefaults } from '../../materials/defaults.ts';
import { PointReport } from '../../materials/law.ts';
import { concreteLaw } from '../../materials/laws.ts';
import { FIXING_LOSS } from '../../materials/oriented/cracks.ts';
import { Cube } from '../../src/element-test/cube.ts';

const [E, ft, Gf] = [30_000, 3, 0.12];
const concrete = (more = {}) => concreteDefaults({ fc: 40, ft, E, Gf, ...more });
const FINAL = (5.136 * Gf) / ft;
const hordijk = (r) => (1 + (3 * r) ** 3) * Math.exp(-6.93 * r) - 28 * Math.exp(-6.93) * r;

/** A point in a cube whose edges lie along the axes. `at` tries a strain, and `to` commits it. */
function point(more = {}, size = 20) {
  const law = concreteLaw(concrete(more));
  const [committed, trial] = [0, 1].map(() => new Float64Array(law.stateSize));
  const band = { extent: (...normal) => size * normal.reduce((sum, part) => sum + Math.abs(part), 0) };
  let share;
  const at = (strain) => {
    const stress = new Float64Array(6);
    share = law.update(Float64Array.from(strain), committed, trial, 0, 1, band, stress);
    return [...stress];
  };
  return {
    at,
    to: (strain) => [at(strain), committed.set(trial)][0],
    report: (out = new PointReport()) => (law.report(committed, 0, out), out),
    plasticStrain: () => law.plasticStrain(committed, 0),
    stiffness: (out = new Float64Array(36)) => (
      law.stiffness(committed, trial, 0, share, out),
      Matrix.from1DArray(6, 6, out)
    ),
  };
}

const tensor = ([xx, yy, zz, xy, yz, zx], shear) =>
  new Matrix([
    [xx, shear * xy, shear * zx],
    [shear * xy, yy, shear * yz],
    [shear * zx, shear * yz, zz],
  ]);
const voigt = (m, shear) => [
  m.get(0, 0),
  m.get(1, 1),
  m.get(2, 2),
  m.get(0, 1) / shear,
  m.get(1, 2) / shear,
  m.get(2, 0) / shear,
];
/** `shear` is ½ for a strain and 1 for a stress. */
const rotate = (values, R, shear) => voigt(R.mmul(tensor(values, shear)).mmul(R.transpose()), shear);
const rotation = (a, b) =>
  new Matrix([
    [Math.cos(a), -Math.sin(a), 0],
    [Math.sin(a), Math.cos(a), 0],
    [0, 0, 1],
  ]).mmul(
    new Matrix([
      [Math.cos(b), 0, Math.sin(b)],
      [0, 1, 0],
      [-Math.sin(b), 0, Math.cos(b)],
    ]),
  );

describe('a crack that opens', () => {
  test("follows Hordijk's curve, and reports its width and its lost strength", () => {
    const cube = new Cube(concrete(), 25);
    for (const strain of [2e-4, 5e-4, 1e-3, 3e-3, 6e-3]) {
      const stress = cube.strainTo(strain);
      const width = 25 * (strain - stress / E);
      expect(stress / ft).toBeCloseTo(hordijk(width / FINAL), 3);
      expect(cube.report).toMatchObject({
        width: expect.closeTo(width, 7),
        tensileDamage: expect.closeTo(1 - stress / ft, 6),
      });
    }
  });

  test.each([
    [2, 0, 0],
    [20, 0, 0],
    [20, Math.PI / 4, 0],
    [60, 0.5, 0.9],
    [2000, 0.3, 0],
  ])('dissipates Gf for its area in a cube of %d mm, turned by %f and %f', (size, a, b) => {
    const [p, R] = [point({ poisson: 0 }, size), rotation(a, b)];
    let [work, strain, stress] = [0, 0, 0];
    for (let next = 1e-6, peak = 0; stress >= 0.0021 * peak; next *= 1.005, peak = Math.max(peak, stress)) {
      const reached = rotate(p.to(rotate([next, 0, 0, 0, 0, 0], R, 0.5)), R.transpose(), 1)[0];
      work += ((stress + reached) / 2) * (next - strain);
      [strain, stress] = [next, reached];
    }
    const band = size * R.getColumn(0).reduce((sum, part) => sum + Math.abs(part), 0);
    expect((work * band) / Gf).toBeCloseTo(1, 2);
  });

  test("starts on Kupfer's line under a compression across it", () => {
    const p = point({ poisson: 0 });
    const strength = ft * (1 - (0.8 * 20) / 40);
    expect(p.at([(0.999 * strength) / E, -20 / E, 0, 0, 0, 0])[0]).toBeCloseTo(0.999 * strength, 9);
    expect(p.at([(1.01 * strength) / E, -20 / E, 0, 0, 0, 0])[0]).toBeLessThan(strength);
  });

  test('closes along its secant, and then has all its stiffness and strength in compression', () => {
    const cube = new Cube(concrete(), 20);
    const open = cube.strainTo(3e-3);
    expect(cube.strainTo(1.5e-3)).toBeCloseTo(open / 2, 6);
    expect(cube.strainTo(-5e-4)).toBeCloseTo(-5e-4 * E, 6);
    expect(cube.report.width).toBe(0);
    const stresses = Array.from({ length: 100 }, (_, i) => cube.strainTo(-5e-4 - 3e-5 * i));
    expect(Math.min(...stresses) / -40).toBeCloseTo(1, 2);
  });

  test('leaves the other directions their strength, up to three cracks', () => {
    const p = point({ poisson: 0 });
    p.to([0.05, 0, 0, 0, 0, 0]);
    expect(p.at([0.05, (0.99 * ft) / E, 0, 0, 0, 0])[1]).toBeCloseTo(0.99 * ft, 6);
    for (const stress of p.at([0.05, 0.04, 0.03, 0, 0, 0]).slice(0, 3)) expect(stress).toBeCloseTo(0.002 * ft, 6);
  });
});

describe('its direction', () => {
  const pulled = (strain, angle) => rotate([strain, 0, 0, 0, 0, 0], rotation(angle, 0), 0.5);
  const angleOf = ({ normal }) => Math.atan(normal[1] / normal[0]);

  test('follows the strain while it is narrow, and stays once it is wide', () => {
    const p = point();
    p.to(pulled(1.5e-4, 0));
    p.to(pulled(1.5e-4, 0.3));
    expect(p.report().cracking).toBeLessThan(FIXING_LOSS);
    expect(angleOf(p.report())).toBeCloseTo(0.3, 9);
    p.to(pulled(3e-3, 0.3));
    p.to(pulled(3e-3, 0.6));
    expect(angleOf(p.report())).toBeCloseTo(0.3, 9);
  });

  test('is fixed at the same angle in one step as in a thousand', () => {
    const [one, many] = [1, 1000].map((steps) => {
      const p = point();
      for (let i = 0; i <= steps; i++) p.to([4e-4 + (3e-3 * i) / steps, 0, 0, (3e-3 * i) / steps, 0, 0]);
      return angleOf(p.report());
    });
    // The principal direction ends at 21°.
    expect(many).toBeLessThan(0.3);
    expect(Math.abs(one - many)).toBeLessThan(0.015);
  });
});

describe('a fixed crack', () => {
  const slid = (more, width, slip) => {
    const p = point({ poisson: 0, ...more });
    const [across] = p.to([width / 20, 0, 0, 0, 0, 0]);
    return { across, width: p.report().width, shear: p.at([width / 20, 0, 0, slip / 20, 0, 0])[3] };
  };

  test('slides 20 times as stiffly as it opens', () => {
    const { across, width, shear } = slid({}, 0.1, 1e-3);
    expect(1e-3 / shear).toBeCloseTo(20 / (E / 2) + width / (20 * across), 9);
  });

  test.each([
    [40, 16, 16],
    [65, 20, 10],
    [90, 20, 0],
  ])("interlocks up to Vecchio and Collins's limit: fc %d, aggregate %d", (strength, aggregate, rough) => {
    const p = { ...concrete({ fc: strength, poisson: 0 }), aggregate };
    const law = concreteLaw(p);
    const [none, open, trial, stress] = [law.stateSize, law.stateSize, law.stateSize, 6].map(
      (size) => new Float64Array(size),
    );
    law.update(Float64Array.of(5e-3, 0, 0, 0, 0, 0), none, open, 0, 1, { extent: () => 20 }, stress);
    law.update(Float64Array.of(5e-3, 0, 0, 0.03, 0, 0.04), open, trial, 0, 1, { extent: () => 20 }, stress);
    const width = 20 * (5e-3 - stress[0] / E);
    expect(Math.hypot(stress[3], stress[5])).toBeCloseTo(
      (0.18 * Math.sqrt(strength)) / (0.31 + (24 * width) / (rough + 16)),
      6,
    );
  });

  test('weakens the strut beside it', () => {
    const p = point({ poisson: 0 });
    const stresses = Array.from({ length: 200 }, (_, i) => p.to([0.03, -2e-5 * i, 0.02, 0, 0, 0])[1]);
    // The third axis is cracked too, so the strut is not confined. Its share is at the floor of 0.4.
    expect(Math.min(...stresses) / -40).toBeCloseTo(0.4, 1);
  });
});

test('equal biaxial compression reaches 1.16 fc, and a pressure of 4 MPa adds what the surface says', () => {
  const strength = (cube) => -Math.min(...Array.from({ length: 300 }, (_, i) => cube.strainTo(-2e-5 * i)));
  expect(strength(new Cube(concrete(), 20, 2)) / 40).toBeCloseTo(1.16, 2);
  const alpha = 0.16 / 1.32;
  expect(strength(new Cube(concrete(), 20, 1, 4)) / (40 + (4 * (4 + 2 * alpha)) / (1 - alpha))).toBeCloseTo(1, 2);
});

describe('any path', () => {
  const strain = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 6, maxLength: 6 });
  const paths = fc
    .array(strain, { minLength: 1, maxLength: 4 })
    .map((path) => path.map((parts) => parts.map((part, i) => 2e-6 * part + 1e-7 * i)));
  const angle = fc.double({ min: 0, max: 3, noNaN: true });

  test('gives the same stress in a rotated frame', () => {
    fc.assert(
      fc.property(paths, angle, angle, (path, a, b) => {
        const R = rotation(a, b);
        const [plain, turned] = [Matrix.eye(3), R].map((frame) => {
          const law = concreteLaw(concrete());
          const [committed, trial, stress] = [law.stateSize, law.stateSize, 6].map((size) => new Float64Array(size));
          for (const step of path) {
            law.update(
              Float64Array.from(rotate(step, frame, 0.5)),
              committed,
              trial,
              0,
              1,
              { extent: () => 20 },
              stress,
            );
            committed.set(trial);
          }
          return [...stress];
        });
        rotate(plain, R, 1).forEach((stress, i) => expect(turned[i]).toBeCloseTo(stress, 2));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('leaves a stiffness that is positive definite', () => {
    fc.assert(
      fc.property(paths, (path) => {
        const p = point();
        for (const step of path) p.to(step);
        fc.pre(p.plasticStrain() > 0);
        expect(Math.min(...new EigenvalueDecomposition(p.stiffness()).realEigenvalues)).toBeGreaterThan(0);
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});

test.each([
  ['still turns', 3e-4],
  ['is fixed', 2e-3],
])('the stiffness of a resting crack that %s is the slope of the stress', (_, widest) => {
  const [p, R] = [point(), rotation(0.4, 0.7)];
  p.to(rotate([widest, -1e-4, -2e-4, 0, 0, 0], R, 0.5));
  const resting = rotate([0.8 * widest, -1e-4, -2e-4, 0, 0, 0], R, 0.5);
  const stress = p.at(resting);
  const stiffness = p.stiffness();
  for (let j = 0; j < 6; j++) {
    const moved = p.at(resting.with(j, resting[j] + 1e-9));
    for (let i = 0; i < 6; i++) expect((moved[i] - stress[i]) / 1e-9 / E).toBeCloseTo(stiffness.get(i, j) / E, 3);
  }
});
