import { type Elasticity, lame } from '../../materials/elasticity.ts';
import { type ConcreteLaw, PointReport } from '../../materials/law.ts';
import { concreteLaw } from '../../materials/laws.ts';
import type { BandWidth } from '../../materials/point.ts';
import type { Team } from '../parallel/team.ts';
import type { Assembler } from '../sparse/matrix.ts';
import type { Kernels } from '../wasm.ts';
import { isNear } from './moduli.ts';
import { SHAPE_SIZE, Shape, computeShape } from './prism.ts';
import { ASSEMBLED_SIZE, type SharedSolids } from './shared-solids.ts';

/** How a part responds. A part that is `absent` is not yet cast: it follows the rest and carries next to nothing. */
export const Behaviour = { nonlinear: 0, elastic: 1, absent: 2 } as const;

const ABSENT_STIFFNESS = 1e-4;
/** An element is assembled again when its stiffness against some strain has changed by this share. */
const STALE = 0.1;
const SHAPES_PER_TASK = 128;

/** The hexahedra of a structure. Threads take a layer at a time. */
export class Solids implements BandWidth {
  readonly shared: SharedSolids;
  readonly laws: ConcreteLaw[];
  readonly computeShapes: () => void;
  /** Finds the trial state at `u` and adds the elements' forces. */
  readonly evaluate: () => void;
  /** Brings the matrix up to date with the elements' secant stiffness. */
  readonly assemble: () => void;
  private readonly kernels: Kernels;
  private readonly elasticity: Elasticity[];
  private readonly record: number;
  /** Of the element that the kernel last measured. */
  private readonly strain: Float64Array;
  private readonly stress: Float64Array;
  /** Room for the hourglass amplitudes. */
  private readonly modes: Float64Array;
  /** 6 × 6, for the kernel that makes an element's stiffness. */
  private readonly moduli: Float64Array;
  private readonly shown = new PointReport();
  private current = 0;

  constructor(shared: SharedSolids, assembler: Assembler, kernels: Kernels, team: Team) {
    this.shared = shared;
    this.kernels = kernels;
    this.laws = shared.materials.map(concreteLaw);
    this.elasticity = shared.materials.map(lame);
    const { scratch, record, heap } = shared.workspaces[team.rank];
    this.record = record;
    kernels.useHeap(heap.byteOffset, heap.byteLength);
    shared.constants.forEach((given, part) => given && kernels.makeOrientedLaw(record, part, given.byteOffset));
    [this.strain, this.stress, this.modes] = [0, 6, 12].map((at) => scratch.subarray(at, at + 6));
    this.moduli = scratch.subarray(0, 36);
    const layers = shared.layers.start.length - 1;
    this.computeShapes = team.job(Math.ceil(shared.shapeExample.length / SHAPES_PER_TASK), (task) =>
      this.shapeBatch(task),
    );
    this.evaluate = team.spread(layers, (layer) => this.evaluateLayer(layer));
    // Neighbouring layers share nodes, so the even ones go first and then the odd.
    const turns = [0, 1].map((odd) =>
      team.job((layers + 1 - odd) >> 1, (task) => this.assembleLayer(2 * task + odd, assembler)),
    );
    this.assemble = () => turns.forEach((turn) => turn());
  }

  get count(): number {
    return this.shared.part.length;
  }

  volume(e: number): number {
    return this.shared.shapes[this.shared.shapeOf[e] * SHAPE_SIZE + Shape.volume];
  }

  /** The mean strain of element e under displacements in the arena. The array is reused. */
  strainOf(e: number, u: Float64Array): Float64Array {
    const { shapes, shapeOf, hexes } = this.shared;
    const shape = shapes.byteOffset + 8 * SHAPE_SIZE * shapeOf[e];
    this.kernels.deform(shape, hexes.byteOffset + 32 * e, u.byteOffset, this.strain.byteOffset, this.modes.byteOffset);
    return this.strain;
  }

  /** Of the element being evaluated. */
  extent(nx: number, ny: number, nz: number): number {
    return this.kernels.extent(this.record, this.current, nx, ny, nz);
  }

  /** What element e shows when last committed or, if `trial`, last evaluated; null if it has never yielded. It is reused. */
  report(e: number, trial = false): PointReport | null {
    const { shared, shown } = this;
    if ((trial ? shared.secant : shared.committedSecant)[e] === 1) return null;
    this.laws[shared.part[e]].report(trial ? shared.trial : shared.committed, e * shared.stateSize, shown);
    return shown;
  }

  /** Of an element that has yielded, when last committed. */
  plasticStrain(e: number): number {
    const { part, committed, stateSize } = this.shared;
    return this.laws[part[e]].plasticStrain(committed, e * stateSize);
  }

  commit(): void {
    const { committed, trial, secant, committedSecant, stateSize } = this.shared;
    for (let e = 0; e < secant.length; e++) {
      if (secant[e] === 1 && committedSecant[e] === 1) continue;
      committedSecant[e] = Math.min(committedSecant[e], secant[e]);
      for (let k = e * stateSize; k < (e + 1) * stateSize; k++) committed[k] = trial[k];
    }
  }

  private shapeBatch(task: number): void {
    const { shapeExample, shapeShare, shapes, coordinates, hexes, part } = this.shared;
    const corners = new Float64Array(8);
    for (let s = task * SHAPES_PER_TASK; s < Math.min(shapeExample.length, (task + 1) * SHAPES_PER_TASK); s++) {
      const e = shapeExample[s];
      for (let a = 0; a < 4; a++) {
        corners[2 * a] = coordinates[3 * hexes[8 * e + a] + 1];
        corners[2 * a + 1] = coordinates[3 * hexes[8 * e + a] + 2];
      }
      const length = coordinates[3 * hexes[8 * e + 4]] - coordinates[3 * hexes[8 * e]];
      const shape = shapes.subarray(s * SHAPE_SIZE, (s + 1) * SHAPE_SIZE);
      computeShape(corners, length, this.elasticity[part[e]], shape);
      // Stiffness, strength and weight all follow from these.
      shape[Shape.volume] *= shapeShare[s];
      for (let k = Shape.hourglass; k < SHAPE_SIZE; k++) shape[k] *= shapeShare[s];
    }
  }

  private evaluateLayer(layer: number): void {
    const { kernels, record, strain, stress } = this;
    const { layers, part, committed, trial, timeStep, hourglassEnergy, stateSize } = this.shared;
    const end = layers.start[layer + 1];
    hourglassEnergy[layer] = 0;
    for (let k = layers.start[layer]; (k = kernels.evaluateLayer(record, layer, k, end, ABSENT_STIFFNESS)) < end; k++) {
      const e = (this.current = layers.items[k]);
      const secant = this.laws[part[e]].update(strain, committed, trial, e * stateSize, timeStep[0], this, stress);
      kernels.finishElement(record, layer, e, secant);
    }
  }

  private isWhole(e: number): boolean {
    const { behaviour, part, secant, hourglass } = this.shared;
    return secant[e] === 1 && hourglass[e] === 1 && behaviour[part[e]] !== Behaviour.absent;
  }

  /** The share of its elastic stiffness that an element should have in the factor. Any more goes to `moduli`. */
  private wanted(e: number): number {
    const { behaviour, part, secant, trial, committed, stateSize } = this.shared;
    if (behaviour[part[e]] === Behaviour.absent) return ABSENT_STIFFNESS;
    return secant[e] === 1 ? 1 : this.laws[part[e]].stiffness(committed, trial, e * stateSize, secant[e], this.moduli);
  }

  private assembleLayer(layer: number, assembler: Assembler): void {
    const { layers, part, shapes, shapeOf, hexes, assembled } = this.shared;
    const { moduli } = this;
    for (let k = layers.start[layer]; k < layers.start[layer + 1]; k++) {
      const e = layers.items[k];
      const at = ASSEMBLED_SIZE * e;
      // Most elements are whole, and the matrix already holds them so.
      if (assembled[at + 36] === 1 && assembled[at + 37] === 1 && this.isWhole(e)) continue;
      for (let i = 0; i < 36; i++) moduli[i] = 0;
      const mean = this.wanted(e);
      const hourglass = mean === ABSENT_STIFFNESS ? mean : this.shared.hourglass[e];
      const meanChange = mean - assembled[at + 36];
      const hourglassChange = hourglass - assembled[at + 37];
      const fresh = Math.abs(meanChange) <= STALE * mean && Math.abs(hourglassChange) < STALE * hourglass;
      if (fresh && isNear(moduli, assembled, at, STALE)) continue;
      assembled[at + 36] = mean;
      assembled[at + 37] = hourglass;
      // The kernel skips moduli whose address is 0.
      let address = 0;
      for (let i = 0; i < 36; i++) {
        const wanted = moduli[i];
        if ((moduli[i] -= assembled[at + i]) !== 0) address = moduli.byteOffset;
        assembled[at + i] = wanted;
      }
      const { lambda, mu } = this.elasticity[part[e]];
      const shape = shapes.byteOffset + 8 * SHAPE_SIZE * shapeOf[e];
      this.kernels.stiffness(
        shape,
        lambda * meanChange,
        mu * meanChange,
        address,
        hourglassChange,
        assembler.block.byteOffset,
      );
      for (let i = 0; i < 24; i++) assembler.dofs[i] = 3 * hexes[8 * e + Math.floor(i / 3)] + (i % 3);
      assembler.add(24);
    }
  }
}
