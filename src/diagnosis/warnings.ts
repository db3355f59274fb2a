import { briefly, formatOf } from '../base/format.ts';
import { sum } from '../base/statistics.ts';
import { percent, sentences } from '../base/text-table.ts';
import type { Case } from '../case/types.ts';
import { isLightweight, unusualValues } from '../case/unusual.ts';
import { supportCentres } from '../case/loads.ts';
import { openingBounds } from '../case/openings.ts';
import { beamOf } from '../statics/beam.ts';
import type { Result } from '../result/types.ts';
import type { Model } from '../model/model.ts';

/** The shares above which a check gets a warning. */
const LARGE = { equilibrium: 0.003, viscousWork: 0.005, hourglassEnergy: 0.05 };
/** Fewer elements than this over the depth cannot place a diagonal crack. */
const LEAST_ELEMENTS_IN_DEPTH = 7.5;
/** Cracks at release that are wider than this, in mm, have lost much of their strength. */
const WEAKENED = 0.02;
/** As a share of the depth. */
const MOVED_CUT = 1 / 30;

/** The shares of the largest shear or moment from which a test tries an opening. */
const STRESSED = { shear: 0.5, moment: 0.8 };
const SAMPLES = 100;

type Judged = Pick<Result, 'checks' | 'release' | 'failure'>;

/** What a user should know before relying on the result. */
export function warningsFor({ case: c, plan, mesh, strands }: Model, { checks, release, failure }: Judged): string[] {
  const h = c.section.height;
  const { length, movement, steelStress } = formatOf(c);
  const coarsest = Math.max(c.mesh.size, c.mesh.lengthwise);
  const asked = strands.length > 0 ? meanStress(strands) : 0;
  return sentences([
    ...unusualValues(c),
    ...beyondValidation(c),
    checks.equilibrium > LARGE.equilibrium &&
      `Forces are out of balance by up to ${percent(checks.equilibrium)}, which can overstate the capacity. Lower solver.tolerance to 0.001.`,
    checks.viscousWork > LARGE.viscousWork &&
      `Viscosity took ${percent(checks.viscousWork)} of the work up to the peak. That is strength which the concrete does not have: run again with concrete.viscosity at 0 to see how much.`,
    checks.hourglassEnergy > LARGE.hourglassEnergy &&
      `Bending inside cracked elements holds ${percent(checks.hourglassEnergy)} of the work up to the peak, so the mesh is helping to carry the load. Run again with a smaller mesh.size.`,
    h / coarsest < LEAST_ELEMENTS_IN_DEPTH &&
      `The mesh is too coarse to trust the capacity: elements of ${briefly(length, coarsest)} in a slab ${length(h)} deep. Use ${length.atMost(h / 10)} ${length.unit} or less for mesh.size and mesh.lengthwise.`,
    ...hardlyStressed(c),
    ...plan.openings.map((opening, i) => {
      const { y, width } = opening;
      const [from, to] = mesh.gaps[i];
      const moved = Math.max(Math.abs(from - y), plan.half ? 0 : Math.abs(to - y - width));
      return (
        y < c.section.width / (plan.half ? 2 : 1) &&
        moved > MOVED_CUT * h &&
        `A side of opening ${c.openings.indexOf(opening) + 1} grazes a core or an edge, so the mesh moves it by ${length(moved)}. A smaller mesh.size follows it more closely.`
      );
    }),
    release &&
      release.crackWidth > WEAKENED &&
      `The concrete cracks at release, by up to ${movement(release.crackWidth)}, before any test load. The test starts from those cracks.`,
    release &&
      release.strandStress > 0 &&
      Math.abs(release.strandStress / asked - 1) > 0.03 &&
      `The strands hold ${steelStress(release.strandStress, 0)} at mid-span after release, not the ${steelStress(asked, 0)} asked for. Check the transfer length against the lengths of strand.`,
    failure &&
      failure.mode !== 'flexure' &&
      !plan.fine.some(([from, to]) => failure.position.x >= from && failure.position.x <= to) &&
      `The slab failed ${length(failure.position.x)} from the tested end, where the mesh's layers are long, so the capacity is less certain.`,
  ]);
}

/** The openings that the test passes by: it says nothing of what they cost. */
function hardlyStressed(c: Case): string[] {
  if (c.openings.length === 0) return [];
  const [beam, [near, far]] = [beamOf(c), supportCentres(c)];
  const most = (effect: 'shear' | 'moment', from: number, to: number): number => {
    const places = Array.from({ length: SAMPLES + 1 }, (_, i) =>
      Math.max(near, Math.min(far, from + ((to - from) * i) / SAMPLES)),
    );
    return Math.max(...places.map((x) => Math.abs(beam[effect](x).live)));
  };
  return sentences(
    c.openings.map(openingBounds).map(({ x, length }, i) => {
      const [shear, moment] = (['shear', 'moment'] as const).map(
        (effect) => most(effect, x, x + length) / most(effect, near, far),
      );
      return (
        shear < STRESSED.shear &&
        moment < STRESSED.moment &&
        `This test hardly stresses opening ${i + 1}, which gets ${percent(shear)} of the largest shear and ${percent(moment)} of the largest moment. The capacity says little of what it costs: test the end beside it, or use hollowcore check.`
      );
    }),
  );
}

/** How the slab or its modelling differs from those that were compared with tests. */
function beyondValidation(c: Case): string[] {
  const { tension, compressionRecovery } = c.concrete;
  const damages = tension.curve !== 'table' || tension.damage.length > 0;
  return sentences([
    tension.curve !== 'fracture-energy' &&
      "This tension curve keeps Abaqus's yield surface, on which a crack in a web carries more than ft. That tends to overstate the capacity: compare with concrete.tension at fracture-energy.",
    compressionRecovery > 0 &&
      damages &&
      `With a compression recovery of ${compressionRecovery} a shear crack softens too little, which overstates the capacity. Compare with concrete.compressionRecovery at 0.`,
    isLightweight(c) &&
      'The concrete is lightweight, but the defaults and the tests behind the model are of normal weight. Give measured ft, E and Gf.',
    c.strands.some(({ bond }) => bond === 'perfect') &&
      'With perfect bond the transfer length is set by the mesh and the strands cannot slip, which tends to overstate the capacity.',
    c.fills.some(({ bond }) => bond === 'perfect') &&
      'The fills are perfectly bonded, which gives an upper estimate: shrinkage often loosens them. Run again without them for a lower one.',
    c.fills.some(({ bond }) => bond !== 'perfect') &&
      'Fills with a joint are not validated, and their shrinkage is left out. Run again without them to see how much they add.',
    !!c.skew && 'Skewed ends are not validated, and the result depends on how evenly the pad bears.',
    c.topping &&
      'Slabs with a topping are not validated, and its shrinkage is left out. Run again without it to see how much it adds.',
  ]);
}

function meanStress(strands: Model['strands']): number {
  const rows = strands.filter(({ first }) => first);
  const area = sum(rows, ({ row, share }) => share * row.area);
  return sum(rows, ({ row, share }) => share * row.area * row.effectiveStress) / area;
}
