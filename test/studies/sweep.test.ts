import { expect, test } from 'vitest';
import { sweepFindings } from '../../src/studies/findings/sweep.ts';
import { grid, sweep } from '../../src/studies/sweep.ts';
import { webWidthOf } from '../../src/studies/web-width.ts';
import { boxSlab } from '../codes/slab.ts';
import { curveTo, standIn, strip } from './stand-in.ts';

const model = (c) => curveTo(c.concrete.fc + c.test.bearing);

test('runs a grid', async () => {
  const { runs, paths } = await sweep(
    strip(),
    grid({ 'concrete.fc': [40, 50], 'test.bearing': [60, 100] }),
    standIn(model),
  );
  expect(paths).toEqual(['concrete.fc', 'test.bearing']);
  expect(runs.map(({ peak }) => peak.load)).toEqual([100, 140, 110, 150]);
  expect(runs[1].values).toEqual({ 'concrete.fc': 40, 'test.bearing': 100 });
});

test('values with units are plotted as the same numbers without', async () => {
  const plot = async (values) =>
    sweepFindings(await sweep(strip(), grid({ 'test.bearing': values }), standIn(model))).plots[0];
  const [mixed, bare] = [await plot(['2 in', '7.5 cm', 100]), await plot([50.8, 75, 100])];
  expect([mixed.name, mixed.svg]).toEqual(['capacity-1', bare.svg]);
});

test('defaults follow the value that varies', async () => {
  const runner = standIn(model);
  await sweep(strip({ concrete: { fc: 48 } }), [{ 'concrete.fc': 35, 'mesh.size': 25 }], runner);
  expect(runner.calls[0].concrete.ft).toBeCloseTo(0.7 * 0.3 * 27 ** (2 / 3), 2);
  expect(runner.calls[0].mesh.lengthwise).toBe(25);
});

test('a variant that makes no slab is recorded, but a wrong path is refused', async () => {
  const { runs, warnings } = await sweep(strip(), grid({ 'test.shearSpan': [500, 9000] }), standIn(model));
  expect(runs[1]).toMatchObject({ status: 'invalid', peak: null, reason: expect.stringContaining('shearSpan') });
  expect(warnings[0]).toContain('1 of 2');
  await expect(sweep(strip(), grid({ 'test.baering': [50, 60] }), standIn(model))).rejects.toThrow(/baering/);
});

test("the runs' own warnings are the study's too, each kind once", async () => {
  const warnings = [['A mesh of 40 mm.'], [], ['Cracks of 0.03 mm.', 'A mesh of 52.5 mm.']];
  const runner = async (cases) => (await standIn(model)(cases)).map((run, i) => ({ ...run, warnings: warnings[i] }));
  expect((await sweep(strip(), grid({ 'concrete.fc': [40, 45, 50] }), runner)).warnings).toEqual([
    'In 2 of 3 runs: A mesh of 40 mm.',
    'In 1 of 3 runs: Cracks of 0.03 mm.',
  ]);
});

test('a grid too large is refused before it is made', () => {
  const many = Array.from({ length: 1000 }, (_, i) => i);
  expect(() => grid({ a: many, b: many, c: many })).toThrow(/1000000000 runs/);
});

test.each([
  ['cores', strip(), [30, 50]],
  ['an outline', () => boxSlab(), [270, 330]],
])('the web width of %s can vary', async (_, source, widths) => {
  const runner = standIn(model);
  await sweep(source, grid({ 'section.webWidth': widths }), runner);
  expect(runner.calls.map(webWidthOf)).toEqual(widths.map((width) => expect.closeTo(width, 3)));
});
