import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { joinBytes } from '../../src/base/content.ts';
import { paraviewFiles } from '../../src/export/vtu.ts';
import { blockRun } from '../drawings/block.ts';
import { canUse } from '../outside.ts';

const python = ['/usr/bin/python3', 'python3'].find((path) => spawnSync(path, ['-c', 'import meshio']).status === 0);

const READER = `
import json, meshio, xml.etree.ElementTree as xml
def read(entry):
    mesh = meshio.read(entry.get('file'))
    data = {**mesh.point_data, **{name: blocks[0] for name, blocks in mesh.cell_data.items()}, **mesh.field_data}
    data.update(points=mesh.points, cells=mesh.cells[0].data)
    return {'time': float(entry.get('timestep')), 'type': mesh.cells[0].type, **{k: v.ravel().tolist() for k, v in data.items()}}
print(json.dumps([read(entry) for entry in xml.parse('fields.pvd').iter('DataSet')]))
`;

test.runIf(canUse('python3-meshio', python))('meshio reads back every grid that the collection lists', () => {
  const { result, geometry, frames } = blockRun();
  const cwd = mkdtempSync(join(tmpdir(), 'hollowcore-vtu-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, data] of Object.entries(paraviewFiles(result, geometry, frames, deflateSync)))
    writeFileSync(join(cwd, name), joinBytes(data));
  const grids = JSON.parse(execFileSync(python, ['-c', READER], { cwd, encoding: 'utf8' }));

  expect(grids.map(({ time }) => time)).toEqual([0, 0, 2, 2, 2.5, 2.5]);
  expect(grids[2]).toMatchObject({ complete: [1], settled: [1], shear: [87.6] });
  const [concrete, strands] = grids.slice(4);
  expect(concrete).toMatchObject({
    type: 'hexahedron',
    points: [...geometry.nodes],
    cells: [...geometry.hexes],
    settled: [0],
  });
  expect(concrete.shear).toBeUndefined();
  for (const name of ['displacement', 'tensileDamage', 'crackWidth', 'crackNormal', 'plasticStrain', 'stress']) {
    expect(concrete[name]).toEqual([...frames[2][name]]);
  }
  expect(strands).toMatchObject({
    type: 'line',
    strandStress: [...frames[2].strandStress],
    strandSlip: [...frames[2].strandSlip],
  });
});
