/** The multiple of the loads at which each place in the solid's webs and flanges would crack. */
import { READING, SHEAR, type Gauge } from './gauges.ts';
import type { Places } from './places.ts';

/** At one place: the stresses that stay, and those that grow with the loads. */
const fixed = new Float64Array(READING);
const varying = new Float64Array(READING);

/** The mean of the readings around a place. */
function average(places: Places, i: number, layers: number, readings: Float64Array, out: Float64Array): void {
  for (let j = 0; j < READING; j++) out[j] = 0;
  let at = READING * (places.gauge[i] * layers + places.layer[i]);
  for (let k = places.first[i]; k < places.first[i + 1]; k++, at += READING) {
    for (let j = 0; j < READING; j++) out[j] += places.weights[k] * readings[at + j];
  }
}

/**
 * The least multiple m at which the principal tension reaches f, under a shear t + m dt with dt ≥ 0 and direct stresses
 * x + m dx and z + m dz. Tension in x is left out, since bending has its own check, and so is that in z unless it `pulls`.
 * So τ² = (f − σx)(f − σz) is a quadratic in m between the multiples at which σx and σz change sign.
 */
// prettier-ignore
export function crackingMultiple(
  f: number, t: number, dt: number, x: number, dx: number, z: number, dz: number, pulls = false,
): number {
  for (let from = t < 0 ? -t / dt : 0; from < Infinity; ) {
    const to = Math.min(-x / dx > from ? -x / dx : Infinity, -z / dz > from ? -z / dz : Infinity);
    const within = to < Infinity ? (from + to) / 2 : 2 * from + 1;
    const onX = x + within * dx < 0 ? 1 : 0;
    const onZ = pulls || z + within * dz < 0 ? 1 : 0;
    const shear = t + from * dt;
    const p = f - onX * (x + from * dx);
    const q = f - onZ * (z + from * dz);
    // a s² + 2 b s + c = 0, where s = m − from.
    const a = dt * dt - onX * onZ * dx * dz;
    const b = shear * dt + (onZ * p * dz + onX * q * dx) / 2;
    const c = shear * shear - p * q;
    if (c >= 0) return from;
    const step = -c / (b + Math.sqrt(Math.max(b * b - a * c, pulls && dz > 0 ? 0 : -Infinity)));
    if (step >= 0 && from + step <= to) return from + step;
    from = to;
  }
  return Infinity;
}

export interface Multiples {
  /** By place. */
  multiples: Float64Array;
  least: number;
  /** The place that has it, and how that cracks. */
  weakest: number;
  crack: 'web shear' | 'torsion' | 'splitting';
}

/**
 * A web cracks diagonally. A flange cracks under its bending across the slab together with the shear in its own plane,
 * which comes from twist, or from a chord's force passing round an opening. A web also has the shear that brings the
 * prestress up from its strands. Each multiple is scaled by its place's `discount`.
 */
export function multiplesOf(
  ft: number,
  places: Places,
  gauges: Gauge[],
  readings: { fixed: Float64Array; varying: Float64Array },
  discounts?: number[],
): Multiples {
  const layers = readings.fixed.length / READING / gauges.length;
  const found: Multiples = {
    multiples: new Float64Array(places.x.length),
    least: Infinity,
    weakest: 0,
    crack: 'web shear',
  };
  for (let i = 0; i < places.x.length; i++) {
    const { part } = gauges[places.gauge[i]];
    average(places, i, layers, readings.fixed, fixed);
    average(places, i, layers, readings.varying, varying);
    // Beside the tested support, where the shear flows back, τzx is negative.
    const sign = varying[2] < 0 ? -1 : 1;
    const counts = sign * places.counts[2 * i + (sign + 1) / 2];
    const [bond, shear] = [counts * fixed[2], counts * varying[2]];
    const bending = Math.abs(varying[3]);
    let multiple = Infinity;
    if (part !== 'web') multiple = crackingMultiple(ft, 0, shear, fixed[0], varying[0], 0, bending, true);
    else if (shear > 0) multiple = crackingMultiple(ft, bond, shear, fixed[0], varying[0], fixed[1], varying[1]);
    if (discounts) multiple *= discounts[i];
    found.multiples[i] = multiple;
    // Of equal places it is the first, so that a symmetric slab is reported at its near end and its left side.
    if (multiple >= found.least * (1 - 1e-4)) continue;
    found.least = multiple;
    found.weakest = i;
    found.crack = part === 'web' ? 'web shear' : part === 'top flange' && shear > bending ? 'torsion' : 'splitting';
  }
  return found;
}

/** A web's shear at a place, over what it would be if the webs that are left there shared the section's shear evenly. */
export function overShare(
  places: Places,
  i: number,
  gauges: Gauge[],
  remains: Float64Array[],
  readings: Float64Array,
): number {
  const own = gauges[places.gauge[i]];
  const layers = remains[0].length;
  let [flow, width, stress] = [0, 0, 0];
  gauges.forEach((gauge, g) => {
    const levels = gauges.filter(({ part, index }) => part === 'web' && index === gauge.index);
    if (gauge !== levels.toSorted((a, b) => Math.abs(a.z - own.z) - Math.abs(b.z - own.z))[0]) return;
    for (let k = places.first[i], layer = places.layer[i]; k < places.first[i + 1]; k++, layer++) {
      const shear = places.weights[k] * readings[READING * (g * layers + layer) + SHEAR];
      flow += gauge.thickness * shear;
      width += gauge.thickness * places.weights[k] * remains[g][layer];
      if (gauge === own) stress += shear;
    }
  });
  return (stress * width) / flow;
}
