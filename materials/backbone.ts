import type { CurveRow } from './curves.ts';

/** The share of the band width at which a curve would snap back, up to which it is followed unchanged. */
const SAFE_SHARE = 0.8;
/** Strength is never lowered below this share: that takes a band 100 times too wide. */
const LEAST_SHARE = 0.1;

/**
 * A uniaxial curve against the plastic strain κ, for any band width. As in Abaqus, stress and damage are linear between
 * the rows and constant after the last. Values pass through fields, as a call that is not inlined would box them.
 */
export class Backbone {
  kappa = NaN;
  /** Effective stress, σ/(1 − d), its slope against κ, and d, as `evaluate` found them at `kappa`. */
  cohesion = NaN;
  slope = NaN;
  damage = NaN;
  /** The cohesion at first yield, in a band that is not too wide. */
  readonly initial: number;
  private readonly peakRow: number;
  private readonly widest: number;
  private readonly weakens: boolean;
  private readonly stresses: Float64Array;
  private readonly damages: Float64Array;
  private readonly strains: Float64Array;
  private readonly openings: Float64Array;
  /** The factors on stress and on opening for the present band. */
  private scale = NaN;
  private perOpening = NaN;
  /** The segment last used: its first row, its range of κ and its slopes. */
  private row = 0;
  private start = NaN;
  private end = NaN;
  private stressSlope = NaN;
  private damageSlope = NaN;

  /** In a band too wide for the curve, `weakens` keeps the energy by lowering the strength; otherwise the energy grows. */
  constructor(rows: CurveRow[], weakens: boolean) {
    this.stresses = Float64Array.from(rows, (row) => row.stress);
    this.damages = Float64Array.from(rows, (row) => row.damage);
    this.strains = Float64Array.from(rows, (row) => row.strain);
    this.openings = Float64Array.from(rows, (row) => row.opening);
    this.initial = rows[0].stress / (1 - rows[0].damage);
    this.peakRow = this.stresses.indexOf(Math.max(...this.stresses));
    this.weakens = weakens;
    this.widest = rows.slice(1).reduce((widest, row, i) => {
      const [recovered, opened] = [rows[i].strain - row.strain, row.opening - rows[i].opening];
      return recovered > 0 && opened > 0 ? Math.min(widest, (SAFE_SHARE * opened) / recovered) : widest;
    }, Infinity);
  }

  /** The factor on the strength in a band of this width. */
  strengthShare(band: number): number {
    return this.weakens && band > this.widest ? Math.max(LEAST_SHARE, Math.sqrt(this.widest / band)) : 1;
  }

  setBand(band: number): void {
    this.scale = this.strengthShare(band);
    this.perOpening = this.scale / Math.min(band, this.widest);
    this.end = NaN;
  }

  evaluate(): void {
    if (!(this.kappa >= this.start && this.kappa < this.end)) this.locate();
    const along = this.kappa - this.start;
    this.damage = this.damages[this.row] + this.damageSlope * along;
    const effective = 1 / (1 - this.damage);
    this.cohesion = (this.scale * this.stresses[this.row] + this.stressSlope * along) * effective;
    this.slope = (this.stressSlope + this.cohesion * this.damageSlope) * effective;
  }

  /** The share of the strength that is gone at `kappa`, in a band of this width. */
  strengthLost(kappa: number, band: number): number {
    this.kappa = kappa;
    this.setBand(band);
    this.evaluate();
    if (this.row < this.peakRow) return 0;
    return 1 - (this.cohesion * (1 - this.damage)) / (this.scale * this.stresses[this.peakRow]);
  }

  /** The curve in a band of this width, against κ. */
  rowsAt(band: number): { kappa: number; stress: number; damage: number }[] {
    this.setBand(band);
    return Array.from(this.damages, (damage, row) => ({
      kappa: this.scale * this.strains[row] + this.perOpening * this.openings[row],
      stress: this.scale * this.stresses[row],
      damage,
    }));
  }

  /** Finds the segment that holds κ. */
  private locate(): void {
    const { stresses, damages, strains, openings, scale, perOpening, kappa } = this;
    const last = stresses.length - 1;
    let row = 0;
    for (let high = last; row < high;) {
      const middle = (row + high + 1) >> 1;
      if (scale * strains[middle] + perOpening * openings[middle] <= kappa) row = middle;
      else high = middle - 1;
    }
    const next = Math.min(row + 1, last);
    this.row = row;
    this.start = scale * strains[row] + perOpening * openings[row];
    this.end = next > row ? scale * strains[next] + perOpening * openings[next] : Infinity;
    const perKappa = 1 / (this.end - this.start);
    this.stressSlope = scale * (stresses[next] - stresses[row]) * perKappa;
    this.damageSlope = (damages[next] - damages[row]) * perKappa;
  }
}
