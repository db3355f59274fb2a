import { formatTable, print, progressLine } from '../src/cli/output.ts';
import type { Case, Outcome } from '../src/index.ts';
import { folderRunner } from '../src/node/studies/runner.ts';

/** Finished runs are kept here, so a study resumes. */
const FOLDER = 'results/benchmarks';

export async function runAll(cases: Case[]): Promise<Outcome[]> {
  const line = progressLine();
  const parallel = process.env.PARALLEL ? Number(process.env.PARALLEL) : undefined;
  const outcomes = await folderRunner(FOLDER, {
    parallel,
    onProgress: ({ done, total }) => line.show(`${done} of ${total} runs`),
  })(cases);
  line.clear();
  return outcomes;
}

export function show(title: string, header: string[], rows: string[][]): void {
  print(`${formatTable({ title, header, rows })}\n`);
}

/** The capacity in kN, or why there is none. */
export function capacity({ peak, status }: Outcome): string {
  return peak?.shear.toFixed(1) ?? status;
}

export function change(outcome: Outcome, base: Outcome): string {
  if (!outcome.peak || !base.peak) return outcome.status;
  const share = 100 * (outcome.peak.shear / base.peak.shear - 1);
  return `${share < 0 ? '−' : '+'}${Math.abs(share).toFixed(1)}%`;
}
