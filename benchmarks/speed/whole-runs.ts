import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { launchChromium } from '../../scripts/chromium.js';
import { sum } from '../../src/base/statistics.ts';
import { type Case, type Result, simulate } from '../../src/index.ts';
import { serveApp } from '../../src/node/serve.ts';

/** A module that writes the process's peak memory to a file as it ends. The pipes of one that is stopped are closed. */
const reportMemory = (file: string): string =>
  `data:text/javascript,${encodeURIComponent(
    `process.on('exit', () => process.getBuiltinModule('node:fs').writeFileSync(${JSON.stringify(file)}, String(process.resourceUsage().maxRSS)))`,
  )}`;

export interface WholeRun<Json = Result> {
  seconds: number;
  /** Bytes: the most that the process held, and all that it wrote. */
  memory: number;
  written: number;
  result: Json;
}

/** The built command, from its start to its exit, with every file written. */
export function runCommand<Json = Result>(folder: string, ...command: string[]): WholeRun<Json> {
  return runAtMost<Json>(undefined, folder, ...command) as WholeRun<Json>;
}

/** The same, but stopped after so many seconds. It has then no result, and its time is infinite. */
export function runAtMost<Json>(most: number | undefined, folder: string, ...command: string[]): WholeRun<Json | null> {
  const out = mkdtempSync(join(folder, 'run'));
  const memory = `${out}.memory`;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    ['--import', reportMemory(memory), 'dist/src/cli/main.js', ...command, '--json', '--out', out],
    { encoding: 'utf8', maxBuffer: Infinity, timeout: most && Math.round(1000 * most) },
  );
  const stopped = (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
  const seconds = stopped ? Infinity : (performance.now() - start) / 1000;
  if (status !== 0 && !stopped) throw new Error(`${command.join(' ')} did not finish:\n${stderr}`);
  const files = readdirSync(out, { recursive: true, encoding: 'utf8' });
  const written = sum(files, (name) => statSync(join(out, name)).size);
  rmSync(out, { recursive: true });
  return {
    seconds,
    memory: 1024 * Number(readFileSync(memory, 'utf8')),
    written,
    result: stopped ? null : JSON.parse(stdout),
  };
}

/** The least time of `simulate` in this process and in a page, taking turns. */
export async function compareWithChromium(
  c: Case,
  workers: number,
  repeats: number,
  folder: string,
): Promise<{ node: number; chromium: number }> {
  const app = join(folder, 'page');
  mkdirSync(app);
  writeFileSync(join(app, 'index.html'), '<!doctype html><script src="page.js"></script>');
  await build({
    entryPoints: ['src/simulation/simulate.ts'],
    bundle: true,
    globalName: 'hollowcore',
    outfile: join(app, 'page.js'),
  });
  const [server, browser] = await Promise.all([serveApp({ app }), launchChromium()]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const runs = {
      node: async (): Promise<Result> => (await simulate(c, { workers })).result,
      chromium: (): Promise<Result> =>
        page.evaluate(`hollowcore.simulate(${JSON.stringify(c)}, { workers: ${workers} }).then((run) => run.result)`),
    };
    const best = { node: Infinity, chromium: Infinity };
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const where of ['node', 'chromium'] as const) {
        const start = performance.now();
        const { status, effort } = await runs[where]();
        if (status !== 'complete' || effort.workers !== workers)
          throw new Error(`The run in ${where} is not comparable.`);
        best[where] = Math.min(best[where], (performance.now() - start) / 1000);
      }
    }
    return best;
  } finally {
    await Promise.all([server.close(), browser.close()]);
  }
}
