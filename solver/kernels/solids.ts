// The loop over the hexahedra. It holds the oriented law, and hands back elements of any other that may have yielded.
import { OrientedUpdate } from '../../materials/oriented/update';
import { BandWidth, LEAST_STIFFNESS } from '../../materials/point';
import { Reals } from '../../materials/portable';
import { at, int, real } from './layout';
import { SHAPE_SIZE, deform, hourglass, lengthOf, resist, volumeOf } from './prism';

/** A thread's addresses: arrays of solver/elements/shared-solids.ts, the vectors, and its scratch. */
@unmanaged
class Solids {
  byLayer: usize;
  coordinates: usize;
  hexes: usize;
  part: usize;
  shapeOf: usize;
  shapes: usize;
  behaviour: usize;
  concretes: usize;
  birth: usize;
  committed: usize;
  trial: usize;
  secant: usize;
  committedSecant: usize;
  hourglass: usize;
  hourglassEnergy: usize;
  stress: usize;
  u: usize;
  lower: usize;
  upper: usize;
  /** The strain, the stress, the hourglass energy, twelve hourglass amplitudes, and room for a second strain and twelve. */
  scratch: usize;
  /** By part: the thread's Oriented, or 0. */
  laws: usize;
  /** Not an address. */
  stateSize: i32;
}

/** A part's constants, ending in the ElasticRegion of materials/law.ts. */
@unmanaged
class Concrete {
  E: f64;
  fc: f64;
  ft: f64;
  crackSpacing: f64;
  lambda: f64;
  mu: f64;
  /** Of the hourglass modes, per volume. Up to here they keep all their stiffness. */
  bendingEnergy: f64;
  cap: f64;
  cohesion: f64;
  friction: f64;
  inTension: f64;
  inCompression: f64;
}

const STRESS = 6;
const ENERGY = 12;
const MODES = 14;
const SPARE = 26;
const NONLINEAR = 0;
const ABSENT = 2;

/** Needs no principal values: all are below a limit if the characteristic cubic is positive there, past its last turn. */
// prettier-ignore
function isInside(region: Concrete, stress: usize): bool {
  const mean = (real(stress, 0) + real(stress, 1) + real(stress, 2)) / 3;
  const xx = real(stress, 0) - mean, yy = real(stress, 1) - mean, zz = real(stress, 2) - mean;
  const xy = real(stress, 3), yz = real(stress, 4), zx = real(stress, 5);
  const j2 = (xx * xx + yy * yy + zz * zz) / 2 + xy * xy + yz * yz + zx * zx;
  const j3 = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * zx) + zx * (xy * yz - yy * zx);
  const q = sqrt<f64>(3 * j2), room = region.cohesion - q - region.friction * mean;
  const x = min<f64>(region.cap, room / (room > 0 ? region.inTension : region.inCompression)) - mean;
  return 3 * x > q && x * (x * x - j2) > j3;
}

function shapeAt(solids: Solids, e: i32): usize {
  return at<f64>(solids.shapes, SHAPE_SIZE * int(solids.shapeOf, e));
}

function concreteOf(solids: Solids, e: i32): Concrete {
  return changetype<Concrete>(solids.concretes + <usize>int(solids.part, e) * offsetof<Concrete>());
}

/** The extent of an element along a direction: the sum of its three mean edges' shadows. */
// prettier-ignore
export function extent(solids: Solids, e: i32, nx: f64, ny: f64, nz: f64): f64 {
  let xi = 0.0, eta = 0.0;
  for (let a = 0; a < 4; a++) {
    const node = at<f64>(solids.coordinates, 3 * int(solids.hexes, 8 * e + a));
    const along = (ny * real(node, 1) + nz * real(node, 2)) / 2;
    xi += a == 1 || a == 2 ? along : -along;
    eta += a >= 2 ? along : -along;
  }
  return abs(nx) * min(concreteOf(solids, e).crackSpacing, lengthOf(shapeAt(solids, e))) + abs(xi) + abs(eta);
}

/** The oriented law of one part, on one thread. */
class Oriented implements BandWidth {
  private element: i32 = 0;

  constructor(
    private solids: Solids,
    private law: OrientedUpdate,
  ) {}

  extent(nx: f64, ny: f64, nz: f64): f64 {
    return extent(this.solids, this.element, nx, ny, nz);
  }

  /** Finds the stress at the scratch's strain, and returns the share of its stiffness that element e has left. */
  // prettier-ignore
  update(e: i32): f64 {
    const solids = this.solids;
    const strain = changetype<Reals>(solids.scratch), stress = changetype<Reals>(at<f64>(solids.scratch, STRESS));
    const committed = changetype<Reals>(solids.committed), trial = changetype<Reals>(solids.trial);
    this.element = e;
    return this.law.update(strain, committed, trial, e * solids.stateSize, 0, this, stress);
  }
}

/** Gives a part the law that `orientedConstants` describes. It is made on the thread's heap. */
export function makeOrientedLaw(solids: Solids, part: i32, constants: Reals): void {
  store<Oriented>(at<usize>(solids.laws, part), new Oriented(solids, new OrientedUpdate(constants)));
}

/** Leaves in the scratch the strain since the element was cast, and its elastic hourglass forces and their energy. */
// prettier-ignore
function measure(solids: Solids, e: i32): void {
  const shape = shapeAt(solids, e), nodes = at<i32>(solids.hexes, 8 * e);
  const strain = solids.scratch, modes = at<f64>(strain, MODES), spare = at<f64>(strain, SPARE);
  deform(shape, nodes, solids.u, strain, modes);
  if (int(solids.part, e) > 0) {
    deform(shape, nodes, solids.birth, spare, at<f64>(spare, 6));
    for (let i = 0; i < 6; i++) store<f64>(at<f64>(strain, i), real(strain, i) - real(spare, i));
    for (let i = 0; i < 12; i++) store<f64>(at<f64>(modes, i), real(modes, i) - real(spare, 6 + i));
  }
  store<f64>(at<f64>(strain, ENERGY), hourglass(shape, modes));
}

/** Keeps the scratch's stress as the element's, and adds its forces, with this share of the hourglass forces. */
// prettier-ignore
function addForces(solids: Solids, e: i32, share: f64): void {
  const stress = at<f64>(solids.scratch, STRESS), modes = at<f64>(solids.scratch, MODES);
  for (let i = 0; i < 6; i += 2) v128.store(at<f64>(solids.stress, 6 * e + i), v128.load(at<f64>(stress, i)));
  store<f64>(at<f64>(solids.hourglass, e), share);
  resist(shapeAt(solids, e), at<i32>(solids.hexes, 8 * e), stress, modes, share, solids.lower, solids.upper);
}

/**
 * The share of its elastic hourglass forces that the element in the scratch has.
 *
 * It falls with the present secant; a step behind, it would make the peak depend on the size of the steps. It is also
 * limited by strength, since the one point cannot see an element bend: a flange would be a hinge that never cracks.
 * The limit is on the root mean square of the bending stress: ft, plus what a stress block carries under the
 * element's largest compression.
 */
// prettier-ignore
function hourglassShare(solids: Solids, e: i32): f64 {
  const concrete = concreteOf(solids, e), ft = concrete.ft, fc = concrete.fc, stress = at<f64>(solids.scratch, STRESS);
  const share = min(real(solids.secant, e), real(solids.committedSecant, e));
  const meanSquare = (2 * concrete.E * real(solids.scratch, ENERGY)) / volumeOf(shapeAt(solids, e));
  if (share * share * meanSquare < ft * ft) return max<f64>(LEAST_STIFFNESS, share);
  const compression = min(fc / 2, max<f64>(0, -min(real(stress, 0), min(real(stress, 1), real(stress, 2)))));
  const strength = ft + sqrt<f64>(3) * compression * (1 - compression / fc);
  return max<f64>(LEAST_STIFFNESS, min(share, strength / sqrt(meanSquare)));
}

/** Adds the forces of an element whose law has left its stress in the scratch, and this share of its stiffness. */
export function finishElement(solids: Solids, layer: i32, e: i32, secant: f64): void {
  store<f64>(at<f64>(solids.secant, e), secant);
  const share = hourglassShare(solids, e);
  const energy = at<f64>(solids.hourglassEnergy, layer);
  if (share < 1) store<f64>(energy, load<f64>(energy) + share * real(solids.scratch, ENERGY));
  addForces(solids, e, share);
}

/**
 * Evaluates a layer's elements from byLayer[from] up to byLayer[to], until one needs a law that is not here. It returns
 * where it stopped, with that element measured. A part that is not yet cast has the share `absent` of its stiffness.
 */
// prettier-ignore
export function evaluateLayer(solids: Solids, layer: i32, from: i32, to: i32, absent: f64): i32 {
  const strain = solids.scratch, stress = at<f64>(strain, STRESS);
  for (let k = from; k < to; k++) {
    const e = int(solids.byLayer, k), part = int(solids.part, e), behaviour = int(solids.behaviour, part);
    const concrete = concreteOf(solids, e);
    measure(solids, e);
    let elastic = real(solids.secant, e) == 1 && real(solids.committedSecant, e) == 1;
    if (elastic) {
      const share = behaviour == ABSENT ? absent : 1.0;
      const even = concrete.lambda * (real(strain, 0) + real(strain, 1) + real(strain, 2));
      for (let i = 0; i < 3; i++) {
        store<f64>(at<f64>(stress, i), share * (even + 2 * concrete.mu * real(strain, i)));
        store<f64>(at<f64>(stress, i + 3), share * concrete.mu * real(strain, i + 3));
      }
      elastic = behaviour != NONLINEAR || isInside(concrete, stress);
      const bent = behaviour == NONLINEAR && real(strain, ENERGY) >= concrete.bendingEnergy * volumeOf(shapeAt(solids, e));
      if (elastic && !bent) {
        addForces(solids, e, share);
        continue;
      }
    }
    const law = load<Oriented | null>(at<usize>(solids.laws, part));
    if (law == null) return k;
    finishElement(solids, layer, e, elastic ? 1 : law.update(e));
  }
  return to;
}
