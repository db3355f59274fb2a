import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { principalStress, tensionDirection } from '../../src/result/stresses.ts';
import { DIAGONAL } from '../drawings/block.ts';

test("principal stresses agree with ml-matrix's eigenvalues", () => {
  const check = (components) => {
    const [xx, yy, zz, xy, yz, zx] = components;
    const rows = [
      [xx, xy, zx],
      [xy, yy, yz],
      [zx, yz, zz],
    ];
    const expected = new EigenvalueDecomposition(rows).realEigenvalues.toSorted((a, b) => b - a);
    const frame = { stress: new Float32Array(components) };
    expect(principalStress(frame, 0, 'largest')).toBeCloseTo(expected[0], 4);
    expect(principalStress(frame, 0, 'least')).toBeCloseTo(expected[2], 4);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 6, maxLength: 6 }), check), {
    seed: 4,
  });
});

test('in pure shear the largest tension is at 45°', () => {
  const direction = tensionDirection({ stress: Float32Array.of(0, 0, 0, 0, 0, -2) }, 0);
  expect(Math.abs(vec3.dot(direction, DIAGONAL))).toBeCloseTo(1, 6);
});
