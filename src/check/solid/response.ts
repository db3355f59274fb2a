/** How the elastic solid of one slab responds to its strands, its weight and its loads. */
import { looseParts } from '../../../mesh/loose.ts';
import type { Web } from '../../../mesh/properties.ts';
import { LinearSolid, type Body } from '../../../solver/linear.ts';
import { combine } from '../../../solver/structure.ts';
import { remember } from '../../base/remember.ts';
import { sectionOf } from '../../case/section.ts';
import type { Case } from '../../case/types.ts';
import { blockOf, sharesOf, type Block } from './block.ts';
import { multiplesOf, type Multiples } from './cracking.ts';
import { patchForces, prestressForces, wetConcrete, withOwnWeight, type Pressed, type Slab } from './forces.ts';
import { gaugesOf, readGauges, websOf, type Gauge } from './gauges.ts';
import { gapsOf, liftedSprings, padSprings } from './pads.ts';
import { placesOf, remainsOf, type Places } from './places.ts';
import { chordReader, stripsOf, type Strip } from './strips.ts';

/** Why the solid cannot judge a case. */
export class Unjudged extends Error {}

/** The slab may settle on other parts of its pads as the load rises, but it soon stops changing. */
const SETTLINGS = 8;
/** A slab that cracks under less than this share of its loads is still seated by so much. */
const LEAST_MULTIPLE = 0.1;

/** A mesh with its matrix and gauges, which the cut and the uncut slab share. */
export interface Bench {
  block: Block;
  webs: Web[];
  gauges: Gauge[];
  solid: LinearSolid;
  readChords: ReturnType<typeof chordReader>;
}

export function benchOf(c: Case): Bench {
  const [block, section] = [blockOf(c), sectionOf(c)];
  const webs = websOf(section);
  const solid = new LinearSolid(block.mesh, block.concretes, padSprings(block, c, webs));
  return { block, webs, gauges: gaugesOf(block, section), solid, readChords: chordReader(block, c, webs) };
}

/** The gauges' readings, the bending of each web, and how far the soffit rises at each spring of the pads. */
export interface Response {
  readings: Float64Array;
  chords: Float64Array;
  lifts: Float64Array;
}

export type Scaled = [factor: number, response: Response];

function total(terms: Scaled[], key: keyof Response): Float64Array {
  const out = new Float64Array(terms[0][1][key].length);
  for (const [factor, { [key]: values }] of terms) for (let i = 0; i < out.length; i++) out[i] += factor * values[i];
  return out;
}

/** Under one arrangement of the loads, with the readings under those loads alone. */
export type Cracking = Multiples & { readings: Float64Array; strips: Strip[] };

export interface Responder {
  c: Case;
  remains: Float64Array[];
  places: Places;
  prestress: Response;
  weight: Response;
  /** Each set of patches is solved once. */
  under(patches: Pressed[]): Response;
  cracking(loads: Scaled[], discounts?: number[]): Cracking;
}

function checkWhole({ block: { mesh }, shares }: Slab): void {
  if (shares.every((share) => share > 0)) return;
  const [loose] = looseParts({ ...mesh, hexPart: mesh.hexPart.map((part, e) => (shares[e] > 0 ? part : 255)) });
  if (loose) throw new Unjudged('The openings leave a piece of the slab loose. Widen one to take it out, or move one.');
}

/** The precast slab alone carries the prestress and the weight. Fills and a topping share in the loads after them. */
export function responderOf({ block, webs, gauges, solid, readChords }: Bench, c: Case): Responder {
  const { hexPart } = block.mesh;
  const slab = { c, block, shares: sharesOf(block, c) };
  checkWhole(slab);
  const springs = padSprings(block, c, webs, slab.shares);
  const finished: Body = { shares: slab.shares, springs };
  const precast: Body =
    block.concretes.length > 1
      ? { shares: slab.shares.map((share, e) => (hexPart[e] ? 0 : share)), springs }
      : finished;
  const stresses = new Float64Array(6 * hexPart.length);
  const respond = (body: Body, forces: Float64Array): Response => {
    const u = solid.solve(body, forces, stresses);
    if (!u || springs.length === 0) throw new Unjudged('The solid found no equilibrium: a part of it is free to move.');
    const lifts = Float64Array.from(springs, (spring) => combine(spring, u));
    return { readings: readGauges(block, gauges, stresses), chords: readChords(stresses), lifts };
  };

  const remains = remainsOf(slab, gauges);
  const pressing = patchForces(slab, webs);
  const prestress = respond(precast, prestressForces(slab));
  const weight = respond(precast, withOwnWeight(slab, pressing(wetConcrete(c))));
  const byGap = remember((spring: number): Response => {
    const { dofs, weights, stiffness } = springs[spring];
    const forces = new Float64Array(block.mesh.coordinates.length);
    dofs.forEach((dof, k) => (forces[dof] = stiffness * weights[k]));
    return respond(finished, forces);
  });
  const liftsBy = (spring: number): Float64Array => byGap(spring).lifts;
  const strips = stripsOf(block, c, webs);
  const places = placesOf(slab, gauges, remains);

  /** On one set of springs the solid is linear. The set is the one that it rests on as it cracks. */
  function cracking(loads: Scaled[], discounts?: number[]): Cracking {
    const lifts = total(loads, 'lifts');
    const tried = new Map<string, Cracking>();
    let lifted: number[] | null = [];
    while (!tried.has(String(lifted))) {
      const open = lifted;
      const gaps = open && gapsOf(open, [prestress.lifts, lifts], liftsBy);
      if (!open || !gaps || tried.size > SETTLINGS)
        throw new Unjudged('The slab finds no rest on its own supports: it would tip, and lean on its neighbours.');
      const opened = (sizes: number[]): Scaled[] => sizes.map((size, k) => [size, byGap(open[k])]);
      const [staying, growing]: Scaled[][] = [
        [[1, prestress], ...opened(gaps[0])],
        [...loads, ...opened(gaps[1])],
      ];
      const [fixed, varying] = [total(staying, 'readings'), total(growing, 'readings')];
      const found = multiplesOf(c.concrete.ft, places, gauges, { fixed, varying }, discounts);
      if (found.least === Infinity) throw new Unjudged('The span is too short for its shear to be judged.');
      tried.set(String(lifted), {
        ...found,
        readings: varying,
        strips: strips(total(staying, 'chords'), total(growing, 'chords')),
      });
      const multiple = Math.max(found.least, LEAST_MULTIPLE);
      lifted = liftedSprings(
        lifts.map((lift, i) => prestress.lifts[i] + multiple * lift),
        liftsBy,
      );
    }
    return [...tried.values()].at(-1)!;
  }

  const under = remember((patches: string) => respond(finished, pressing(JSON.parse(patches))));
  return { c, remains, places, prestress, weight, under: (patches) => under(JSON.stringify(patches)), cracking };
}
