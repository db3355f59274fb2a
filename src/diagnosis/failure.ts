/** Names a failure by what gave way, and puts it in words. */
import { formatOf } from '../base/format.ts';
import { sentences } from '../base/text-table.ts';
import type { Failure, FailureMode } from '../result/types.ts';
import { type CriticalCrack, criticalCrack, hasBendingRoot, isFromCut } from './critical-crack.ts';
import { slicesOf } from './slice.ts';
import { GAPING, splitOf } from './split.ts';
import { type History, PULLED, PULLED_OUT, isCrushed, pullIn } from './states.ts';
import { type Pair, chordOf } from './trace.ts';

/** In degrees. A flatter crack in a web is a diagonal one. */
const DIAGONAL = 35;

type Site = Pick<Failure, 'web' | 'position' | 'angle' | 'trace' | 'flange'>;

export function isDiagonal({ angle, flange }: Site): boolean {
  return !flange && angle <= DIAGONAL;
}

/** The range of x that the critical crack runs over. */
export function reachOf({ position, trace = [], flange }: Site): Pair {
  const xs = [position.x, ...(flange?.trace ?? trace).map(([x]) => x)];
  return [Math.min(...xs), Math.max(...xs)];
}

/** What stands beside the angle of a diagonal crack, wherever that is shown. */
export function angleCaveat(site: Site): string | undefined {
  return isDiagonal(site)
    ? "The model's diagonal cracks are flatter than real ones, which lie at about 30° or more."
    : undefined;
}

function nameMode(history: History, crack: CriticalCrack): FailureMode {
  const { release, peak, now } = history;
  if (peak.yielded >= 1) return 'flexure';
  if (crack.lie === 'lengthwise') return 'splitting';
  if (crack.lie === 'upright') return pullIn(now, release) > PULLED && !now.broken ? 'anchorage' : 'flexure';
  // A diagonal crack draws the strands in as it opens, so only what they did by the peak tells of the bond.
  const rooted = hasBendingRoot(history, crack);
  if (pullIn(peak, release) > (rooted ? PULLED : PULLED_OUT)) return 'anchorage';
  if (rooted) return 'flexure-shear';
  return isFromCut(history.case, crack) ? 'splitting' : 'web-shear';
}

function siteOf({ case: c, geometry }: History, { slice, line }: CriticalCrack): Site {
  const trace = line.map(({ at }) => at.map((value) => Math.round(10 * value) / 10) as Pair);
  const { webs, top } = slicesOf(geometry);
  if (slice.axis === 1) {
    const [web, { angle, middle }] = [webs.indexOf(slice), chordOf(trace, c.section.height)];
    return { web: web + 1, position: { x: middle[0], y: geometry.webs[web].y, z: middle[1] }, angle, trace };
  }
  const [first, last, [x, y]] = [trace[0], trace.at(-1)!, trace[trace.length >> 1]];
  const away = geometry.webs.map((web) => Math.abs(web.y - y));
  return {
    web: away.indexOf(Math.min(...away)) + 1,
    position: { x, y, z: Math.round(slice.level) },
    angle: (Math.atan2(Math.abs(last[1] - first[1]), Math.abs(last[0] - first[0])) * 180) / Math.PI,
    flange: { face: slice === top ? 'top' : 'soffit', trace },
  };
}

/** Where the critical crack is, to follow "it is". */
function placeInWords({ case: c, geometry }: History, site: Site): string {
  const { web, position, angle, flange } = site;
  const { length } = formatOf(c);
  if (!flange) {
    return `inclined at ${angle.toFixed(0)}° in web ${web} of ${geometry.webs.length}, ${length(position.x)} from the tested end`;
  }
  const [from, to] = reachOf(site);
  const face = flange.face === 'top' ? 'top face' : 'soffit';
  return `in the ${face} near web ${web} of ${geometry.webs.length}, ${length(position.y)} from the left edge and ${length.bare(from)} to ${length(to)} from the tested end`;
}

function flexureInWords({ case: c, peak, now }: History): string {
  const steel = c.strands.length > 0 ? 'strands' : 'bars';
  if (peak.yielded >= 1) {
    const then = now.broken ? ' and broke' : isCrushed(c, peak) ? ' and the top crushed' : '';
    return `bending cracks opened until the ${steel} yielded${then}`;
  }
  if (isCrushed(c, peak)) return `bending cracks opened until the top crushed, before the ${steel} yielded`;
  return `the ${steel} ${now.broken ? 'broke under' : 'could not take over'} the load that the concrete shed as it cracked in bending`;
}

function describe(history: History, mode: FailureMode, site: Site): string {
  const where = placeInWords(history, site);
  const slip = formatOf(history.case).movement(pullIn(history.now, history.release), 1);
  return {
    'web-shear': `Web shear: a diagonal crack began in the web, ${where}.`,
    'flexure-shear': `Flexure-shear: a bending crack from the soffit turned into a diagonal one, ${where}.`,
    flexure: `Flexure: ${flexureInWords(history)}. The crack that opened most is ${where}.`,
    anchorage: `Anchorage: a crack crossed the strands where bond could not hold them, and they drew in by ${slip}. It is ${where}.`,
    splitting: `Splitting: a crack ran along the slab, ${site.flange ? 'through a flange' : 'from the face at which a web is cut'}. It is ${where}.`,
  }[mode];
}

/** Null if no crack opened. */
export function diagnose(history: History, ending: Failure['ending']): Failure | null {
  const { release, peak, now } = history;
  // A slab that yielded, or whose load stayed level, gave way all through the test and not just after its peak.
  const atYield = peak.yielded >= 1 ? criticalCrack(history, release, 'upright') : null;
  // Any collapse can tear a flange, so a split is what gave way only if it was half open at the peak.
  const split = splitOf(history, peak, GAPING / 2) && splitOf(history, now, GAPING);
  const crack = atYield ?? split ?? criticalCrack(history, ending === 'plateau' ? release : peak);
  if (!crack) return null;
  const [mode, site] = [split ? 'splitting' : nameMode(history, crack), siteOf(history, crack)];
  const description = sentences([describe(history, mode, site), mode !== 'splitting' && angleCaveat(site)]).join(' ');
  return { mode, ...site, ending, description };
}
