import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { show } from '../harness.ts';

export const CORES = 2;
export const REPEATS = Number(process.env.REPEATS ?? 3);

export const time = (seconds: number): string => (seconds < Infinity ? `${seconds.toFixed(2)} s` : 'stopped');

/** A folder that goes when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hollowcore-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

export function target(measure: string, measured: string, value: number, limit: number, atLeast = false): string[] {
  const verdict = (atLeast ? value >= limit : value <= limit) ? 'met' : 'MISSED';
  return [measure, measured, value.toFixed(2), `${atLeast ? '≥' : '≤'} ${limit}`, verdict];
}

export function showTargets(T: number, rows: string[][]): void {
  const machine = `${cpus()[0].model}, ${CORES} cores, Node ${process.versions.node}`;
  show(`${machine}. T, one CalculiX solve, is ${time(T)}`, ['Measure', 'Measured', 'Value', 'Target', ''], rows);
}
