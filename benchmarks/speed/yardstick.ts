import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Analysis } from '../../solver/analysis.ts';
import { Behaviour } from '../../solver/elements/solids.ts';
import { Equilibrium } from '../../solver/equilibrium.ts';
import { startHelpers } from '../../solver/parallel/helpers.ts';
import type { Structure } from '../../solver/structure.ts';
import type { Precision } from '../../solver/wasm.ts';
import { loadCase } from '../../src/node/index.ts';
import { buildModel } from '../../src/model/model.ts';

const UNKNOWNS = 110_000;
const LOAD = 100_000;
const RESIDUAL = 1e-8;

/** Plain concrete on two lines of fixed nodes under a line load, so that no program pays for strands or springs. */
export interface LinearProblem {
  structure: Structure;
  loads: Map<number, number>;
}

export function linearProblem(size: number, symmetry: 'auto' | 'off'): LinearProblem {
  // This law's mesh is not tuned, so the yardstick stays the same.
  const set = { 'concrete.model': 'cdp', 'mesh.size': size, 'mesh.symmetry': symmetry };
  const { structure, rig, plan } = buildModel(loadCase('nbr-1', set));
  const { coordinates } = structure.mesh;
  const fixed = [...coordinates.keys()].filter((dof) => {
    const [x, y, z] = coordinates.subarray(dof - (dof % 3));
    const onSupport = z === 0 && (x === 0 || x === plan.length);
    return (
      (onSupport && (dof % 3 > 0 || x === 0)) ||
      (plan.half && dof % 3 === 1 && y === plan.section.outline.reduce((most, [at]) => Math.max(most, at), 0) / 2)
    );
  });
  const loads = new Map(rig.underLoad.dofs.map((dof, k) => [dof, -LOAD * rig.underLoad.weights[k]]));
  return { structure: { ...structure, extras: [], links: [], fixed }, loads };
}

/** Slab 1 at full width, on the mesh whose count of unknowns is nearest to 110,000. */
export function yardstickProblem(): LinearProblem {
  const miss = ({ structure }: LinearProblem): number => Math.abs(structure.mesh.coordinates.length - UNKNOWNS);
  return [16, 16.5, 17, 17.5, 18, 18.5, 19]
    .map((size) => linearProblem(size, 'off'))
    .reduce((a, b) => (miss(b) < miss(a) ? b : a));
}

function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** CalculiX's wall time for the problem in C3D8R elements. */
export function timeCalculix(
  { structure: { mesh, fixed, materials }, loads }: LinearProblem,
  folder: string,
  cores: number,
): number {
  const rows = (values: ArrayLike<number>, size: number, format: (value: number) => string): string[] =>
    Array.from({ length: values.length / size }, (_, i) =>
      [i + 1, ...Array.from({ length: size }, (_, k) => format(values[size * i + k]))].join(','),
    );
  const place = (dof: number): string => `${Math.floor(dof / 3) + 1},${(dof % 3) + 1}`;
  const deck = [
    ['*NODE', rows(mesh.coordinates, 3, (value) => value.toFixed(5))],
    ['*ELEMENT,TYPE=C3D8R,ELSET=SLAB', rows(mesh.hexes, 8, (node) => String(node + 1))],
    ['*BOUNDARY', fixed.map(place)],
    ['*MATERIAL,NAME=CONCRETE', '*ELASTIC', `${materials[0].E},${materials[0].poisson}`],
    ['*SOLID SECTION,ELSET=SLAB,MATERIAL=CONCRETE', '*STEP', '*STATIC'],
    ['*CLOAD', [...loads].map(([dof, force]) => `${place(dof)},${force.toFixed(5)}`), '*END STEP', ''],
  ];
  writeFileSync(join(folder, 'yardstick.inp'), deck.flat(2).join('\n'));
  const env = { ...process.env, OMP_NUM_THREADS: String(cores) };
  return seconds(() => {
    if (!execFileSync('ccx', ['yardstick'], { cwd: folder, env }).includes('Job finished'))
      throw new Error('CalculiX failed.');
  });
}

/** Orders, assembles, factorises and solves until ‖r‖ ≤ 1e-8 ‖f‖, then hands the analysis to `inspect`. */
export function solveLinear<T>(
  { structure, loads }: LinearProblem,
  threads: number,
  precision: Precision,
  inspect: (analysis: Analysis, took: number) => T,
): T {
  const start = performance.now();
  const helpers = startHelpers(threads - 1);
  try {
    const analysis = new Analysis(structure, { precision, crew: { threads, recruit: helpers.recruit } });
    analysis.solids.shared.behaviour.fill(Behaviour.elastic);
    for (const [dof, force] of loads) analysis.load[dof] = force;
    const [equilibrium, residual] = [new Equilibrium(analysis), analysis.vector()];
    const size = (vector: Float64Array): number => Math.sqrt(analysis.vectors.dot(vector, vector));
    for (let error = 1e-5, left = Infinity; left > RESIDUAL; error /= 10) {
      if (!equilibrium.seek({ error, iterations: 50 }).converged) throw new Error('The linear solve did not converge.');
      analysis.residual(residual);
      for (const dof of structure.fixed) residual[dof] = 0;
      left = size(residual) / size(analysis.load);
    }
    const found = inspect(analysis, (performance.now() - start) / 1000);
    analysis.dispose();
    return found;
  } finally {
    helpers.stop();
  }
}

/** The best of three numeric factorisations of the whole matrix. */
export function timeFactorisation(analysis: Analysis): number {
  const { seconds: phases } = analysis.stopwatch;
  return Math.min(
    ...[1, 2, 3].map(() => {
      const before = phases.factorisation;
      analysis.shared.cholesky.matrix.changed.fill(1);
      analysis.factorise();
      return phases.factorisation - before;
    }),
  );
}
