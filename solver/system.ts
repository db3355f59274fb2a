import { type SharedSolids, type SolidVectors, allocateSolids } from './elements/shared-solids.ts';
import { Solids } from './elements/solids.ts';
import type { Arena } from './parallel/arena.ts';
import { CONTROL_WORDS, Team } from './parallel/team.ts';
import { Cholesky, type SharedCholesky, allocateCholesky } from './sparse/cholesky.ts';
import { type Graph, IntList, buildGraph } from './sparse/graph.ts';
import { Assembler, type BlockScratch, allocateBlock } from './sparse/matrix.ts';
import { type Structure, countUnknowns } from './structure.ts';
import { type SharedVectors, Vectors, allocateVectors } from './vectors.ts';
import { type Precision, loadKernels } from './wasm.ts';

/** An element has 24 unknowns, and its kernel needs some room after their block. */
const ELEMENT_BLOCK = 27;

/** Everything that the threads share, in a form that can be posted to them. */
export interface SharedSystem extends SolidVectors {
  memory: WebAssembly.Memory;
  precision: Precision;
  threads: number;
  control: Int32Array;
  cholesky: SharedCholesky;
  solids: SharedSolids;
  vectors: SharedVectors;
  blocks: BlockScratch[];
}

function structureGraph(structure: Structure): Graph {
  const { mesh, extras, fixed, links, wideLink } = structure;
  const nodeDofs = mesh.coordinates.length;
  const vertex = (dof: number): number => (dof < nodeDofs ? Math.floor(dof / 3) : dof - (2 * nodeDofs) / 3);
  const vertexOf = new Int32Array(countUnknowns(structure)).map((_, dof) => vertex(dof));
  for (const dof of fixed) vertexOf[dof] = -1;
  const [start, items] = [new IntList(), new IntList(mesh.hexes)];
  for (let k = 0; k < mesh.hexes.length; k += 8) start.push(k);
  links.forEach(({ dofs }, i) => {
    start.push(items.length);
    if (i !== wideLink) for (const dof of dofs) items.push(vertex(dof));
  });
  start.push(items.length);
  const coordinates = new Float64Array(nodeDofs + extras.length);
  coordinates.set(mesh.coordinates);
  coordinates.set(extras, nodeDofs);
  return buildGraph({ start: start.view(), items: items.view() }, vertexOf, coordinates);
}

export function allocateSystem(
  arena: Arena,
  structure: Structure,
  precision: Precision,
  threads: number,
): SharedSystem {
  const dofCount = countUnknowns(structure);
  const vectors = allocateVectors(arena, dofCount);
  const largestBlock = structure.links.reduce(
    (most, { dofs }, i) => (i === structure.wideLink ? most : Math.max(most, dofs.length)),
    ELEMENT_BLOCK,
  );
  const fields = {
    u: arena.floats(vectors.length),
    lower: arena.floats(vectors.length),
    upper: arena.floats(vectors.length),
  };
  return {
    ...fields,
    memory: arena.memory,
    precision,
    threads,
    control: arena.ints(CONTROL_WORDS),
    cholesky: allocateCholesky(arena, structureGraph(structure), { dofCount, precision, threads }),
    solids: allocateSolids(arena, structure, fields, threads),
    vectors,
    blocks: Array.from({ length: threads }, () => allocateBlock(arena, largestBlock)),
  };
}

/** One thread's view of the work that is done in parallel. */
export class System {
  readonly team: Team;
  readonly assembler: Assembler;
  readonly cholesky: Cholesky;
  readonly solids: Solids;
  readonly vectors: Vectors;

  constructor(shared: SharedSystem, rank: number) {
    const kernels = loadKernels(shared.memory, shared.precision);
    this.team = new Team(shared.control, rank, shared.threads);
    this.assembler = new Assembler(shared.cholesky.matrix, shared.blocks[rank], kernels);
    this.cholesky = new Cholesky(shared.cholesky, kernels, this.team);
    this.solids = new Solids(shared.solids, this.assembler, kernels, this.team);
    this.vectors = new Vectors(shared.vectors, kernels, this.team);
  }
}
