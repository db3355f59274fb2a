import { proxy } from 'comlink';
import { modelOf } from '../../materials/defaults.ts';
import { givenOf } from '../case/given.ts';
import type { Case } from '../case/types.ts';
import { InputError } from '../base/input-error.ts';
import { thinFrames } from '../result/frames.ts';
import type { Progress, Result, Run, SimulateOptions } from '../result/types.ts';
import { version } from '../base/version.ts';
import type { Ending } from './lead.ts';
import { type Threads, startThreads } from './threads.ts';

/** A solver thread died or threw. `run` holds the steps reached, marked as cancelled. */
export class SimulationError extends Error {
  override readonly name = 'SimulationError';
  readonly run: Run;

  constructor(message: string, run: Run) {
    super(message);
    this.run = run;
  }
}

/** Simulates a test to failure on worker threads, in Node or in a page. */
export async function simulate(c: Case, options: SimulateOptions = {}): Promise<Run> {
  return simulateOn(startThreads(options.workers), c, options);
}

/** The same on threads that were started ahead of time. It stops them. */
export async function simulateOn(
  { count: threads, lead, helpers, stop }: Threads,
  c: Case,
  { fields = true, onProgress, drafts = false, signal }: SimulateOptions,
): Promise<Run> {
  const run: Run = { result: unfinished(c, threads), geometry: null, frames: [] };
  const listening = new AbortController();
  try {
    await new Promise<void>((resolve, reject) => {
      if (signal?.aborted) return resolve();
      const broken = (error: Error): void => {
        run.result.reason = error.message;
        reject(new SimulationError(error.message, run));
      };
      /** The progress of a draft, if the caller wants none. */
      let held: Progress[] | undefined;
      const pass = (progress: Progress): void => {
        try {
          if (!signal?.aborted) onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      };
      const receive = (message: Progress | Ending): void => {
        if (listening.signal.aborted) return;
        if (message.type === 'refused') return reject(new InputError(message.problems));
        if (message.type === 'finished') {
          held?.forEach(pass);
          if (!signal?.aborted) Object.assign(run.result, message.findings);
          return resolve();
        }
        record(run, message);
        if (message.type === 'geometry') held = message.draft && !drafts ? [] : undefined;
        if (held) held.push(message);
        else pass(message);
      };
      signal?.addEventListener('abort', () => resolve(), { signal: listening.signal });
      for (const failure of [lead.death, helpers.failure])
        failure.catch((error) => listening.signal.aborted || broken(error));
      lead.api.run(c, { threads, fields }, proxy(helpers.recruit), proxy(receive)).catch(broken);
    });
  } finally {
    listening.abort();
    stop();
  }
  run.frames = thinFrames(run);
  return run;
}

/** Names the law that a part is given. */
function withLaw<Part extends Pick<Case, 'concrete'>>(part: Part): Part {
  return { ...part, concrete: { ...part.concrete, model: modelOf(part.concrete) } };
}

function unfinished(c: Case, workers: number): Result {
  const given = givenOf(c);
  return {
    format: 1,
    version,
    status: 'cancelled',
    reason: 'The run was cancelled before the slab failed.',
    peak: null,
    firstCrack: null,
    failure: null,
    curve: [],
    release: null,
    mesh: { elements: 0, unknowns: 0, size: c.mesh.size, half: false },
    checks: { equilibrium: 0, viscousWork: 0, hourglassEnergy: 0 },
    warnings: [],
    effort: { workers, iterations: 0, factorisations: 0, seconds: {} },
    case: { ...withLaw(c), fills: c.fills.map(withLaw), ...(c.topping && { topping: withLaw(c.topping) }) },
    ...(given && { given }),
  };
}

function record(run: Run, progress: Progress): void {
  if (progress.type === 'geometry') {
    Object.assign(run, { geometry: progress.geometry, frames: [] });
    Object.assign(run.result, { mesh: progress.mesh, release: null, curve: [] });
  } else if (progress.type === 'release') run.result.release = progress.release;
  else if (progress.type === 'point') run.result.curve.push(progress.point);
  else if (progress.type === 'frame') run.frames.push(progress.frame);
}
