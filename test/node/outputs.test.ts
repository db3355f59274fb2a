import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadCase } from '../../src/node/cases.ts';
import { checkOutputs, writeOutputs } from '../../src/node/outputs.ts';

vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const writeFile = async (path, content) => {
    await fs.writeFile(path, content);
    if (readFileSync(path, 'utf8') === 'too much') throw Object.assign(new Error(), { code: 'ENOSPC' });
  };
  return { ...fs, writeFile };
});

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'hollowcore-'))));
afterEach(() => rmSync(folder, { recursive: true }));
const read = (name) => readFileSync(join(folder, name), 'utf8');

function curveFile() {
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data', 'c.csv'), 'displacement,load\n0,0\n2,90');
  return join(folder, 'data', 'c.csv');
}

test('its own files are replaced, and outdated ones removed', async () => {
  await writeOutputs(folder, { a: '1', 'b/c': '1', kept: '1' });
  await writeOutputs(folder, { a: '2' }, (name) => name !== 'kept');
  expect([read('a'), existsSync(join(folder, 'b/c')), read('kept')]).toEqual(['2', false, '1']);
});

test("a user's file is neither replaced nor removed, even if it began as ours", async () => {
  await writeOutputs(folder, { edited: 'ours' });
  for (const name of ['edited', 'theirs']) {
    writeFileSync(join(folder, name), 'mine');
    await expect(checkOutputs(folder, [name])).rejects.toThrow('will not be replaced');
    await expect(writeOutputs(folder, { [name]: 'ours' })).rejects.toThrow('will not be replaced');
    await writeOutputs(folder, { other: '' }, () => true);
    expect(read(name)).toBe('mine');
  }
});

test('a full disk leaves the earlier files whole, and no drafts', async () => {
  await writeOutputs(folder, { a: '1', b: '1' });
  await expect(writeOutputs(folder, { a: '2', b: 'too much' })).rejects.toThrow('The disk is full');
  expect([read('a'), read('b'), readdirSync(folder).sort()]).toEqual(['1', '1', ['.hollowcore.json', 'a', 'b']]);
});

test('checking a folder leaves nothing behind', async () => {
  await checkOutputs(join(folder, 'a', 'b'), ['c']);
  expect(readdirSync(folder)).toEqual([]);
});

test('a file that is set is found from the working folder', () => {
  expect(loadCase('nbr-1', { 'measured.curve': relative('.', curveFile()) }).measured.curve).toHaveLength(2);
});

test('a case finds its files beside it, with either kind of slash', () => {
  curveFile();
  writeFileSync(join(folder, 'a.yaml'), `${readFileSync('examples/beam.yaml')}measured:\n  curve: data\\c.csv`);
  expect(loadCase(join(folder, 'a.yaml')).measured.curve[1]).toEqual({ displacement: 2, load: 90 });
  expect(() => loadCase(join(folder, 'a.yaml'), { 'measured.curve': 'no.csv' })).toThrow(
    /measured.curve: .*no.csv: There is no such file/,
  );
});
