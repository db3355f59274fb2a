import { Principal } from '../../materials/principal.ts';
import type { Frame } from './types.ts';

const tensor = new Principal();

/** The largest or the least principal stress of a hexahedron. */
export function principalStress({ stress }: Pick<Frame, 'stress'>, hex: number, which: 'largest' | 'least'): number {
  tensor.load(stress, 6 * hex, false);
  tensor.solve();
  return tensor.mean + (which === 'largest' ? tensor.s1 : tensor.s3);
}

/** The unit direction of the largest. */
export function tensionDirection(frame: Pick<Frame, 'stress'>, hex: number): [number, number, number] {
  principalStress(frame, hex, 'largest');
  tensor.findDirection(true);
  return [tensor.nx, tensor.ny, tensor.nz];
}
