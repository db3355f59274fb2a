import { Reals, type int } from '../portable.ts';
import { Principal } from '../principal.ts';

/** A tensor's shear i, among its last three values, is between axis i and this one. */
export function nextAxis(i: int): int {
  return i < 2 ? i + 1 : 0;
}

/** Three orthogonal unit vectors, and the change of tensors to and from them. It never allocates. */
export class Frame {
  /** x, y, z of each vector in turn. */
  readonly axes: Reals = new Reals(9);
  private readonly tensor: Principal = new Principal();
  private readonly weights: Reals = new Reals(36);
  private readonly product: Reals = new Reals(36);

  /** Turns to a strain's principal directions, the largest first, leaving the first `kept` axes as they are. */
  align(strain: Reals, kept: int): void {
    if (kept > 1) return;
    const n = this.axes;
    const tensor = this.tensor;
    if (kept === 0) {
      tensor.load(strain, 0, true);
      tensor.solve();
      tensor.findDirection(true);
      const x = (n[0] = tensor.nx);
      const y = (n[1] = tensor.ny);
      const z = (n[2] = tensor.nz);
      // Any two vectors square to the first (Duff and others, 2017).
      const sign: number = z < 0 ? -1 : 1;
      const a = -1 / (sign + z);
      n[3] = 1 + sign * x * x * a;
      n[4] = sign * x * y * a;
      n[5] = -sign * x;
      n[6] = x * y * a;
      n[7] = sign + y * y * a;
      n[8] = -y;
    }
    const shear = 2 * this.between(strain, 3, 6);
    const difference = this.between(strain, 3, 3) - this.between(strain, 6, 6);
    const radius = Math.sqrt(shear * shear + difference * difference);
    if (radius === 0) return;
    let cos = difference >= 0 ? radius + difference : shear;
    let sin = difference >= 0 ? shear : radius - difference;
    const scale = 1 / Math.sqrt(cos * cos + sin * sin);
    cos *= scale;
    sin *= scale;
    for (let k = 3; k < 6; k++) {
      const second = n[k];
      n[k] = cos * second + sin * n[k + 3];
      n[k + 3] = cos * n[k + 3] - sin * second;
    }
  }

  strainToLocal(strain: Reals, out: Reals): void {
    for (let i = 0; i < 3; i++) {
      out[i] = this.between(strain, 3 * i, 3 * i);
      out[i + 3] = 2 * this.between(strain, 3 * i, 3 * nextAxis(i));
    }
  }

  /** For a stress, or any tensor whose shears are not doubled. */
  toGlobal(s: Reals, out: Reals): void {
    const n = this.axes;
    for (let p = 0; p < 3; p++) {
      const q = nextAxis(p);
      const a = s[0] * n[p] + s[3] * n[3 + p] + s[5] * n[6 + p];
      const b = s[3] * n[p] + s[1] * n[3 + p] + s[4] * n[6 + p];
      const c = s[5] * n[p] + s[4] * n[3 + p] + s[2] * n[6 + p];
      out[p] = a * n[p] + b * n[3 + p] + c * n[6 + p];
      out[p + 3] = a * n[q] + b * n[3 + q] + c * n[6 + q];
    }
  }

  /** Turns a 6 × 6 stiffness from these axes to the global ones, in place. */
  stiffnessToGlobal(moduli: Reals): void {
    const n = this.axes;
    const weights = this.weights;
    const product = this.product;
    // Local strain = weights × global strain.
    for (let row = 0; row < 6; row++) {
      const a = 3 * (row % 3);
      const b = row < 3 ? a : 3 * nextAxis(row - 3);
      const scale = row < 3 ? 1 : 2;
      for (let p = 0; p < 3; p++) {
        const q = nextAxis(p);
        weights[6 * row + p] = scale * n[a + p] * n[b + p];
        weights[6 * row + p + 3] = (scale * (n[a + p] * n[b + q] + n[a + q] * n[b + p])) / 2;
      }
    }
    for (let i = 0; i < 36; i++) {
      const column = i % 6;
      let sum: number = 0;
      for (let k = 0; k < 6; k++) sum += moduli[i - column + k] * weights[6 * k + column];
      product[i] = sum;
    }
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        let sum: number = 0;
        for (let k = 0; k < 6; k++) sum += weights[6 * k + i] * product[6 * k + j];
        moduli[6 * i + j] = moduli[6 * j + i] = sum;
      }
    }
  }

  /** a·ε·b, for the vectors that start at these places among the axes. */
  private between(e: Reals, a: int, b: int): number {
    const n = this.axes;
    return (
      n[a] * (e[0] * n[b] + (e[3] * n[b + 1] + e[5] * n[b + 2]) / 2) +
      n[a + 1] * (e[1] * n[b + 1] + (e[3] * n[b] + e[4] * n[b + 2]) / 2) +
      n[a + 2] * (e[2] * n[b + 2] + (e[5] * n[b] + e[4] * n[b + 1]) / 2)
    );
  }
}
