import type { Reals, int } from './portable.ts';

/** The share of the band width at which a curve would snap back, up to which it is followed unchanged. */
const SAFE_SHARE = 0.8;
/** Strength is never lowered below this share: that takes a band 100 times too wide. */
const LEAST_SHARE = 0.1;

/** The values of a CurveRow, in the order of `flatCurve`. */
enum Column {
  stress,
  damage,
  strain,
  opening,
  count,
}

/**
 * A uniaxial curve against the plastic strain κ, for any band width. As in Abaqus, stress and damage are linear between
 * the rows and constant after the last. Values pass through fields, as a call that is not inlined would box them.
 */
export class Backbone {
  kappa: number = NaN;
  /** Effective stress, σ/(1 − d), its slope against κ, and d, as `evaluate` found them at `kappa`. */
  cohesion: number = NaN;
  slope: number = NaN;
  damage: number = NaN;
  /** The cohesion at first yield, in a band that is not too wide. */
  readonly initial: number;
  private readonly peakRow: int;
  private readonly widest: number;
  private readonly weakens: boolean;
  private readonly values: Reals;
  private readonly first: int;
  private readonly lastRow: int;
  /** The factors on stress and on opening for the present band. */
  private scale: number = NaN;
  private perOpening: number = NaN;
  /** The segment last used: its first row, its range of κ and its slopes. */
  private row: int = 0;
  private start: number = NaN;
  private end: number = NaN;
  private stressSlope: number = NaN;
  private damageSlope: number = NaN;

  /**
   * Takes a `flatCurve` from `values[at...]`. In a band too wide for it, `weakens` keeps the energy by lowering the
   * strength; otherwise the energy grows.
   */
  constructor(values: Reals, at: int, weakens: boolean) {
    this.values = values;
    this.first = at + 1;
    this.lastRow = (values[at] as int) - 1;
    this.weakens = weakens;
    this.initial = this.cell(0, Column.stress) / (1 - this.cell(0, Column.damage));
    this.peakRow = 0;
    this.widest = Infinity;
    for (let row = 1; row <= this.lastRow; row++) {
      if (this.cell(row, Column.stress) > this.cell(this.peakRow, Column.stress)) this.peakRow = row;
      const recovered = this.cell(row - 1, Column.strain) - this.cell(row, Column.strain);
      const opened = this.cell(row, Column.opening) - this.cell(row - 1, Column.opening);
      if (recovered > 0 && opened > 0) this.widest = Math.min(this.widest, (SAFE_SHARE * opened) / recovered);
    }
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
    this.damage = this.cell(this.row, Column.damage) + this.damageSlope * along;
    const effective = 1 / (1 - this.damage);
    this.cohesion = (this.stressAt(this.row) + this.stressSlope * along) * effective;
    this.slope = (this.stressSlope + this.cohesion * this.damageSlope) * effective;
  }

  /** The share of the strength that is gone at `kappa`, in a band of this width. */
  strengthLost(kappa: number, band: number): number {
    this.kappa = kappa;
    this.setBand(band);
    this.evaluate();
    if (this.row < this.peakRow) return 0;
    return 1 - (this.cohesion * (1 - this.damage)) / this.stressAt(this.peakRow);
  }

  /** A row's κ in the present band. */
  kappaAt(row: int): number {
    return this.scale * this.cell(row, Column.strain) + this.perOpening * this.cell(row, Column.opening);
  }

  stressAt(row: int): number {
    return this.scale * this.cell(row, Column.stress);
  }

  private cell(row: int, column: Column): number {
    return this.values[this.first + Column.count * row + column];
  }

  /** Finds the segment that holds κ. */
  private locate(): void {
    let row = 0;
    for (let high = this.lastRow; row < high;) {
      const middle = (row + high + 1) >> 1;
      if (this.kappaAt(middle) <= this.kappa) row = middle;
      else high = middle - 1;
    }
    const next = row < this.lastRow ? row + 1 : row;
    this.row = row;
    this.start = this.kappaAt(row);
    this.end = next > row ? this.kappaAt(next) : Infinity;
    const perKappa = 1 / (this.end - this.start);
    this.stressSlope = this.scale * (this.cell(next, Column.stress) - this.cell(row, Column.stress)) * perKappa;
    this.damageSlope = (this.cell(next, Column.damage) - this.cell(row, Column.damage)) * perKappa;
  }
}
