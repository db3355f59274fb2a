import { Backbone } from '../backbone.ts';
import type { BandWidth } from '../point.ts';
import type { Reals, int } from '../portable.ts';
import { Principal } from '../principal.ts';
import { Given } from './constants.ts';

/** Offsets into a point's state. */
export enum Crush {
  /** Six values, with engineering shears. */
  plasticStrain = 0,
  kappa = 6,
  damage = 7,
  band = 8,
}
export const CRUSHING_SIZE = 9;

const TOLERANCE = 1e-11;
const MOST_ITERATIONS = 60;

/**
 * The compressive side of damaged plasticity, for concrete whose tension is limited by cracks: Lubliner's surface
 * without its tensile term, and a flow along a straight cone. Its one unknown is the plastic multiplier λ.
 */
export class Crushing {
  readonly curve: Backbone;
  /** The factor on the strength, which the caller sets. */
  strut: number = 1;
  private readonly tensor: Principal = new Principal();
  private readonly alpha: number;
  private readonly gamma: number;
  private readonly tanPsi: number;
  private readonly yieldStrain: number;
  private readonly mu: number;
  private readonly bulkModulus: number;

  constructor(given: Reals) {
    const curve = new Backbone(given, Given.curve, false);
    this.curve = curve;
    this.alpha = given[Given.alpha];
    this.gamma = given[Given.gamma];
    this.tanPsi = given[Given.tanPsi];
    this.yieldStrain = curve.initial / given[Given.E];
    this.mu = given[Given.mu];
    this.bulkModulus = given[Given.lambda] + (2 * given[Given.mu]) / 3;
  }

  /** The share of a uniaxial strain that is not plastic. */
  secantShare(state: Reals, at: int): number {
    return this.yieldStrain / (this.yieldStrain + state[at + Crush.kappa]);
  }

  /** Writes the trial state that returns an effective stress to the surface, and says whether it was outside. */
  flow(stress: Reals, committed: Reals, trial: Reals, at: int, band: BandWidth): boolean {
    const tensor = this.tensor;
    const curve = this.curve;
    const mu = this.mu;
    const alpha = this.alpha;
    for (let k = at; k < at + CRUSHING_SIZE; k++) trial[k] = committed[k];
    tensor.load(stress, 0, false);
    const q = tensor.q;
    const mean = tensor.mean;
    const scale = (1 - alpha) * this.strut;
    // Softening is damage, so the cohesion never falls below its first value.
    if (q + 3 * alpha * mean <= scale * curve.initial) return false;
    tensor.solve();
    let width = committed[at + Crush.band];
    if (width === 0) {
      tensor.findDirection(false);
      width = band.extent(tensor.nx, tensor.ny, tensor.nz);
    }
    curve.setBand(width);

    const kappaRate = Math.max(0, (-1.5 * tensor.s3) / q - this.tanPsi / 3);
    const meanRate = this.bulkModulus * this.tanPsi;
    const largestRate = (3 * mu * tensor.s1) / q + meanRate;
    let multiplier: number = 0;
    for (let iteration = 0, low: number = 0, high = q / (3 * mu); iteration < MOST_ITERATIONS; iteration++) {
      curve.kappa = committed[at + Crush.kappa] + kappaRate * multiplier;
      curve.evaluate();
      const largest = tensor.s1 + mean - largestRate * multiplier;
      const confined = largest < 0 ? this.gamma : 0;
      const F =
        q -
        3 * mu * multiplier +
        3 * alpha * (mean - meanRate * multiplier) +
        confined * largest -
        scale * curve.cohesion;
      if (iteration === 0 && F <= TOLERANCE * q) return false;
      if (Math.abs(F) <= TOLERANCE * q) break;
      if (F > 0) low = multiplier;
      else high = multiplier;
      multiplier += F / (3 * mu + 3 * alpha * meanRate + confined * largestRate + scale * curve.slope * kappaRate);
      if (!(multiplier > low && multiplier < high)) multiplier = (low + high) / 2;
    }
    const perDeviator = (1.5 * multiplier) / q;
    const even = (multiplier * this.tanPsi) / 3;
    trial[at] += perDeviator * tensor.xx + even;
    trial[at + 1] += perDeviator * tensor.yy + even;
    trial[at + 2] += perDeviator * tensor.zz + even;
    trial[at + 3] += 2 * perDeviator * tensor.xy;
    trial[at + 4] += 2 * perDeviator * tensor.yz;
    trial[at + 5] += 2 * perDeviator * tensor.zx;
    trial[at + Crush.kappa] = curve.kappa;
    trial[at + Crush.damage] = curve.damage;
    trial[at + Crush.band] = width;
    return true;
  }
}
