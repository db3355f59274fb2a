/** The runs of a calibration, and the surrogates that stand for them between the runs. */
import { mean } from '../../base/statistics.ts';
import type { StudyRun } from '../types.ts';
import type { Misfit } from './search.ts';
import { type Surrogate, correctSurrogate, fitSurrogate } from './surrogate.ts';
import type { Target } from './target.ts';

/** One set of values, run on every slab. */
export interface Trial {
  point: number[];
  /** Whether it was run on a coarser mesh. */
  scout: boolean;
  runs: StudyRun[];
  responses: (number[] | null)[];
  /** Null unless every slab found a capacity. */
  misfit: number | null;
}

export function misfitOf(targets: Target[], responses: number[][]): number {
  return Math.sqrt(mean(targets.map((target, i) => target.compare(responses[i]).squared)));
}

export function surrogateMisfit(targets: Target[], surrogates: Surrogate[]): Misfit {
  return (point) =>
    misfitOf(
      targets,
      surrogates.map((surrogate) => surrogate(point)),
    );
}

/** Those that have a misfit, the best first. */
export function ranked(trials: Trial[]): Trial[] {
  return trials.filter(({ misfit }) => misfit !== null).sort((a, b) => a.misfit! - b.misfit!);
}

/**
 * One for each slab, from its runs that found a capacity; null if they are too few. If there are scouts, they give the
 * shape and the other runs correct it.
 */
export function fitSurrogates(trials: Trial[]): Surrogate[] | null {
  const scouted = trials.some(({ scout }) => scout);
  const known = (slab: number, scouts: boolean): [points: number[][], values: number[][]] => {
    const found = trials.filter(({ responses, scout }) => responses[slab] && scout === scouts);
    return [found.map(({ point }) => point), found.map(({ responses }) => responses[slab]!)];
  };
  const shapes = trials[0].runs.map((_, slab) => known(slab, scouted));
  if (shapes.some(([points]) => points.length < trials[0].point.length + 2)) return null;
  return shapes.map((shape, slab) =>
    scouted ? correctSurrogate(fitSurrogate(...shape), ...known(slab, false)) : fitSurrogate(...shape),
  );
}

/** How far the surrogate is from each of the `best` runs when it is fitted without that one: a root mean square. */
export function surrogateError(targets: Target[], trials: Trial[], best: Trial[]): number {
  const squares = best.flatMap((trial) => {
    const surrogates = fitSurrogates(trials.filter((other) => other !== trial)) ?? [];
    return surrogates.map((surrogate, i) => targets[i].compare(surrogate(trial.point), trial.responses[i]!).squared);
  });
  return squares.length ? Math.sqrt(mean(squares)) : 0;
}
