import type { Failure } from '../result/types.ts';
import { SPENT } from '../diagnosis/ending.ts';
import type { Specimen } from './specimen.ts';

/** The peak is placed within this share of itself. */
const FINE = 0.01;
/** Steps as shares of the travel so far: once there are cracks, and where there is no peak to miss. */
const USUAL_STEP = 0.04;
const LONG_STEP = 0.2;
/** On a yield plateau a step may add this share of the travel, and of the load. It costs about as much however short it is. */
const YIELDING_STEP = { travel: 0.5, load: 0.03 };
const STEP_ITERATIONS = 40;
/** A long step whose error is within this many tolerances is finished by holding, not taken back. */
const NEARLY = 3;
/** A state that may be the peak gets this many more iterations, to reach this share of the tolerance. */
const CONFIRM = { iterations: 10, share: 0.25 };
const HOLD_ITERATIONS = 30;
const MOST_HOLDS = 30;
/** A slab has collapsed if it has failed, and its load goes on falling through this many holds. */
const FALLING_HOLDS = 3;
/** Once it has failed, iterations only follow the collapse. A hold then ends when the load is down by this share of the peak. */
const HOLD_FALL = 0.05;
/** The test is over when the travel has grown by this factor since the load last rose. */
const PLATEAU = 2;
/** Once steel has yielded or slides, a rise of less than this share over that travel leaves little more to come. */
const HARDENING = 0.05;
/** A slab that moves by this share of its length at release has given way. A sound one moves by a few thousandths. */
const GIVEN_WAY = 0.02;
const MOST_STEPS = 600;
/** As a share of the span. */
const MOST_DEFLECTION = 0.1;

export type Outcome =
  { status: 'complete'; ending: Failure['ending'] } | { status: 'no-peak' | 'unconverged'; reason: string };

export interface Observer {
  /** After every commit, settled or not. */
  committed: () => void;
  /** After the commit of a state of equilibrium; `error` is its out-of-balance force in the energy norm. */
  settled: (error: number) => void;
  /** Whether the test load has cracked the concrete at a settled point or, if `trial`, in the state last evaluated. */
  cracked: (trial: boolean) => boolean;
  /** Whether, at the last settled point, steel had yielded, and whether a strand was sliding out. */
  readonly yielded: boolean;
  readonly slides: boolean;
  /** Whether the slab has failed, in the state last evaluated, having lost this share of its peak load, if any. */
  hasFailed: (fall: number, settled: boolean) => boolean;
}

function whyItGaveWay({ camber }: Specimen): string {
  return camber < 0
    ? 'The slab cannot stand: at release it gives way under its own weight. Check its span, and the strands that its openings cut.'
    : 'The slab cannot be released: the prestress or an overhang breaks it. Check the strands, the concrete and the supports.';
}

/** Takes a specimen through release, cycles and loading to failure, under displacement control. */
export class Loading {
  private readonly specimen: Specimen;
  private readonly observer: Observer;
  private readonly tolerance: number;
  private readonly leastNorm: number;
  /** The last settled displacements, and their change per mm of travel. */
  private readonly settledU: Float64Array;
  private readonly rate: Float64Array;
  private travel = 0;
  private load = 0;
  private peak = 0;
  private peakTravel = 0;
  /** Load over travel: of the uncracked slab, and over the last step that raised the load. */
  private stiffness = 0;
  private slope = 0;
  /** The travel at which the test load alone would stress the concrete to ft. */
  private unitTravel = 0;

  constructor(specimen: Specimen, observer: Observer) {
    const { case: c, properties } = specimen.model;
    this.specimen = specimen;
    this.observer = observer;
    this.tolerance = c.solver.tolerance;
    this.leastNorm = c.concrete.ft * Math.sqrt((4 * properties.area * c.section.height) / c.concrete.E);
    this.settledU = specimen.analysis.vector();
    this.rate = specimen.analysis.vector();
  }

  /**
   * The energy norm of a test load on the model, whose secant stiffness is that at the peak so far.
   * Prestress is left out of it: it would hide errors.
   */
  norm(load = this.peak): number {
    const ofLoad = this.peak > 0 ? load * Math.sqrt(this.peakTravel / this.peak) : 0;
    return Math.max(this.leastNorm, ofLoad) / Math.sqrt(this.specimen.model.copies);
  }

  /** Releases the strands under self-weight. Returns the outcome if the slab does not stand. */
  release(): Outcome | undefined {
    const { specimen } = this;
    const abandon = (): boolean => specimen.furthest > GIVEN_WAY * specimen.model.case.length;
    const goal = { error: this.tolerance * this.norm(), iterations: 2 * HOLD_ITERATIONS, abandon };
    for (let hold = 0; hold < MOST_HOLDS; hold++) {
      const { converged, error } = specimen.seek(goal);
      if (abandon()) return { status: 'unconverged', reason: whyItGaveWay(specimen) };
      if (!Number.isFinite(error)) break;
      this.commit();
      if (!converged) continue;
      specimen.setUpTest();
      this.settledU.set(specimen.analysis.u);
      this.observer.settled(error);
      this.probe();
      return;
    }
    const reason = 'The slab found no equilibrium at release: the prestress or its own weight may break it.';
    return { status: 'unconverged', reason };
  }

  /** Loads to `top`, in N, and back to nearly nothing. Returns the outcome if the test ends on the way. */
  cycle(top: number): Outcome | undefined {
    const outcome = this.raise(top);
    if (outcome) return outcome;
    const decrement = this.travel / 4;
    while (this.load > 0.05 * top) {
      const step = -Math.min(decrement, (this.load - 0.03 * top) / this.stiffness);
      const attempt = this.attempt(step);
      const error = attempt.converged ? attempt.error : this.hold();
      if (typeof error !== 'number')
        return { status: 'unconverged', reason: 'No equilibrium was found while unloading.' };
      this.accept(step, error);
    }
    this.slope = this.stiffness;
  }

  toFailure(): Outcome {
    return this.raise(Infinity)!;
  }

  /** Finds the elastic response to the actuator from one linear solve, without moving it. */
  private probe(): void {
    const { specimen, rate } = this;
    const { stiffness, stress } = specimen.respond(rate);
    this.stiffness = this.slope = stiffness;
    this.unitTravel = specimen.model.case.concrete.ft / stress;
  }

  /** Loads up to `top`, in N. Returns the outcome if the test ends first. */
  private raise(top: number): Outcome | undefined {
    const { specimen, observer } = this;
    /** The least travel at which a long step has been taken back. */
    let trouble = Infinity;
    let previous = Infinity;
    /** Where the load last rose clearly. */
    let level = { load: 0, travel: 0 };
    /** The peak so far, at each point where the steel or its bond had given way. */
    const ductile: (typeof level)[] = [];
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      if (this.load >= 0.995 * top) return;
      const cracked = observer.cracked(false);
      const { fine, usual } = this.stepSizes(cracked);
      const step = Math.min(
        (top - this.load) / this.slope,
        Math.max(fine, Math.min(usual, 2 * previous, (trouble - this.travel) / 2)),
      );
      // A long step is taken back if it could have jumped over the peak or the first crack. A yield plateau has neither.
      const risky = !observer.yielded && step > 1.01 * fine && this.load + this.slope * (step - fine) > this.peak;
      const jumped = (): boolean =>
        risky && (specimen.load < this.load || (!cracked && step > 2 * fine && observer.cracked(true)));
      const first = this.attempt(step, () => jumped() || this.isCollapsing(this.load));
      const mayBePeak = cracked && step < 1.9 * fine && specimen.load > this.peak && !observer.yielded;
      const attempt = first.converged && mayBePeak ? this.confirm() : first;
      if (jumped() || (risky && !(attempt.error < NEARLY * this.tolerance * this.norm(specimen.load)))) {
        trouble = specimen.travel;
        continue;
      }
      const error = attempt.converged ? attempt.error : this.hold();
      if (typeof error !== 'number') return error;
      // A state that is stronger although the slab has failed is no point of the curve.
      const failed = this.hasFailed(true);
      if (failed && specimen.load > this.peak) {
        if (risky && attempt.converged) {
          trouble = specimen.travel;
          continue;
        }
        this.commit();
        return { status: 'complete', ending: 'collapse' };
      }
      this.accept(step, error);
      previous = step;
      if (this.travel >= trouble || observer.cracked(false) !== cracked) trouble = Infinity;

      if (failed) return { status: 'complete', ending: 'drop' };
      // After a peak, one fall gives the slab time to climb again. Further falls do not.
      const fell = this.load < (1 - FINE) * level.load && level.travel <= this.peakTravel;
      if (fell || this.load > (1 + FINE) * level.load) level = { load: this.load, travel: this.travel };
      if (observer.yielded || observer.slides) ductile.push({ load: this.peak, travel: this.travel });
      const hardens = ductile.some(
        ({ load, travel }) => this.travel > PLATEAU * travel && this.peak < (1 + HARDENING) * load,
      );
      if (hardens || this.travel > PLATEAU * level.travel) return { status: 'complete', ending: 'plateau' };
      if (this.travel > MOST_DEFLECTION * specimen.model.case.test.span) {
        if (this.load < (1 - FINE) * this.peak) return { status: 'complete', ending: 'plateau' };
        return {
          status: 'no-peak',
          reason: 'The load was still rising at a deflection of a tenth of the span, beyond small-displacement theory.',
        };
      }
    }
    return { status: 'no-peak', reason: `The load had not passed a peak after ${MOST_STEPS} steps.` };
  }

  /** The travel that places a peak closely enough, and the longest that is worth trying. */
  private stepSizes(cracked: boolean): { fine: number; usual: number } {
    const { travel, load, peak, slope, unitTravel } = this;
    const reach = Math.max(travel, unitTravel);
    const most = this.observer.yielded ? YIELDING_STEP : { travel: LONG_STEP, load: FINE };
    const fine = Math.min(most.travel * reach, (most.load * Math.max(peak, this.stiffness * unitTravel)) / slope);
    // Far below an earlier peak there is nothing to miss.
    const backToPeak = Math.min(LONG_STEP * reach, (peak - load) / slope);
    const usual = cracked
      ? Math.max(USUAL_STEP * reach, Math.min(LONG_STEP * reach, 2 * fine), backToPeak)
      : Math.max(LONG_STEP * travel, unitTravel / 2);
    const scale = this.specimen.model.case.solver.step;
    return { fine: scale * fine, usual: scale * usual };
  }

  private hasFailed(settled: boolean): boolean {
    const { specimen, peak, peakTravel } = this;
    return peak > 0 && specimen.travel > peakTravel && this.observer.hasFailed(1 - specimen.load / peak, settled);
  }

  /** Whether the slab has failed, and its load has fallen clearly from this one. */
  private isCollapsing(from: number): boolean {
    return this.specimen.load < from - HOLD_FALL * this.peak && this.hasFailed(false);
  }

  /** Moves the actuator from the last settled state and iterates from an extrapolation. Nothing is committed. */
  private attempt(step: number, abandon?: () => boolean): ReturnType<Specimen['seek']> {
    const { specimen } = this;
    const { u, vectors } = specimen.analysis;
    specimen.travel = this.travel;
    specimen.moveTo(this.travel + step);
    vectors.combine(u, [this.settledU, this.rate], [1, step]);
    const expected = Math.max(this.peak, this.load + this.slope * step);
    return specimen.seek({ error: this.tolerance * this.norm(expected), iterations: STEP_ITERATIONS, abandon });
  }

  /**
   * Iterates a little further on a state that may be the peak. A few elements that are about to run leave little force out
   * of balance in a whole slab, so the state can pass the tolerance and yet be past the peak.
   */
  private confirm(): ReturnType<Specimen['seek']> {
    const goal = this.tolerance * this.norm(this.specimen.load);
    const attempt = this.specimen.seek({ error: CONFIRM.share * goal, iterations: CONFIRM.iterations });
    return { ...attempt, converged: attempt.error <= goal };
  }

  /**
   * Cracks that run faster than the actuator leave no equilibrium nearby. So hold it, keep what has cracked, and iterate
   * again. Returns the error once the slab settles, or how the test ended if it never does.
   */
  private hold(): number | Outcome {
    const { specimen } = this;
    const goal = { error: this.tolerance * this.norm(), iterations: HOLD_ITERATIONS };
    let falling = 0;
    for (let hold = 0, last = specimen.load; hold < MOST_HOLDS; hold++, last = specimen.load) {
      this.commit();
      specimen.equilibrium.invalidate();
      const { converged, error } = specimen.seek({ ...goal, abandon: () => this.isCollapsing(last) });
      if (converged) return error;
      if (!Number.isFinite(error)) break;
      // A slab whose strands have broken has no load left to lose.
      falling = specimen.load < Math.max(last, (1 - SPENT) * this.peak) && this.hasFailed(false) ? falling + 1 : 0;
      if (falling >= FALLING_HOLDS) {
        this.commit();
        return { status: 'complete', ending: 'collapse' };
      }
    }
    return {
      status: 'unconverged',
      reason: 'No equilibrium was found, and the load was not falling away as it does in a collapse.',
    };
  }

  private accept(step: number, error: number): void {
    const { specimen, settledU, rate } = this;
    const { u, vectors } = specimen.analysis;
    const slope = (specimen.load - this.load) / step;
    // The jump of a running crack says nothing about the next step.
    if (slope > -0.25 * this.stiffness) vectors.combine(rate, [u, settledU], [1 / step, -1 / step]);
    this.slope = slope > 0 ? Math.max(slope, this.slope / 2) : this.slope;
    settledU.set(u);
    this.travel = specimen.travel;
    this.load = specimen.load;
    if (this.load > this.peak) [this.peak, this.peakTravel] = [this.load, this.travel];
    this.commit();
    this.observer.settled(error);
  }

  private commit(): void {
    this.specimen.analysis.commit();
    this.observer.committed();
  }
}
