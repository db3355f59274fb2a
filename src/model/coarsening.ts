/** The meshes that the program tries for itself, when the case leaves the mesh to it. */
import { modelOf } from '../../materials/defaults.ts';
import { type SectionProperties, sectionProperties } from '../../mesh/properties.ts';
import { sum } from '../base/statistics.ts';
import { isMeshFree } from '../case/derived.ts';
import { supportCentres } from '../case/loads.ts';
import { openingBounds } from '../case/openings.ts';
import { sectionOf } from '../case/section.ts';
import type { Range } from '../../mesh/types.ts';
import type { Case } from '../case/types.ts';
import { beamOf } from '../statics/beam.ts';
import { momentCapacity } from '../statics/bending.ts';

/**
 * `none` is the fine mesh. A diagonal crack needs small elements in the plane of its web but little across the slab, so `wide`
 * stretches the elements that way, and grades the layers sooner. Upright cracks need less still, so `long`
 * stretches them along the slab as well. That weakens a web by up to a tenth, so it errs towards a failure in shear.
 * `local` is `wide` around the openings, and has the layers of `long` everywhere else.
 */
export type Coarsening = 'none' | 'wide' | 'local' | 'long';

/** How many times its size a stretched element is. */
export const STRETCH = 2.5;
/**
 * Long elements are tried if by hand the webs hold this many times the load that breaks the slab in bending. A draft that
 * fails in shear costs little, and a plateau on the finer mesh much. Under a spread load, bond often gives way first.
 */
const MARGIN = { line: 1.15, spread: 0.9 };
/** An opening leads if by hand the webs beside it crack under this share of the load that cracks them at an end away from it. */
const LEADING = 0.75;
const PLACES = 40;

/** By hand, the shear that cracks the webs under a compression along the slab. */
export function webCracking(c: Case, { inertia, webWidth, firstMoment }: SectionProperties, compression = 0): number {
  const { ft } = c.concrete;
  return (inertia * webWidth * ft * Math.sqrt(1 + compression / ft)) / firstMoment;
}

/** By hand, the test loads in N that break the slab in bending, and that crack a share of its webs at x. */
function handLoads(c: Case): { bending: number; shear(x: number, share: number): number; ends: number[] } {
  const [beam, [near, far], properties] = [beamOf(c), supportCentres(c), sectionProperties(sectionOf(c))];
  const places = Array.from({ length: PLACES + 1 }, (_, i) => near + ((far - near) * i) / PLACES);
  const x = places.reduce((a, b) => (beam.moment(b).live > beam.moment(a).live ? b : a));
  const prestress = sum(c.strands, ({ y, area, effectiveStress }) => y.length * area * effectiveStress);
  // About half of the prestress has been transferred where a web cracks.
  const webs = webCracking(c, properties, prestress / properties.area / 2);
  const ends = [near + c.section.height, far - c.section.height];
  return {
    bending: (1e6 * momentCapacity(c, x).ultimate - beam.moment(x).dead) / beam.moment(x).live,
    shear(at, share) {
      const { dead, live } = beam.shear(Math.max(ends[0], Math.min(ends[1], at)));
      return (share * webs - Math.sign(live) * dead) / Math.abs(live);
    },
    ends,
  };
}

const widthLeft = (c: Case, { width }: { width: number }): number => 1 - width / c.section.width;

function bendingGoverns(c: Case): boolean {
  const { bending, shear, ends } = handLoads(c);
  const left = Math.min(1, ...c.openings.map((opening) => widthLeft(c, openingBounds(opening))));
  const margin = c.test.load.type === 'line' ? MARGIN.line : MARGIN.spread;
  return ends.every((x) => shear(x, left / margin) > bending);
}

/** The load that cracks the webs beside each opening, at each of its ends. */
function besideOpenings(c: Case, { shear }: ReturnType<typeof handLoads>): number[] {
  return c.openings
    .map(openingBounds)
    .flatMap((box) => [box.x, box.x + box.length].map((x) => shear(x, widthLeft(c, box))));
}

/** Whether a range of x comes within a depth and a half of an opening. */
export function isByOpening(c: Case, [from, to]: Range): boolean {
  const reach = 1.5 * c.section.height;
  return c.openings.map(openingBounds).some(({ x, length }) => from < x + length + reach && to > x - reach);
}

function openingLeads(c: Case): boolean {
  const hand = handLoads(c);
  const away = hand.ends.filter((x) => !isByOpening(c, [x - c.section.height, x + c.section.height]));
  return away.every((x) => Math.min(...besideOpenings(c, hand)) < LEADING * hand.shear(x, 1));
}

/** A rough guess at the failure load, in kN, for showing how far a test has come. */
export function expectedLoad(c: Case): number {
  const hand = handLoads(c);
  return Math.min(hand.bending, ...hand.ends.map((x) => hand.shear(x, 1)), ...besideOpenings(c, hand)) / 1e3;
}

/**
 * The meshes that may be tried, in turn. The guesses decide only how long a run takes. `cdp` keeps the fine mesh that its
 * values are calibrated on, and a solid beam has few elements.
 */
export function coarseningsOf(c: Case): Coarsening[] {
  if (!isMeshFree(c) || modelOf(c.concrete) !== 'oriented' || sectionOf(c).voids.length === 0) return ['none'];
  // With perfect bond the layers' length sets the transfer length.
  if (c.strands.length === 0 || c.strands.some(({ bond }) => bond !== 'slip')) return ['wide'];
  // Under a line load only one stretch of the slab is fine in any case.
  const local: Coarsening[] = c.openings.length > 0 && c.test.load.type !== 'line' ? ['local'] : [];
  if (bendingGoverns(c)) return ['long', ...local, 'wide'];
  return openingLeads(c) ? [...local, 'wide'] : ['wide'];
}
