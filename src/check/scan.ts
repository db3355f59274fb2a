/** Looks along the span for the section at which each check is used most. */
import { floorPatches, wheelPatches, type TruckPlace } from '../case/floor-loads.ts';
import type { Case, FloorLoads } from '../case/types.ts';
import { checkOptions } from '../codes/check.ts';
import { CODES } from '../codes/codes.ts';
import { fromPad, stationsOf } from '../codes/span.ts';
import { shownTerms } from '../codes/terms.ts';
import type { CodeOptions } from '../codes/types.ts';
import type { Member } from '../statics/member.ts';
import { slabMember } from '../statics/slab-member.ts';
import { loadingsOf, loadsOf, type Loading } from './actions.ts';
import { combinationsOf, designCode } from './design-codes.ts';
import { rulesOf, type Balance, type Rule } from './rules.ts';
import { workingOf } from './working.ts';
import type { CheckName, CheckResult, FloorDiagram, FloorOptions, SlabChecks } from './types.ts';

export const CHECK_NAMES: CheckName[] = ['webShear', 'flexureShear', 'anchorage', 'bending'];

/** What stands for the utilisation of a section with no resistance, as JSON has no infinity. */
export const HOPELESS = 999;
/** A peak may lie between two stations. Those that reach this share of the highest are followed, down to this many mm. */
const CONTENDER = 0.85;
const RESOLUTION = 1;

interface Found extends Balance {
  x: number;
  utilisation: number;
  loading: Loading;
}

/** One check along the span: at any section, at the stations, and at its worst. */
interface Sweep {
  at(x: number): Found | null;
  along: (Found | null)[];
  found: Found | null;
}

export interface Scan extends SlabChecks {
  diagram: FloorDiagram;
  /** Where the truck stands for each check. */
  trucks: Record<CheckName, TruckPlace | undefined>;
  /** A check's utilisation at any section, which is 0 where it does not apply. */
  usedAt(check: CheckName, x: number): number;
  /** The same, with flexure-shear checked as if every web had this much more shear stress at x, as the worst one has. */
  crowded(stress: (x: number) => number): Scan;
}

export interface Scanner {
  member: Member;
  /** By default under the case's own loads. Others must stand in the same places. */
  scan(loads?: FloorLoads): Scan;
}

function byCheck<T>(of: (name: CheckName) => T): Record<CheckName, T> {
  return Object.fromEntries(CHECK_NAMES.map((name) => [name, of(name)])) as Record<CheckName, T>;
}

/** Of equal ones it is the first, so that a symmetric slab is reported at its near end. */
function worst<T extends { utilisation: number }>(all: (T | null)[]): T | null {
  return all.reduce((a, b) => (b && (!a || b.utilisation > a.utilisation * (1 + 1e-7)) ? b : a), null);
}

/** The checks, with the one that governs. */
export function summed(checks: SlabChecks['checks']): SlabChecks {
  const governs = worst(CHECK_NAMES.map((check) => ({ check, ...checks[check] })))!.check;
  return { utilisation: Math.max(...CHECK_NAMES.map((check) => checks[check].utilisation)), governs, checks };
}

/** The worst section, from those at the stations and others between the highest and their neighbours. */
function summit(stations: number[], along: (Found | null)[], at: (x: number) => Found | null): Found | null {
  const level = (i: number): number => along[i]?.utilisation ?? 0;
  const peaks = stations.map((_, i) => i).filter((i) => along[i] && level(i) >= Math.max(level(i - 1), level(i + 1)));
  const top = Math.max(...peaks.map(level));
  const climb = (i: number): Found => {
    let best = along[i]!;
    let [before, after] = [stations[i - 1] ?? best.x, stations[i + 1] ?? best.x];
    while (after - before > RESOLUTION) {
      const { x } = best;
      const [left, right] = [(before + x) / 2, (x + after) / 2];
      best = worst([best, ...[left, right].map((other) => (Math.abs(other - x) > RESOLUTION / 8 ? at(other) : null))])!;
      [before, after] = best.x === x ? [left, right] : best.x < x ? [before, x] : [x, after];
    }
    return best;
  };
  return worst(peaks.filter((i) => level(i) >= CONTENDER * top).map(climb));
}

/** The slab with a section at each side and the middle of every line load across it, and of every point load. */
function floorMember(c: Case): Member {
  const member = slabMember(c, 'cover');
  const loaded = floorPatches(c, loadsOf(c))
    .filter(({ length }) => length < c.test.span)
    .flatMap(({ x, length }) => [x - length / 2, x, x + length / 2]);
  return { ...member, loaded: loaded.filter((x) => fromPad(member, x) > 0) };
}

/** What does not depend on the size of the loads is worked out once. */
export function scannerOf(c: Case, { code: id, releaseStrength, suddenRelease }: FloorOptions): Scanner {
  const [{ name }, combinations] = [designCode(id), combinationsOf(c, id)];
  const options: CodeOptions = { basis: 'design', releaseStrength, suddenRelease };
  checkOptions(c, options);
  const member = floorMember(c);
  const rules = rulesOf(member, CODES[name], options, c.strands.length > 0);
  const stations = stationsOf(
    member,
    CODES[name].shear.map(({ method }) => method),
  );
  const shown = (check: CheckName, value: number): number => value / (check === 'bending' ? 1e6 : 1e3);

  const resultOf = (check: CheckName, found: Found | null): CheckResult => ({
    utilisation: found?.utilisation ?? 0,
    x: found && found.x,
    demand: found && shown(check, found.demand),
    resistance: found && shown(check, found.resistance),
    combination: found && found.loading.combination.name,
    ...(found?.loading.truck && { wheels: wheelPatches(c, found.loading.truck).map(({ x }) => x) }),
    formula: rules[check].formula,
    working: shownTerms(found?.terms ?? {}),
    ...(found && workingOf(found, found.loading, found.utilisation < HOPELESS)),
  });

  function scan(loads = loadsOf(c)): Scan {
    const loadings = loadingsOf(c, member.beam, loads, combinations);
    const greatest = (of: (loading: Loading) => number): number[] =>
      stations.map((x) => Math.max(...loadings(x).map(of)));
    const moments = greatest(({ M }) => M);
    const Mmax = Math.max(...moments);
    const worstAt =
      (rule: Rule['at']) =>
      (x: number): Found | null =>
        worst(
          loadings(x).map((loading) => {
            const balance = rule(x, loading, Mmax);
            if (!balance) return null;
            const { demand, resistance, terms, show, section, wet } = balance;
            const ratio = demand === 0 ? 0 : demand / resistance;
            const utilisation = ratio >= 0 && ratio < HOPELESS ? ratio : HOPELESS;
            return { demand, resistance, terms, show, section, wet, x, loading, utilisation };
          }),
        );
    const sweep = (at: Sweep['at']): Sweep => {
      const along = stations.map(at);
      return { at, along, found: summit(stations, along, at) };
    };
    const shear = greatest(({ V }) => Math.abs(V) / 1e3);
    const known = new Map(stations.map((x, i) => [x, i]));
    const foundAt = ({ along, at }: Sweep, x: number): Found | null => (known.has(x) ? along[known.get(x)!] : at(x));

    const scanOf = (sweeps: Record<CheckName, Sweep>): Scan => ({
      ...summed(byCheck((check) => resultOf(check, sweeps[check].found))),
      trucks: byCheck((check) => sweeps[check].found?.loading.truck),
      usedAt: (check, x) => foundAt(sweeps[check], x)?.utilisation ?? 0,
      crowded(stress) {
        const raised = worstAt((x, loading) => {
          const { composite, webWidth } = member.uncut;
          const ΔV = (stress(x) * composite.inertia * webWidth) / composite.firstMoment;
          const balance = rules.flexureShear.at(x, { ...loading, V: loading.V + (loading.V < 0 ? -ΔV : ΔV) }, Mmax);
          return balance && { ...balance, terms: { ...balance.terms, ΔV } };
        });
        const flexureShear = sweep((x) => worst([foundAt(sweeps.flexureShear, x), raised(x)]));
        return scanOf({ ...sweeps, flexureShear });
      },
      diagram: {
        x: stations,
        shear,
        moment: moments.map((M) => M / 1e6),
        checks: byCheck((check) => ({
          demand: sweeps[check].along.map((here) => here && shown(check, here.demand)),
          resistance: sweeps[check].along.map((here) => here && shown(check, here.resistance)),
        })),
      },
    });
    return scanOf(byCheck((check) => sweep(worstAt(rules[check].at))));
  }
  return { member, scan };
}
