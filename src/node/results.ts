import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { deflateSync } from 'node:zlib';
import type { FileContent } from '../base/content.ts';
import { decodeFields, FIELDS_FILE } from '../result/fields.ts';
import { badFile } from '../base/input-error.ts';
import { runFiles } from '../report/files.ts';
import type { CaseParts } from '../report/report.ts';
import { CURVE_FILE, curveCsv } from '../result/curve-csv.ts';
import { RESULT_FILE, resultJson } from '../result/json.ts';
import { parseResult } from '../result/parse.ts';
import type { Result, Run } from '../result/types.ts';
import { readInput } from './files.ts';
import { writeOutputs } from './outputs.ts';
import { isRunFile, SPARE_FOLDER } from './run-folder.ts';

const LARGEST_FIELDS = 2e9;

function holdsCapacity(folder: string): boolean {
  try {
    return parseResult(readInput(join(folder, RESULT_FILE))).status === 'complete';
  } catch {
    return false;
  }
}

/** A `partial` set of files goes beside an earlier complete result; any other takes the place of all its files. */
async function write(
  folder: string,
  result: Result,
  others: Record<string, FileContent>,
  partial: boolean,
): Promise<string> {
  const prefix = partial && holdsCapacity(folder) ? `${SPARE_FOLDER}/` : '';
  const files = Object.entries({ ...others, [CURVE_FILE]: curveCsv(result), [RESULT_FILE]: resultJson(result) });
  const outdated = (name: string): boolean => name.startsWith(prefix) && isRunFile(name);
  await writeOutputs(folder, Object.fromEntries(files.map(([name, content]) => [prefix + name, content])), outdated);
  return prefix ? join(folder, SPARE_FOLDER) : folder;
}

/**
 * Writes a run's result, curve, pictures, report and fields, and gives the folder that holds them. That is `folder`,
 * except that a cancelled run does not replace a complete one and goes into its subfolder `incomplete`.
 */
export async function saveRun(run: Run, folder: string): Promise<string> {
  return writeRun(run, folder);
}

/** The same, for a caller that may have made the case's `parts` already. */
export function writeRun(run: Run, folder: string, parts?: CaseParts): Promise<string> {
  return write(folder, run.result, runFiles(run, parts, deflateSync), run.result.status === 'cancelled');
}

/** Writes only the result and its curve, for when the rest could not be written. */
export function rescueResult(result: Result, folder: string): Promise<string> {
  return write(folder, result, {}, true);
}

/** Reads a result folder, or its result.json, with the fields if they were saved. */
export async function loadRun(path: string): Promise<Run> {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, RESULT_FILE) : path;
  if (!existsSync(file)) {
    throw badFile(path, 'There is no result here. Give a folder that `hollowcore run` wrote.');
  }
  const result = parseResult(readInput(file), file);
  const fields = join(dirname(file), FIELDS_FILE);
  if (basename(file) !== RESULT_FILE || !existsSync(fields)) return { result, geometry: null, frames: [] };
  return { result, ...decodeFields(readInput(fields, LARGEST_FIELDS), fields) };
}
