import { cpSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../src/base/version.ts';
import { MAIN, node, scratchFolder } from './hollowcore.ts';

const folder = scratchFolder();

test('V8 accepts the code cache that the build made', async () => {
  const script = `
    const [source, cachedData] = ['command.js', 'command.cache'].map((name) => fs.readFileSync(name));
    new vm.Script(String(source), { cachedData }).cachedDataRejected`;
  expect((await node(dirname(MAIN), ['-p', script])).stdout).toBe('false\n');
});

test('the command starts with a cache that V8 refuses, as one from another Node is', async () => {
  cpSync(dirname(MAIN), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'command.cache'), 'not a cache of this version'.repeat(10));
  expect(await node(folder, ['main.js', '--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});
