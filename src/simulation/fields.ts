import { overallDepth } from '../case/derived.ts';
import { combine } from '../../solver/structure.ts';
import type { Frame, Geometry } from '../result/types.ts';
import type { Model } from '../model/model.ts';
import { SAME } from '../model/plan.ts';
import type { Specimen } from './specimen.ts';

/** The corners of a hexahedron's mirror image, so that they still run anticlockwise. */
const MIRRORED_CORNERS = [0, 3, 2, 1, 4, 7, 6, 5];
const SCALAR = [1];
const VECTOR = [1, -1, 1];
const TENSOR = [1, 1, 1, -1, -1, 1];

/** The values of the modelled items, then those of the `mirrored` ones with these signs on their components. */
function unfold(values: ArrayLike<number>, signs: number[], mirrored: Int32Array): Float32Array {
  const size = signs.length;
  const whole = new Float32Array(values.length + size * mirrored.length);
  whole.set(values);
  for (let i = 0, at = values.length; i < mirrored.length; i++) {
    for (let k = 0; k < size; k++) whole[at++] = signs[k] * whole[size * mirrored[i] + k];
  }
  return whole;
}

/** Turns the state of a model, which may be half a slab, into fields over the whole slab. */
export class Fields {
  readonly geometry: Geometry;
  /** The items that have a mirror image apart from themselves. */
  private readonly mirrored: Record<'nodes' | 'hexes' | 'strandNodes' | 'segments', Int32Array>;

  constructor(model: Model) {
    const { mesh, strands, rig, plan } = model;
    const { width } = model.case.section;
    const offMiddle = (count: number, y: (i: number) => number): Int32Array =>
      new Int32Array(plan.half ? count : 0).map((_, i) => i).filter((i) => y(i) < width / 2 - SAME);
    const strandNodes = strands.flatMap(({ x, y, row }) => x.flatMap((at) => [at, y, row.z]));
    const segments: number[] = [];
    strands.reduce((first, { x }) => {
      for (let i = 1; i < x.length; i++) segments.push(first + i - 1, first + i);
      return first + x.length;
    }, 0);
    const mirrored = (this.mirrored = {
      nodes: offMiddle(mesh.coordinates.length / 3, (node) => mesh.coordinates[3 * node + 1]),
      hexes: offMiddle(mesh.hexPart.length, () => 0),
      strandNodes: offMiddle(strandNodes.length / 3, (node) => strandNodes[3 * node + 1]),
      segments: offMiddle(segments.length / 2, (segment) => strandNodes[3 * segments[2 * segment] + 1]),
    });
    const places = (coordinates: ArrayLike<number>, images: Int32Array): Float32Array => {
      const whole = unfold(coordinates, VECTOR, images);
      for (let i = coordinates.length + 1; i < whole.length; i += 3) whole[i] += width;
      return whole;
    };
    const cells = (
      own: ArrayLike<number>,
      order: number[],
      images: Int32Array,
      nodes: number,
      nodeImages: Int32Array,
    ): Int32Array => {
      const imageOf = new Int32Array(nodes).map((_, node) => node);
      nodeImages.forEach((node, i) => (imageOf[node] = nodes + i));
      const whole = new Int32Array(own.length + order.length * images.length);
      whole.set(own);
      for (let i = 0, at = own.length; i < images.length; i++) {
        for (const corner of order) whole[at++] = imageOf[own[order.length * images[i] + corner]];
      }
      return whole;
    };
    const top = overallDepth(model.case);
    this.geometry = {
      nodes: places(mesh.coordinates, mirrored.nodes),
      hexes: cells(mesh.hexes, MIRRORED_CORNERS, mirrored.hexes, mesh.coordinates.length / 3, mirrored.nodes),
      parts: new Uint8Array(unfold(mesh.hexPart, SCALAR, mirrored.hexes)),
      strandNodes: places(strandNodes, mirrored.strandNodes),
      strandSegments: cells(segments, [0, 1], mirrored.segments, strandNodes.length / 3, mirrored.strandNodes),
      webs: model.webs.map(({ from, to, y }) => ({ from, to, y })),
      contacts: [
        ...[rig.near, rig.far].map(({ x, y }) => ({ kind: 'support' as const, x, y, z: 0 })),
        ...rig.loaded.map(({ x, y }) => ({ kind: 'load' as const, x, y, z: top })),
      ],
    };
  }

  /** The state last committed. */
  frame({ analysis, model }: Specimen, step: number, settled: boolean): Frame {
    const { u, links, solids } = analysis;
    const { stress } = solids.shared;
    const { nodes, hexes, strandNodes, segments } = this.mirrored;
    const [tensile, compressive, width, plastic] = [1, 2, 3, 4].map(() => new Float32Array(solids.count));
    const normal = new Float32Array(3 * solids.count);
    for (let e = 0; e < solids.count; e++) {
      const point = solids.report(e);
      if (!point) continue;
      tensile[e] = point.tensileDamage;
      compressive[e] = point.compressiveDamage;
      width[e] = point.width;
      plastic[e] = solids.plasticStrain(e);
      if (point.width > 0) normal.set(point.normal, 3 * e);
    }
    const strandDisplacement = model.strands.flatMap(({ dofs, hosts, share }) =>
      dofs.flatMap((dof, i) => [
        u[dof],
        share < 1 ? 0 : combine(hosts[i], u.subarray(1)),
        combine(hosts[i], u.subarray(2)),
      ]),
    );
    return {
      step,
      settled,
      displacement: unfold(u.subarray(0, model.mesh.coordinates.length), VECTOR, nodes),
      tensileDamage: unfold(tensile, SCALAR, hexes),
      compressiveDamage: unfold(compressive, SCALAR, hexes),
      crackWidth: unfold(width, SCALAR, hexes),
      crackNormal: unfold(normal, VECTOR, hexes),
      plasticStrain: unfold(plastic, SCALAR, hexes),
      stress: unfold(stress, TENSOR, hexes),
      strandStress: unfold(
        model.strands.flatMap((piece) => piece.segments.map((link) => links.stress[link])),
        SCALAR,
        segments,
      ),
      strandSlip: unfold(
        model.strands.flatMap((piece) => piece.bonds.map((link) => links.strain[link])),
        SCALAR,
        strandNodes,
      ),
      strandDisplacement: unfold(strandDisplacement, VECTOR, strandNodes),
    };
  }
}
