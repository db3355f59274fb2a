import type { Web } from '../../mesh/properties.ts';
import type { Failure } from '../result/types.ts';
import { sum } from '../statistics.ts';
import type { Crack } from './cracks.ts';
import type { Recorder } from './recorder.ts';
import type { Specimen } from './specimen.ts';

/** A crack steeper than this, in degrees, is a bending crack. */
export const STEEP = 62;
/** Elements that open less than this share of the most are not part of the critical crack. */
const OPEN = 0.15;

export interface Evidence extends Pick<Failure, 'web' | 'position' | 'angle'> {
  webs: number;
  fromSoffit: boolean;
  yielded: number;
  broken: boolean;
  crushed: boolean;
  slip: number;
  slipAtPeak: number;
}

type OpeningCrack = Crack & { opening: number };

const most = <T>(items: T[], value: (item: T) => number): T => items.reduce((a, b) => (value(b) > value(a) ? b : a));

/** The final cracks, each with how much it opened as the slab failed. */
function openingCracks(recorder: Recorder, ending: Failure['ending']): OpeningCrack[] {
  const from = ending === 'plateau' ? recorder.release : recorder.peak;
  const before = new Map(from.cracks.map(({ element, width }) => [element, width]));
  return recorder.log
    .list(true)
    .map((crack) => ({ ...crack, opening: Math.max(0, crack.width - (before.get(crack.element) ?? 0)) }));
}

/** What the steel did: the highest stress at the peak as a share of yield, and whether any of it broke. */
function steelState({ model, analysis }: Specimen, recorder: Recorder): { yielded: number; broken: boolean } {
  const links =
    model.strands.length > 0 ? model.strands.flatMap(({ segments }) => segments) : model.bars.map(({ link }) => link);
  const share = (link: number): number => recorder.peak.stress[link] / model.structure.links[link].law.yieldStress;
  return { yielded: Math.max(0, ...links.map(share)), broken: links.some((link) => !analysis.links.active[link]) };
}

/** The most that an end of a strand has drawn in since release. */
function pullIn({ model }: Specimen, strain: Float64Array, recorder: Recorder): number {
  const ends = model.strands.flatMap(({ bonds }) => [bonds[0], bonds[bonds.length - 1]]);
  return Math.max(0, ...ends.map((link) => Math.abs(strain[link]) - Math.abs(recorder.release.strain[link])));
}

/** The crack that opened most as the slab failed, where it began, and what the steel and the bond did meanwhile. */
export function gatherEvidence(specimen: Specimen, recorder: Recorder, ending: Failure['ending']): Evidence | null {
  const { case: c, webs } = specimen.model;
  const h = c.section.height;
  const all = openingCracks(recorder, ending);
  const cracks = all.filter(({ opening }) => opening > 0);
  if (cracks.length === 0) return null;
  const middle = cracks.filter(({ z }) => z > 0.25 * h && z < 0.75 * h);
  const candidates = middle.length > 0 ? middle : cracks;

  const weight = (crack: OpeningCrack): number => crack.opening * crack.area;
  const within = (web: Web) => (crack: Crack) => crack.y >= web.from && crack.y <= web.to;
  const web = most(webs, (each) => Math.max(0, ...candidates.filter(within(each)).map(({ opening }) => opening)));
  const widest = most(candidates.filter(within(web)), ({ opening }) => opening);
  const critical = (crack: OpeningCrack): boolean =>
    Math.abs(crack.x - widest.x) < 1.25 * h && crack.opening >= OPEN * widest.opening;
  // Near the flanges a diagonal crack flattens and runs along them, so its angle is read close to mid-depth.
  const atMidDepth = (open: OpeningCrack[]): OpeningCrack[] => {
    const central = open.filter(({ z }) => Math.abs(z - h / 2) < 0.13 * h);
    return central.length > 0 ? central : open;
  };
  const inWeb = atMidDepth(candidates.filter(within(web)).filter(critical));
  const mean = (value: (crack: Crack) => number): number =>
    sum(inWeb, (crack) => weight(crack) * value(crack)) / sum(inWeb, weight);
  const angle =
    (Math.atan2(
      mean(({ nx }) => nx),
      mean(({ nz }) => nz),
    ) *
      180) /
    Math.PI;
  const position = { x: mean(({ x }) => x), y: mean(({ y }) => y), z: mean(({ z }) => z) };

  // The web that opens most is often the last to crack, together with the soffit, so the origin is sought in all webs.
  const origin = most([...inWeb, ...atMidDepth(candidates.filter(critical))], ({ born }) => -born);
  // A bending crack counts even if the steel keeps it from opening further. A diagonal crack that runs down to the
  // support breaks the soffit too, but that soffit was not in tension at the peak.
  const crackedByPeak = new Set(recorder.peak.cracks.map(({ element }) => element));
  const bent = ({ element }: Crack): boolean =>
    !recorder.crackedAtRelease.has(element) &&
    (crackedByPeak.has(element) || recorder.peak.concreteStress[6 * element] > c.concrete.ft / 2);
  const below = ({ x, z, nx }: Crack): boolean => Math.abs(x - origin.x) < 0.75 * h && z < 0.15 * h && nx > 0.85;
  const fromSoffit = angle > STEEP || all.some((crack) => below(crack) && crack.born <= origin.born && bent(crack));
  const { yielded, broken } = steelState(specimen, recorder);
  const slip = pullIn(specimen, specimen.analysis.links.strain, recorder);
  const slipAtPeak = pullIn(specimen, recorder.peak.strain, recorder);
  // Any collapse crushes something, so it counts only if the top had begun to give way by the peak.
  const crushed = (ending === 'plateau' ? cracks : recorder.peak.cracks).some(
    ({ z, crushing }) => z > 0.75 * h && crushing > 0.05,
  );

  return {
    web: webs.indexOf(web) + 1,
    webs: webs.length,
    position,
    angle,
    fromSoffit,
    yielded,
    broken,
    slip,
    slipAtPeak,
    crushed,
  };
}
