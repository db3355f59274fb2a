import { sum } from '../statistics.ts';
import { STATE_SIZE } from '../../materials/concrete.ts';
import type { CurvePoint, Frame, MarkedPoint, Progress, Result } from '../result/types.ts';
import { type Crack, CrackLog } from './cracks.ts';
import { hasFailed } from './failure.ts';
import type { Fields } from './fields.ts';
import type { Observer } from './loading.ts';
import type { Specimen } from './specimen.ts';

/** New cracks count as the first crack once they cover this share of the section. Less is local and unseen. */
const FIRST_CRACK_AREA = 0.01;
/** A frame is saved when the load or the displacement has changed by this share of its largest value. */
const FRAME_SPACING = 0.1;

/** What was true at one point of the curve. */
export interface Snapshot {
  step: number;
  point: CurvePoint;
  cracks: Crack[];
  /** Six values for each element. */
  concreteStress: Float32Array;
  /** Of each link. */
  stress: Float64Array;
  strain: Float64Array;
  /** The largest error so far, in the energy norm. */
  error: number;
  /** Energies of the model, in N mm. */
  work: number;
  viscousWork: number;
  hourglassEnergy: number;
}

/** Watches a test: keeps the curve, the state at release and at the peak, and passes on points and frames. */
export class Recorder implements Observer {
  readonly log: CrackLog;
  release!: Snapshot;
  peak!: Snapshot;
  last!: Snapshot;
  firstCrack: Result['firstCrack'] = null;
  crackedAtRelease = new Set<number>();
  private readonly specimen: Specimen;
  private readonly report: (progress: Progress) => void;
  private readonly fields: Fields | undefined;
  private readonly leastArea: number;
  private readonly previousU: Float64Array;
  private unsent: Frame | undefined;
  private sent: CurvePoint | undefined;

  constructor(specimen: Specimen, fields: Fields | undefined, report: (progress: Progress) => void) {
    this.specimen = specimen;
    this.fields = fields;
    this.report = report;
    this.log = new CrackLog(specimen);
    this.leastArea = (FIRST_CRACK_AREA * specimen.model.properties.area) / specimen.model.copies;
    this.previousU = specimen.analysis.vector();
  }

  committed(): void {
    this.log.update();
  }

  cracked(trial: boolean): boolean {
    return this.firstCrack !== null || (trial && this.newCracks(this.log.list(true)).length > 0);
  }

  hasFailed(fall: number): boolean {
    const failed = hasFailed(this.specimen, this, fall);
    if (failed) this.report({ type: 'stage', stage: 'failing' });
    return failed;
  }

  settled(error: number): void {
    const before: Snapshot | undefined = this.last;
    const now = (this.last = this.snapshot(error));
    const { step, point } = now;
    if (!before) {
      this.release = this.peak = now;
      this.crackedAtRelease = new Set(now.cracks.map((crack) => crack.element));
    }
    const afterPeak = before === this.peak && point.shear < before.point.shear;
    if (point.shear > this.peak.point.shear) this.peak = now;
    this.noteFirstCrack(now, now.cracks);
    this.report({ type: 'point', step, point });

    if (afterPeak) this.flush();
    this.unsent = this.fields?.frame(this.specimen, step, true);
    const moved = (key: 'load' | 'displacement'): boolean =>
      Math.abs(point[key] - this.sent![key]) > FRAME_SPACING * Math.max(point[key], this.peak.point[key]);
    if (!this.sent || this.firstCrack?.step === step || moved('load') || moved('displacement')) {
      this.flush();
      this.sent = point;
    }
  }

  /** Passes on the last frames. A collapse has no point on the curve, but it has the cracks that matter. */
  finish(collapsed: boolean): void {
    this.flush();
    if (!collapsed) return;
    this.noteFirstCrack(this.peak, this.log.list());
    this.unsent = this.fields?.frame(this.specimen, this.last.step, false);
    this.flush();
  }

  private flush(): void {
    if (this.unsent) this.report({ type: 'frame', frame: this.unsent });
    this.unsent = undefined;
  }

  private newCracks(cracks: Crack[]): Crack[] {
    const fresh = cracks.filter(({ element }) => !this.crackedAtRelease.has(element));
    return sum(fresh, ({ area }) => area) >= this.leastArea ? fresh : [];
  }

  private noteFirstCrack(when: Snapshot, cracks: Crack[]): void {
    const fresh = this.firstCrack ? [] : this.newCracks(cracks).sort((a, b) => a.born - b.born || b.width - a.width);
    if (fresh.length === 0) return;
    // The earliest cracks that together reach the threshold; the widest of them speaks for all.
    let area = 0;
    const earliest = fresh.filter((crack) => (area += crack.area) - crack.area < this.leastArea);
    const { x, y, z, nx, ny } = earliest.reduce((a, b) => (b.width > a.width ? b : a));
    const depth = z / this.specimen.model.case.section.height;
    const kind = depth < 0.2 && nx > 0.85 ? 'flexural' : depth > 0.15 && depth < 0.85 && ny < 0.5 ? 'web' : 'other';
    // A crack that sheds load formed at the load before the fall.
    this.firstCrack = {
      ...mark(when.point.shear < this.peak.point.shear ? this.peak : when),
      kind,
      position: { x, y, z },
    };
  }

  private snapshot(error: number): Snapshot {
    const { analysis, model } = this.specimen;
    const before: Snapshot | undefined = this.last;
    const point = before ? this.specimen.point : { ...this.specimen.point, displacement: 0, load: 0 };
    const from = before?.point ?? point;
    const work = (500 * (point.load + from.load) * (point.displacement - from.displacement)) / model.copies;
    return {
      step: (before?.step ?? -1) + 1,
      point,
      cracks: this.log.list(),
      concreteStress: new Float32Array(analysis.solids.shared.stress),
      stress: analysis.links.stress.slice(),
      strain: analysis.links.strain.slice(),
      error: Math.max(error, before?.error ?? 0),
      work: (before?.work ?? 0) + work,
      viscousWork: (before?.viscousWork ?? 0) + this.viscousWork(),
      hourglassEnergy: analysis.solids.shared.hourglassEnergy.reduce((sum, energy) => sum + energy, 0),
    };
  }

  /** Of the overstress, since the last point. */
  private viscousWork(): number {
    const { analysis, model } = this.specimen;
    if (model.concretes.every(({ viscosity }) => viscosity === 0)) return 0;
    const { solids, u, vectors } = analysis;
    const { committed, committedSecant, part } = solids.shared;
    const increment = this.previousU;
    const overstress = new Float64Array(6);
    vectors.combine(increment, [increment, u], [-1, 1]);
    let work = 0;
    for (let e = 0; this.last && e < solids.count; e++) {
      if (committedSecant[e] === 1) continue;
      solids.laws[part[e]].viscousOverstress(committed, e * STATE_SIZE, overstress);
      const strain = solids.strainOf(e, increment);
      for (let i = 0; i < 6; i++) work += solids.volume(e) * overstress[i] * strain[i];
    }
    this.previousU.set(u);
    return work;
  }
}

export function mark({ step, point }: Snapshot): MarkedPoint {
  return { step, shear: point.shear, load: point.load, displacement: point.displacement };
}
