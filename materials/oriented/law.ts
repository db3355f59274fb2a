import { compressionRows, flatCurve } from '../curves.ts';
import { AGGREGATE } from '../defaults.ts';
import { lame } from '../elasticity.ts';
import type { ConcreteLaw, ElasticRegion, PointReport } from '../law.ts';
import { Principal } from '../principal.ts';
import { insideSurface, surfaceOf } from '../surface.ts';
import { RESIDUAL } from '../tables.ts';
import type { ConcreteProperties } from '../types.ts';
import { Crack } from './cracks.ts';
import { Crush } from './crushing.ts';
import { strongestIn } from './softening.ts';
import { CRUSH, OrientedUpdate, STATE_SIZE } from './update.ts';

/** In the order of `Given`. */
export function orientedConstants(p: ConcreteProperties): Float64Array {
  const { E, fc, ft, Gf, aggregate = AGGREGATE } = p;
  const { lambda, mu } = lame(p);
  const { alpha, gamma } = surfaceOf(p);
  const tanPsi = Math.tan((p.dilation * Math.PI) / 180);
  return Float64Array.of(E, lambda, mu, fc, ft, Gf, aggregate, alpha, gamma, tanPsi, ...flatCurve(compressionRows(p)));
}

/** Oriented tensile damage, with cracks that close and interlock, and damaged plasticity in compression. */
export class OrientedCracking extends OrientedUpdate implements ConcreteLaw {
  readonly stateSize = STATE_SIZE;
  private readonly p: ConcreteProperties;
  private readonly tensor = new Principal();

  constructor(p: ConcreteProperties) {
    super(orientedConstants(p));
    this.p = p;
  }

  /** Lubliner's surface lowers the cracking stress faster than Kupfer's line does, so it lies inside. */
  elasticRegion(widestBand: number): ElasticRegion {
    const strength = Math.min(this.p.ft, strongestIn(widestBand, this.p.E, this.p.Gf));
    return insideSurface(surfaceOf(this.p), strength, this.crushing.curve.initial, strength);
  }

  stiffness(committed: Float64Array, trial: Float64Array, at: number, _share: number, out: Float64Array): number {
    this.cracks.stiffness(trial, at, out);
    const flows = trial[at + CRUSH + Crush.kappa] > committed[at + CRUSH + Crush.kappa];
    const left = (flows ? this.crushing.secantShare(trial, at + CRUSH) : 1) * (1 - trial[at + CRUSH + Crush.damage]);
    for (let i = 0; i < 36; i++) out[i] *= Math.max(RESIDUAL, left);
    return 0;
  }

  report(state: Float64Array, at: number, out: PointReport): void {
    // The crack that is widest now or, if all are closed, the first.
    let main = at;
    for (let i = at + 1; i < at + 3; i++) {
      if (state[i + Crack.strain] * state[i + Crack.band] > state[main + Crack.strain] * state[main + Crack.band])
        main = i;
    }
    out.band = state[main + Crack.band];
    out.width = state[main + Crack.strain] * out.band;
    for (let k = 0; k < 3; k++) out.normal[k] = state[at + Crack.axes + 3 * (main - at) + k];
    const lost = at + Crack.lost;
    out.cracking = out.tensileDamage = Math.max(state[lost], state[lost + 1], state[lost + 2]);
    out.crushing = out.compressiveDamage = state[at + CRUSH + Crush.damage];
    for (let i = 0; i < 6; i++) out.overstress[i] = 0;
  }

  plasticStrain(state: Float64Array, at: number): number {
    const { scratch, net, tensor } = this;
    const { frame } = this.cracks;
    for (let k = 0; k < 9; k++) frame.axes[k] = state[at + Crack.axes + k];
    for (let i = 0; i < 6; i++) scratch[i] = i < 3 ? state[at + Crack.strain + i] : 0;
    frame.toGlobal(scratch, net);
    for (let i = 0; i < 6; i++) net[i] += state[at + CRUSH + Crush.plasticStrain + i] / (i < 3 ? 1 : 2);
    tensor.load(net, 0, false);
    tensor.solve();
    return tensor.s1 + tensor.mean;
  }
}
