import { runNarrator } from '../src/report/progress.ts';
import type { Case } from '../src/case/types.ts';
import type { Trace } from '../src/drawings/state.ts';
import type { Progress, Result, Run } from '../src/result/types.ts';
import { simulate, SimulationError } from '../src/simulation/simulate.ts';
import { paced } from './dom.ts';
import { job } from './job.ts';
import { Topic } from './topic.ts';

/** A run that the app shows. It has no result while it goes on. */
export interface Entry extends Omit<Run, 'result'> {
  trace: Trace;
  result?: Result;
  /** Tells it from the others. */
  label: string;
}

/** The runs that are open. */
class Runs {
  readonly changed = new Topic();
  entries: Entry[] = [];
  current: Entry | undefined;

  add({ result, geometry, frames }: Run): void {
    this.insert({ trace: result, result, geometry, frames });
  }

  choose(entry: Entry | undefined): void {
    this.current = entry;
    this.changed.announce();
  }

  close(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
    this.choose(this.current === entry ? this.entries.at(-1) : this.current);
  }

  /** Simulates a case as part of the current job, showing each step as it comes. */
  async simulate(c: Case, signal: AbortSignal): Promise<void> {
    const trace: Trace = { case: c, curve: [], peak: null, firstCrack: null, status: 'running' };
    const entry = this.insert({ trace, geometry: null, frames: [] });
    const narrate = runNarrator();
    // Drawing shares the cores with the solver.
    const announce = paced(() => this.changed.announce());
    const onProgress = (progress: Progress): void => {
      if (progress.type === 'geometry') entry.geometry = progress.geometry;
      else if (progress.type === 'point') trace.curve.push(progress.point);
      else if (progress.type === 'frame') entry.frames.push(progress.frame);
      job.report(narrate(progress));
      announce();
    };
    const finish = (run: Run): void => {
      Object.assign(entry, run, { trace: run.result });
      this.changed.announce();
    };
    try {
      finish(await simulate(c, { onProgress, signal }));
    } catch (error) {
      if (error instanceof SimulationError) finish(error.run);
      else this.close(entry);
      throw error;
    }
  }

  private insert(run: Omit<Entry, 'label'>): Entry {
    const { name } = run.trace.case;
    let label = name;
    for (let n = 2; this.entries.some((other) => other.label === label); n++) label = `${name} (${n})`;
    const entry = { ...run, label };
    this.entries.push(entry);
    this.choose(entry);
    return entry;
  }
}

export const runs = new Runs();
