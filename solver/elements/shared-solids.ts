import { modelOf } from '../../materials/defaults.ts';
import { lame } from '../../materials/elasticity.ts';
import { concreteLaw } from '../../materials/laws.ts';
import { orientedConstants } from '../../materials/oriented/law.ts';
import type { ConcreteProperties } from '../../materials/types.ts';
import type { Arena } from '../parallel/arena.ts';
import { type Lists, singles, transpose } from '../sparse/graph.ts';
import type { Structure } from '../structure.ts';
import { SHAPE_SIZE } from './prism.ts';

/** The hexahedra's geometry and state, in memory that the threads share. */
export interface SharedSolids {
  materials: ConcreteProperties[];
  /** By part: what the kernels make its law from, or null if they do not hold that law. */
  constants: (Float64Array | null)[];
  coordinates: Float64Array;
  hexes: Int32Array;
  part: Int32Array;
  /** The elements of each layer. */
  layers: Lists;
  /** Whole elements with the same quadrilateral, length and material share a shape. */
  shapeOf: Int32Array;
  shapeExample: Int32Array;
  /** The share of the shape's volume that is concrete. */
  shapeShare: Float64Array;
  shapes: Float64Array;
  /** By part. */
  behaviour: Int32Array;
  /** The displacements when the parts other than the first were cast. */
  birth: Float64Array;
  /** How many numbers each element has in the next two. */
  stateSize: number;
  /** The material's state: of the last converged step, and at the displacements last evaluated. */
  committed: Float64Array;
  trial: Float64Array;
  stress: Float64Array;
  /** The share of its stiffness that the law leaves, as last evaluated and the least committed; 1 for an element that has never yielded. */
  secant: Float64Array;
  committedSecant: Float64Array;
  /** The share of its hourglass stiffness that each element had when last evaluated. */
  hourglass: Float64Array;
  /** What the matrix holds of each element: a 6 × 6, then its shares of the elastic and the hourglass stiffness. */
  assembled: Float64Array;
  /** Of the elements whose hourglass stiffness is reduced, by layer. */
  hourglassEnergy: Float64Array;
  timeStep: Float64Array;
  /** By thread. */
  workspaces: Workspace[];
}

/** The scratch of solver/kernels/solids.ts, the address of its record of addresses, and room for its laws. */
interface Workspace {
  scratch: Float64Array;
  record: number;
  heap: Float64Array;
}

const SCRATCH_SIZE = 44;
/** In numbers of eight bytes. A kernel traps at once if its objects need more. */
const HEAP_PER_LAW = 512;
export const ASSEMBLED_SIZE = 38;

/** The displacements, and the two arrays that the forces are added to (see solver/kernels/prism.ts). */
export interface SolidVectors {
  u: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export function allocateSolids(
  arena: Arena,
  { mesh, materials, crackSpacing }: Structure,
  { u, lower, upper }: SolidVectors,
  threads: number,
): SharedSolids {
  const { coordinates, hexes, hexQuad, hexLayer, hexPart, hexShare } = mesh;
  const count = hexQuad.length;
  const layers = transpose(
    singles(hexLayer),
    hexLayer.reduce((most, layer) => Math.max(most, layer + 1), 0),
  );
  const quads = hexQuad.reduce((most, quad) => Math.max(most, quad + 1), 0);
  const byLength = new Map<number, Int32Array>();
  const shapeOf = arena.ints(count);
  const examples: number[] = [];
  for (let e = 0; e < count; e++) {
    const length = Math.round(1e7 * (coordinates[3 * hexes[8 * e + 4]] - coordinates[3 * hexes[8 * e]]));
    if (!byLength.has(length)) byLength.set(length, new Int32Array(quads * materials.length));
    const known = byLength.get(length)!;
    const isWhole = !hexShare || hexShare[e] === 1;
    shapeOf[e] = (isWhole ? (known[hexPart[e] * quads + hexQuad[e]] ||= examples.push(e)) : examples.push(e)) - 1;
  }
  let widestBand = 0;
  for (const e of examples) {
    const span = (a: number, b: number, axis: number): number =>
      coordinates[3 * hexes[8 * e + a] + axis] - coordinates[3 * hexes[8 * e + b] + axis];
    const diagonal = Math.max(Math.hypot(span(2, 0, 1), span(2, 0, 2)), Math.hypot(span(3, 1, 1), span(3, 1, 2)));
    widestBand = Math.max(widestBand, Math.hypot(Math.min(crackSpacing, span(4, 0, 0)), diagonal));
  }
  const stateSize = Math.max(...materials.map((material) => concreteLaw(material).stateSize));
  const arrays = {
    coordinates: arena.floats(coordinates),
    hexes: arena.ints(hexes),
    part: arena.ints(hexPart),
    shapeOf,
    shapeExample: arena.ints(examples),
    shapeShare: arena.floats(examples.map((e) => hexShare?.[e] ?? 1)),
    shapes: arena.floats(examples.length * SHAPE_SIZE),
    behaviour: arena.ints(materials.length),
    birth: arena.floats(materials.length > 1 ? coordinates.length : 0),
    committed: arena.floats(count * stateSize),
    trial: arena.floats(count * stateSize),
    stress: arena.floats(count * 6),
    secant: arena.floats(count).fill(1),
    committedSecant: arena.floats(count).fill(1),
    hourglass: arena.floats(count).fill(1),
    assembled: arena.floats(count * ASSEMBLED_SIZE),
    hourglassEnergy: arena.floats(layers.start.length - 1),
    timeStep: arena.floats([1]),
  };
  const byLayer = arena.ints(layers.items);
  const concretes = arena.floats(materials.flatMap((material) => concreteRecord(material, crackSpacing, widestBand)));
  const workspace = (): Workspace => {
    const { coordinates, hexes, part, shapes, behaviour, birth, committed, trial, secant, committedSecant } = arrays;
    const [scratch, laws] = [arena.floats(SCRATCH_SIZE), arena.ints(materials.length)];
    // prettier-ignore
    const fields = [
      byLayer, coordinates, hexes, part, shapeOf, shapes, behaviour, concretes, birth, committed, trial, secant,
      committedSecant, arrays.hourglass, arrays.hourglassEnergy, arrays.stress, u, lower, upper, scratch, laws,
    ];
    const record = arena.ints([...fields.map((array) => array.byteOffset), stateSize]).byteOffset;
    return { scratch, record, heap: arena.floats(HEAP_PER_LAW * materials.length) };
  };
  return {
    ...arrays,
    stateSize,
    materials,
    constants: materials.map((p) => (modelOf(p) === 'oriented' ? arena.floats(orientedConstants(p)) : null)),
    layers,
    workspaces: Array.from({ length: threads }, workspace),
  };
}

/** In the order of the kernel's Concrete. */
function concreteRecord(material: ConcreteProperties, crackSpacing: number, widestBand: number): number[] {
  const { E, fc, ft } = material;
  const { lambda, mu } = lame(material);
  const { cap, cohesion, friction, inTension, inCompression } = concreteLaw(material).elasticRegion(widestBand);
  return [E, fc, ft, crackSpacing, lambda, mu, ft ** 2 / (2 * E), cap, cohesion, friction, inTension, inCompression];
}
