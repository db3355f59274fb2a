/** The names in a run's folder. This is apart from the writing so that a folder can be checked without loading that. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { checkOutputs } from './outputs.ts';

export const SPARE_FOLDER = 'incomplete';

const NAME =
  /^(incomplete\/)?(result\.json|curve\.csv|report\.html|fields\.bin|(curve|cracks|section|layout)\.svg|paraview\/[^/]+\.(vtu|pvd))$/;

export const isRunFile = (name: string): boolean => NAME.test(name);

/** Refuses a folder that a run could not be saved in. */
export async function checkRunFolder(folder: string): Promise<void> {
  const list = async (inner: string): Promise<string[]> =>
    (await readdir(join(folder, inner)).catch(() => [])).map((name) => inner + name);
  await checkOutputs(folder, [...(await list('')), ...(await list('paraview/'))].filter(isRunFile));
}
