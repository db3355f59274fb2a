import type { Values, int } from './portable.ts';

const HALF_ROOT_3 = Math.sqrt(3) / 2;

/** Invariants, principal values and directions of one symmetric tensor at a time. It never allocates. */
export class Principal {
  /** A third of the trace. */
  mean: number = NaN;
  /** The deviator. */
  xx: number = NaN;
  yy: number = NaN;
  zz: number = NaN;
  xy: number = NaN;
  yz: number = NaN;
  zx: number = NaN;
  /** The deviator's invariants J2 and J3, and the Mises value √(3 J2). */
  j2: number = NaN;
  j3: number = NaN;
  q: number = NaN;
  /** The deviator's principal values, largest first, after `solve`. */
  s1: number = NaN;
  s2: number = NaN;
  s3: number = NaN;
  /** The unit vector that `findDirection` found. */
  nx: number = NaN;
  ny: number = NaN;
  nz: number = NaN;

  /** Takes xx, yy, zz, xy, yz, zx from `values[at...]`. Engineering shear strains are halved. */
  load(values: Values, at: int, engineering: boolean): void {
    const shear = engineering ? 0.5 : 1;
    const mean = (this.mean = (values[at] + values[at + 1] + values[at + 2]) / 3);
    const xx = (this.xx = values[at] - mean);
    const yy = (this.yy = values[at + 1] - mean);
    const zz = (this.zz = values[at + 2] - mean);
    const xy = (this.xy = shear * values[at + 3]);
    const yz = (this.yz = shear * values[at + 4]);
    const zx = (this.zx = shear * values[at + 5]);
    this.j2 = (xx * xx + yy * yy + zz * zz) / 2 + xy * xy + yz * yz + zx * zx;
    this.j3 = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * zx) + zx * (xy * yz - yy * zx);
    this.q = Math.sqrt(3 * this.j2);
  }

  solve(): void {
    const radius = (2 * this.q) / 3;
    const cos3 = (4 * this.j3) / (radius * radius * radius);
    // A zero deviator gives NaN, which takes the last branch.
    const cos = cos3 <= -1 ? 0.5 : cos3 < 1 ? Math.cos(Math.acos(cos3) / 3) : 1;
    this.s1 = radius * cos;
    this.s3 = -radius * (cos / 2 + HALF_ROOT_3 * Math.sqrt(1 - cos * cos));
    this.s2 = -this.s1 - this.s3;
  }

  /** Finds the direction of the largest or the smallest principal value; of a repeated one, any of its directions. */
  findDirection(largest: boolean): void {
    const value = largest ? this.s1 : this.s3;
    const xy = this.xy;
    const yz = this.yz;
    const zx = this.zx;
    const a = this.xx - value;
    const b = this.yy - value;
    const c = this.zz - value;
    // Each column of the adjugate lies along the direction, and the one with the largest diagonal is the longest.
    const ax = b * c - yz * yz;
    const ay = c * a - zx * zx;
    const az = a * b - xy * xy;
    if (Math.max(ax, Math.max(ay, az)) <= 1e-7 * this.j2) {
      // The rows are parallel, and any vector square to them will do.
      if (Math.abs(a) >= Math.abs(b) && Math.abs(a) >= Math.abs(c)) this.setDirection(-xy, a, 0);
      else if (Math.abs(b) >= Math.abs(c)) this.setDirection(b, -xy, 0);
      else this.setDirection(c, 0, -zx);
    } else if (ax >= ay && ax >= az) this.setDirection(ax, yz * zx - xy * c, xy * yz - zx * b);
    else if (ay >= az) this.setDirection(yz * zx - xy * c, ay, xy * zx - yz * a);
    else this.setDirection(xy * yz - zx * b, xy * zx - yz * a, az);
  }

  private setDirection(x: number, y: number, z: number): void {
    const length = Math.sqrt(x * x + y * y + z * z);
    this.nx = length > 0 ? x / length : 1;
    this.ny = length > 0 ? y / length : 0;
    this.nz = length > 0 ? z / length : 0;
  }
}
