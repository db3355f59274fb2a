import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { lstat, mkdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bytePieces, type FileContent } from '../formats/content.ts';
import { InputError } from '../input-error.ts';

const LARGEST_INPUT = 50e6;
/** Files written at a time. */
const WRITERS = 4;
/** In each output folder: the files that hollowcore wrote there, with a digest of each. */
const RECORD = '.hollowcore.json';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  ENOTDIR: 'Part of this path is a file, not a folder. Choose another path.',
  EEXIST: 'Part of this path is a file, not a folder. Choose another path.',
  EACCES: 'Permission is denied. Change the permissions or choose another place.',
  EPERM: 'Permission is denied, or another program has the file open. Close it or choose another place.',
  EBUSY: 'Another program has the file open. Close it.',
  EROFS: 'The disk is read-only. Choose another place.',
  ENOSPC: 'The disk is full. Free some space or choose another place.',
  EDQUOT: 'The disk quota is used up. Free some space or choose another place.',
  EFBIG: 'The file is larger than the system allows. Choose another place.',
  ENAMETOOLONG: 'The name is too long. Choose a shorter one.',
};

/** Why the system refused, and the remedy. */
export function fileFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

const refusal = (path: string, message: string): InputError => new InputError([{ field: '', message }], path);

/** A path inside the installed package, whether this runs from the sources or from dist. */
export function packagePath(...parts: string[]): string {
  const above = fileURLToPath(new URL('../..', import.meta.url));
  return join(existsSync(join(above, 'examples')) ? above : dirname(above), ...parts);
}

/** The bytes of a user's file. */
export function readInput(path: string, largest = LARGEST_INPUT): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.size <= largest && !stats.isCharacterDevice()) return readFileSync(path);
  } catch (error) {
    throw refusal(path, fileFault(error));
  }
  throw refusal(path, `This is not a file of at most ${largest / 1e6} MB. Check that it is the right one.`);
}

/** Writes every file under a temporary name before any takes its place, so that a failure leaves the old ones whole. */
async function replaceTogether(files: [path: string, content: FileContent][]): Promise<void> {
  const drafts = files.map(([path]) => join(dirname(path), `.${randomUUID()}.tmp`));
  const attempt = (path: string, step: Promise<unknown>): Promise<unknown> =>
    step.catch((cause) => {
      throw new WriteError(`${path} could not be written. ${fileFault(cause)}`, { cause });
    });
  const pending = files.entries();
  const writers = Array.from({ length: WRITERS }, async () => {
    for (const [i, [path, content]] of pending) {
      await attempt(path, mkdir(dirname(path), { recursive: true }));
      await attempt(path, writeFile(drafts[i], bytePieces(content)));
    }
  });
  try {
    await Promise.all(writers);
    for (const [i, [path]] of files.entries()) await attempt(path, rename(drafts[i], path));
  } catch (error) {
    await Promise.allSettled(writers);
    await Promise.allSettled(drafts.map((draft) => rm(draft)));
    throw error;
  }
}

/** The system refused a write. */
export class WriteError extends Error {
  override readonly name = 'WriteError';
}

/** Replaces a file in one step, making its folders. For files whose names are the program's own. */
export function writeAtomically(path: string, content: FileContent): Promise<void> {
  return replaceTogether([[path, content]]);
}

const digest = (content: FileContent): string =>
  bytePieces(content)
    .reduce((hash, piece) => hash.update(piece), createHash('sha1'))
    .digest('hex');

async function readRecord(folder: string): Promise<Map<string, string>> {
  try {
    const entries = Object.entries<string>(JSON.parse(await readFile(join(folder, RECORD), 'utf8')).files);
    return new Map(entries.filter(([name]) => !isAbsolute(name) && !name.split(/[/\\]/).includes('..')));
  } catch {
    return new Map();
  }
}

/** Whether the path is free, or holds what hollowcore wrote, unchanged. */
async function isReplaceable(folder: string, name: string, record: Map<string, string>): Promise<boolean> {
  const stats = await lstat(join(folder, name)).catch(() => undefined);
  return (
    !stats || (stats.isFile() && record.has(name) && record.get(name) === digest([await readFile(join(folder, name))]))
  );
}

async function checkReplaceable(folder: string, names: string[], record: Map<string, string>): Promise<void> {
  for (const name of names) {
    if (await isReplaceable(folder, name, record)) continue;
    const why = record.has(name) ? 'has been changed since hollowcore wrote it' : 'was not written by hollowcore';
    throw refusal(join(folder, name), `This ${why}, so it will not be replaced. Move it, or write somewhere else.`);
  }
}

/** Refuses, before any work is done, a folder that cannot be written or that has other people's files by these names. */
export async function checkOutputs(folder: string, names: string[]): Promise<void> {
  const probe = join(folder, `.${randomUUID()}.tmp`);
  let made: string | undefined;
  try {
    made = await mkdir(resolve(folder), { recursive: true });
    await writeFile(probe, 'probe');
  } catch (error) {
    throw refusal(folder, `Results cannot be written here. ${fileFault(error)}`);
  } finally {
    await rm(probe).catch(() => {});
    for (let at = resolve(folder); made && at.length >= made.length; at = dirname(at)) await rmdir(at).catch(() => {});
  }
  await checkReplaceable(folder, names, await readRecord(folder));
}

/**
 * Writes files, named by paths with forward slashes, into a user's folder: all or none, and never over a file that
 * hollowcore did not write. Its own earlier files that are `outdated` and not written again are removed.
 */
export async function writeOutputs(
  folder: string,
  files: Record<string, FileContent>,
  outdated?: (name: string) => boolean,
): Promise<void> {
  const record = await readRecord(folder);
  await checkReplaceable(folder, Object.keys(files), record);
  const stale: string[] = [];
  for (const name of record.keys()) {
    if (name in files || !outdated?.(name) || !(await isReplaceable(folder, name, record))) continue;
    stale.push(name);
    record.delete(name);
  }
  for (const [name, content] of Object.entries(files)) record.set(name, digest(content));
  const all = { ...files, [RECORD]: JSON.stringify({ format: 1, files: Object.fromEntries(record) }) };
  await replaceTogether(Object.entries(all).map(([name, content]) => [join(folder, name), content]));
  for (const name of stale) {
    await rm(join(folder, name), { force: true });
    for (let inner = dirname(name); inner !== '.'; inner = dirname(inner))
      await rmdir(join(folder, inner)).catch(() => {});
  }
}

/** Writes one file that the user named, never over a file that hollowcore did not write. */
export function writeOutput(path: string, content: FileContent): Promise<void> {
  return writeOutputs(dirname(path), { [basename(path)]: content });
}
