import { type AnalysisOptions, Singular } from '../../solver/analysis.ts';
import { OutOfMemory } from '../../solver/parallel/arena.ts';
import { Stopwatch } from '../../solver/stopwatch.ts';
import { countUnknowns } from '../../solver/structure.ts';
import type { Case } from '../case/types.ts';
import type { Progress, Result } from '../result/types.ts';
import { diagnose, isDiagonal, reachOf } from '../diagnosis/failure.ts';
import { Fields } from './fields.ts';
import { Loading, type Outcome } from './loading.ts';
import { coarseningsOf, expectedLoad, isByOpening } from '../model/coarsening.ts';
import { type Model, buildModel } from '../model/model.ts';
import { Recorder, mark } from './recorder.ts';
import { tooLarge } from '../model/size.ts';
import { Specimen } from './specimen.ts';
import { warningsFor } from '../diagnosis/warnings.ts';

/** Annex J's cycles go to this share of the failure load. */
const CYCLE_LEVEL = 0.7;

/** The parts of a result that are known only at the end. The rest has been reported on the way. */
export type Findings = Pick<
  Result,
  'status' | 'reason' | 'peak' | 'firstCrack' | 'failure' | 'checks' | 'warnings' | 'effort'
>;

interface Setting {
  crew?: AnalysisOptions['crew'];
  fields: boolean;
  report: (progress: Progress) => void;
}

/** A specimen with what drives it and what watches it. */
interface Bench {
  specimen: Specimen;
  recorder: Recorder;
  loading: Loading;
}

/**
 * Long layers will do if the steel or its bond gave way, and not suddenly at a diagonal crack. They are too long for that,
 * and for a split, which came out a tenth too strong.
 */
function isDuctile({ failure }: Findings): boolean {
  if (failure?.mode !== 'anchorage') return failure?.mode === 'flexure';
  return failure.ending === 'plateau' || !isDiagonal(failure);
}

/** The whole test, on the calling thread and its crew. */
export function runTest(c: Case, setting: Setting): Findings {
  const stopwatch = new Stopwatch();
  const effort = { workers: setting.crew?.threads ?? 1, iterations: 0, factorisations: 0, seconds: stopwatch.seconds };
  const [meshes, expected] = stopwatch.time('meshing', () => [coarseningsOf(c), expectedLoad(c)] as const);
  for (let again: string | undefined; ;) {
    const coarsening = meshes.shift()!;
    const model = stopwatch.time('meshing', () => buildModel(c, coarsening));
    const notice = {
      ...(meshes.length > 0 && { draft: true }),
      ...(expected > 0 && expected < Infinity && { expected }),
      ...(again && { again }),
    };
    const findings = { ...testModel(model, notice, setting, stopwatch, effort), effort };
    if (meshes.length === 0 || isDuctile(findings)) return findings;
    const { failure } = findings;
    const byOpening = failure !== null && isByOpening(c, reachOf(failure));
    if (coarsening === 'local' && byOpening) return findings;
    if (meshes[0] === 'local' && !byOpening) meshes.shift();
    again = failure ? `the draft failed in ${failure.mode.replace('web-', 'web ')}` : 'the draft found no capacity';
  }
}

/** The test on one mesh. Its cost is added to `effort`. */
function testModel(
  model: Model,
  notice: Pick<Extract<Progress, { type: 'geometry' }>, 'draft' | 'expected' | 'again'>,
  { crew, fields, report }: Setting,
  stopwatch: Stopwatch,
  effort: Findings['effort'],
): Omit<Findings, 'effort'> {
  const { case: c, structure, plan } = model;
  const display = stopwatch.time('fields', () => new Fields(model));
  const { size, half, wide, lengthwise } = plan;
  const unknowns = countUnknowns(structure) - structure.fixed.length;
  const stretched = wide && { stretched: { across: wide.across, lengthwise } };
  const mesh = { elements: model.mesh.hexPart.length, unknowns, size, half, ...stretched };
  report({ type: 'geometry', geometry: display.geometry, mesh, ...notice });

  const test = (cycleTo: number | undefined, silent: boolean): Omit<Findings, 'effort'> => {
    const specimen = start(model, { crew, stopwatch });
    try {
      const tell = silent ? (): void => undefined : report;
      const recorder = new Recorder(specimen, display.geometry, fields && !silent ? display : undefined, tell);
      const bench = { specimen, recorder, loading: new Loading(specimen, recorder) };
      return findingsOf(bench, conduct(bench, cycleTo, tell));
    } finally {
      effort.iterations += specimen.analysis.count.solves;
      effort.factorisations += specimen.analysis.count.factorisations;
      specimen.analysis.dispose();
    }
  };
  // The laboratory cycles to a share of the predicted failure load, so a first, plain test predicts it.
  if (c.test.cycles > 0) report({ type: 'stage', stage: 'cycling' });
  const predicted = c.test.cycles > 0 ? test(undefined, true).peak : null;
  return test(predicted ? CYCLE_LEVEL * 1000 * predicted.load : undefined, false);
}

function start(model: Model, options: AnalysisOptions): Specimen {
  try {
    return Specimen.released(model, options);
  } catch (error) {
    throw error instanceof OutOfMemory ? tooLarge(model.plan, error.bytes) : error;
  }
}

/** Releases the strands, cycles if there is a load to cycle to, and loads until the test ends. */
function conduct(
  { specimen, recorder, loading }: Bench,
  cycleTo: number | undefined,
  report: Setting['report'],
): { release: Result['release']; outcome: Outcome } {
  let release: Result['release'] = null;
  try {
    report({ type: 'stage', stage: 'release' });
    const broken = loading.release();
    if (broken) return { release, outcome: broken };
    const crackWidth = recorder.release.cracks.reduce((widest, { width }) => Math.max(widest, width), 0);
    release = { slip: specimen.slip, camber: specimen.camber, strandStress: specimen.strandStress, crackWidth };
    report({ type: 'release', release });
    for (let cycle = 0; cycleTo && cycle < specimen.model.case.test.cycles; cycle++) {
      report({ type: 'stage', stage: 'cycling' });
      const outcome = loading.cycle(cycleTo);
      if (outcome) return { release, outcome };
    }
    report({ type: 'stage', stage: 'loading' });
    return { release, outcome: loading.toFailure() };
  } catch (error) {
    if (!(error instanceof Singular)) throw error;
    const reason = 'Part of the slab is free to move, so its stiffness is singular.';
    return { release, outcome: { status: 'unconverged', reason } };
  }
}

/** Only a failure that cracks bear out has a capacity. */
function conclude({ recorder }: Bench, outcome: Outcome): Pick<Findings, 'status' | 'reason' | 'peak' | 'failure'> {
  if (outcome.status !== 'complete') return { ...outcome, peak: null, failure: null };
  const failure = diagnose(recorder.history, outcome.ending);
  if (failure) return { status: 'complete', reason: null, peak: mark(recorder.peak), failure };
  return { status: 'unconverged', reason: 'The load fell although no crack opened.', peak: null, failure };
}

function checksOf({ recorder: { peak, release }, loading }: Bench): Findings['checks'] {
  const ofWork = (energy: number): number => (peak.work > 0 ? Math.max(0, energy / peak.work) : 0);
  return {
    equilibrium: peak.error / loading.norm(),
    viscousWork: ofWork(peak.viscousWork),
    hourglassEnergy: ofWork(peak.hourglassEnergy - release.hourglassEnergy),
  };
}

function findingsOf(bench: Bench, { release, outcome }: ReturnType<typeof conduct>): Omit<Findings, 'effort'> {
  const { specimen, recorder } = bench;
  if (release) recorder.finish(outcome.status === 'complete' && outcome.ending === 'collapse');
  const verdict = conclude(bench, outcome);
  const checks = release ? checksOf(bench) : { equilibrium: 0, viscousWork: 0, hourglassEnergy: 0 };
  const warnings = release ? warningsFor(specimen.model, { ...verdict, checks, release }) : [];
  return { ...verdict, firstCrack: recorder.firstCrack, checks, warnings };
}
