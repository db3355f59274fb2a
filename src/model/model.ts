import { GeometryError } from '../../mesh/error.ts';
import { looseParts } from '../../mesh/loose.ts';
import { type SectionProperties, type Web, findWebs, sectionProperties } from '../../mesh/properties.ts';
import { meshSlab } from '../../mesh/slab.ts';
import type { SlabMesh, SlabMeshPlan } from '../../mesh/types.ts';
import type { Structure } from '../../solver/structure.ts';
import { concretesOf } from '../case/derived.ts';
import { sectionOf } from '../case/section.ts';
import type { Case, Concrete } from '../case/types.ts';
import { badField } from '../base/input-error.ts';
import { loadPatches } from '../case/loads.ts';
import { type BarSegment, addBars } from './bars.ts';
import type { Coarsening } from './coarsening.ts';
import { addJoints } from './joints.ts';
import { Parts } from './parts.ts';
import { planMesh } from './plan.ts';
import { type Rig, addRig } from './rig.ts';
import { type StrandPiece, addStrands } from './strands.ts';
import { checkSize } from './size.ts';

/**
 * The least spacing of cracks, as a share of the depth. It is the band that a web crack has in the default mesh, and was
 * chosen to leave that mesh's results as they are.
 */
export const LEAST_SPACING = 1 / 9;

/** A slab on its rig, in N and mm: the solver's structure, and what its springs stand for. */
export interface Model {
  case: Case;
  plan: SlabMeshPlan;
  /** Of the uncut section. */
  properties: SectionProperties;
  webs: Web[];
  mesh: SlabMesh;
  /** How many times the model fits in the slab: 2 for a half. */
  copies: 1 | 2;
  /** By `hexPart`. */
  concretes: Concrete[];
  structure: Structure;
  strands: StrandPiece[];
  bars: BarSegment[];
  rig: Rig;
}

function meshWhole(plan: SlabMeshPlan): SlabMesh {
  let mesh: SlabMesh;
  try {
    mesh = meshSlab(plan);
  } catch (error) {
    throw error instanceof GeometryError ? badField('section', error.message) : error;
  }
  const [loose] = plan.openings.length + plan.cuts!.length > 0 ? looseParts(mesh) : [];
  if (!loose) return mesh;
  const range = ([from, to]: number[]): string => `${from.toFixed(0)} to ${to.toFixed(0)}`;
  const message = `they leave a loose piece at x ${range(loose.x)}, y ${range(loose.y)}. Widen an opening to take it out, or move one.`;
  throw badField('openings', message);
}

export function buildModel(c: Case, coarsening: Coarsening = 'none'): Model {
  const patches = loadPatches(c);
  const properties = sectionProperties(sectionOf(c));
  const plan = planMesh(c, properties, patches, coarsening);
  checkSize(plan);
  const mesh = meshWhole(plan);
  const parts = new Parts(mesh, plan.half ? c.section.width / 2 : Infinity, plan.cuts!);
  const strands = addStrands(parts, c, properties);
  const concretes = concretesOf(c);
  const bars = addBars(parts, c, concretes);
  addJoints(parts, c);
  const rig = addRig(parts, c, patches);
  const { extras, fixed, links } = parts;
  const spacings = {
    crackSpacing: Math.max(c.mesh.lengthwise, c.section.height / 2),
    leastCrackSpacing: LEAST_SPACING * c.section.height,
  };
  const structure = { mesh, materials: concretes, ...spacings, extras, fixed, links, wideLink: rig.spreader };
  const webs = findWebs(plan.section);
  return { case: c, plan, properties, webs, mesh, copies: plan.half ? 2 : 1, concretes, structure, strands, bars, rig };
}
