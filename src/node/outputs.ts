/** Writes into users' folders without harming what is there. */
import { createHash, randomUUID } from 'node:crypto';
import { lstat, mkdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { bytePieces, joinBytes, type FileContent } from '../base/content.ts';
import { badFile } from '../base/input-error.ts';
import { remember } from '../base/remember.ts';
import { fileFault } from './files.ts';

/** Files written at a time. */
const WRITERS = 4;
/** In each output folder: the files that hollowcore wrote there, with a digest of each. */
const RECORD = '.hollowcore.json';

/** Each write is a round trip to another thread, so small pieces are joined up to about this many bytes. */
const BATCH = 2 ** 19;

function batches(content: FileContent): Uint8Array[] {
  const groups: Uint8Array[][] = [];
  let size = Infinity;
  for (const piece of bytePieces(content)) {
    if (size + piece.length > BATCH) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)!.push(piece);
    size += piece.length;
  }
  return groups.map((pieces) => (pieces.length === 1 ? pieces[0] : joinBytes(pieces)));
}

/** Writes every file under a temporary name before any takes its place, so that a failure leaves the old ones whole. */
async function replaceTogether(files: [path: string, content: FileContent][]): Promise<void> {
  const drafts = files.map(([path]) => join(dirname(path), `.${randomUUID()}.tmp`));
  const attempt = (path: string, step: Promise<unknown>): Promise<unknown> =>
    step.catch((cause) => {
      throw new Error(`${path} could not be written. ${fileFault(cause)}`, { cause });
    });
  const makeFolder = remember((folder: string) => mkdir(folder, { recursive: true }));
  const pending = files.entries();
  const writers = Array.from({ length: WRITERS }, async () => {
    for (const [i, [path, content]] of pending) {
      await attempt(path, makeFolder(dirname(path)));
      await attempt(path, writeFile(drafts[i], batches(content)));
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
    throw badFile(join(folder, name), `This ${why}, so it will not be replaced. Move it, or write somewhere else.`);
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
    throw badFile(folder, `Results cannot be written here. ${fileFault(error)}`);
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
