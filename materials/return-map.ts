import { Backbone } from './backbone.ts';
import { compressionRows, flatCurve, tensionRows } from './curves.ts';
import type { ElasticRegion } from './law.ts';
import type { Principal } from './principal.ts';
import { insideSurface, surfaceOf } from './surface.ts';
import type { ConcreteProperties } from './types.ts';

/** Without some dilation and eccentricity, hydrostatic tension has no way back to the surface. */
const LEAST_FLOW = 1e-3;
/** On the relative change of t. Convergence is quadratic, so the root is then exact to rounding. */
const TOLERANCE = 1e-11;
const MAX_ITERATIONS = 100;

/**
 * The yield surface in effective stress, and the backward-Euler return to it. The deviator keeps its direction, so the
 * one unknown is t = q/q_trial. The symbols are those of docs/materials.md; m = −p is the mean stress.
 */
export class ReturnMap {
  readonly tension: Backbone;
  readonly compression: Backbone;
  readonly shearModulus: number;
  readonly bulkModulus: number;
  /** What `run` found: the factor on the deviator, the plastic volume strain, and r, the share of tension. */
  t = NaN;
  swelling = NaN;
  r = NaN;
  readonly alpha: number;
  readonly gamma: number;
  private readonly tanPsi: number;
  /** e ft tan ψ, which rounds the tip of the flow potential. */
  private readonly tip: number;
  /**
   * Whether S1 is also limited to the tensile cohesion. The neighbours of a crack band hold it in triaxial tension, where
   * Lubliner's surface lies above ft, so without this a crack takes more than ft and Gf. Other curves keep that surface.
   */
  private readonly cutOff: boolean;

  constructor(p: ConcreteProperties) {
    this.tension = new Backbone(flatCurve(tensionRows(p)), 0, true);
    this.compression = new Backbone(flatCurve(compressionRows(p)), 0, false);
    this.shearModulus = p.E / (2 * (1 + p.poisson));
    this.bulkModulus = p.E / (3 * (1 - 2 * p.poisson));
    ({ alpha: this.alpha, gamma: this.gamma } = surfaceOf(p));
    this.tanPsi = Math.max(LEAST_FLOW, Math.tan((p.dilation * Math.PI) / 180));
    this.cutOff = p.tension.curve === 'fracture-energy';
    this.tip = Math.max(LEAST_FLOW, p.eccentricity) * this.tension.initial * this.tanPsi;
  }

  /** The initial surface with tensile cohesion `ct`. */
  elasticRegion(ct: number): ElasticRegion {
    return insideSurface(this, ct, this.compression.initial, this.cutOff ? ct : Infinity);
  }

  /** A solved stress over the stress in the same direction on the initial surface with tensile cohesion `ct`. */
  usage(stress: Principal, ct: number): number {
    const { alpha } = this;
    const cc = (1 - alpha) * this.compression.initial;
    const S1 = stress.s1 + stress.mean;
    const lubliner = (stress.q + 3 * alpha * stress.mean + (S1 > 0 ? cc / ct - 1 - alpha : this.gamma) * S1) / cc;
    return Math.max(0, lubliner, this.cutOff ? S1 / ct : 0);
  }

  /** Returns a solved trial stress to the surface, and says whether it was outside. It advances the backbones' κ. */
  run(trial: Principal): boolean {
    const { tension, compression, alpha, tanPsi, tip, bulkModulus } = this;
    const kappaT = tension.kappa;
    const kappaC = compression.kappa;
    const { q, s1, s2, s3, mean } = trial;
    const perDeviator = 1 / (2 * this.shearModulus);
    const perFlow = tanPsi / (3 * this.shearModulus);
    let t = 1;
    let low = 0;
    let high = 1;
    let lastStep = Infinity;
    let stepBefore = Infinity;
    for (let iteration = 0; ; iteration++) {
      // A name that starts with d is a derivative against t.
      const root = Math.sqrt(tip * tip + t * t * q * q);
      const swelling = (perFlow * (1 - t) * root) / t;
      const dTip = (perFlow * tip * tip) / (root * t * t);
      const dSwelling = -dTip - (perFlow * t * q * q) / root;
      const m = mean - bulkModulus * swelling;
      const dm = -bulkModulus * dSwelling;
      const S1 = t * s1 + m;
      const S2 = t * s2 + m;
      const S3 = t * s3 + m;

      let r = S1 > 0 ? 1 : 0;
      let dr = 0;
      if (S1 > 0 && S3 < 0) {
        const pull = S2 > 0 ? S1 + S2 : S1;
        const dPull = S2 > 0 ? s1 + s2 + 2 * dm : s1 + dm;
        const perTotal = 1 / (2 * pull - 3 * m);
        r = pull * perTotal;
        dr = (dPull - r * (2 * dPull - 3 * dm)) * perTotal;
      }
      const stretch = (1 - t) * s1 * perDeviator + swelling / 3;
      const squeeze = -(1 - t) * s3 * perDeviator - swelling / 3;
      tension.kappa = kappaT + r * stretch;
      compression.kappa = kappaC + (1 - r) * Math.max(0, squeeze);
      tension.evaluate();
      compression.evaluate();
      this.t = t;
      this.swelling = swelling;
      this.r = r;

      const ct = tension.cohesion;
      const cc = (1 - alpha) * compression.cohesion;
      const cone = this.cutOff && S1 > 0 && t * q + 3 * alpha * m < (1 + alpha) * S1 ? 0 : 1;
      const weight = S1 > 0 ? cc / ct - cone * (1 + alpha) : this.gamma;
      const F = cone * (t * q + 3 * alpha * m) + weight * S1 - cc;
      if (iteration === 0 && !(F > 1e-12 * cc)) return false;
      if (F > 0) high = t;
      else low = t;

      const dSqueeze = s3 * perDeviator - dSwelling / 3;
      const squeezes = iteration === 0 ? dSqueeze < 0 : squeeze > 0;
      const dCt = tension.slope * (dr * stretch + r * (dSwelling / 3 - s1 * perDeviator));
      const dCc = squeezes ? (1 - alpha) * compression.slope * ((1 - r) * dSqueeze - dr * squeeze) : 0;
      const dWeight = S1 > 0 ? (dCc - (cc * dCt) / ct) / ct : 0;
      const dF = cone * (q + 3 * alpha * dm) + weight * (s1 + dm) + dWeight * S1 - dCc;

      // F is nearly linear in t on the cone and in 1/t at the apex, so the step solves a + b t − c/t with F's slope.
      const curved = Math.min(dF, Math.max(0, cone * 3 * alpha + weight) * bulkModulus * dTip) * t;
      const straight = dF * t - curved;
      const b = F - straight + curved;
      const radical = Math.sqrt(b * b + 4 * straight * curved);
      let next = t * (b > 0 ? (2 * curved) / (b + radical) : (radical - b) / (2 * straight));
      const step = Math.abs(next - t) / Math.min(next, t);
      if ((dF > 0 && step <= TOLERANCE) || high - low <= 1e-15 * high || iteration === MAX_ITERATIONS) return true;
      // Kinks in F can make the steps cycle, so they must keep shrinking.
      if (!(next > low && next < high && step < stepBefore / 2)) next = low > 0 ? Math.sqrt(low * high) : high / 4;
      stepBefore = lastStep;
      lastStep = Math.abs(next - t) / Math.min(next, t);
      t = next;
    }
  }
}
