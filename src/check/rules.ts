/** A code's four checks of one section under one loading, on the design basis. */
import type { Code } from '../codes/codes.ts';
import { bendingStates } from '../codes/flexure.ts';
import type { Actions, Method, Working } from '../codes/method.ts';
import { tex, type Sheet } from '../codes/sheet.ts';
import { checksAt, fromPad, reachOf } from '../codes/span.ts';
import type { CodeOptions } from '../codes/types.ts';
import { fullDepth, type CheckedSection, type Member } from '../statics/member.ts';
import type { Loading } from './actions.ts';
import type { CheckName } from './types.ts';

/** In N and mm. */
export interface Balance {
  demand: number;
  resistance: number;
  terms: Working['terms'];
  /** Writes the steps that lead to it, and returns the symbols of the demand and the resistance. */
  show(sheet: Sheet): [demand: string, resistance: string];
  /** The reading of the section that it is for, and whether the topping is still wet. */
  section: CheckedSection;
  wet?: boolean;
}

export interface Rule {
  formula: string;
  /** Null where it does not apply. `Mmax` is the greatest moment in the span. */
  at(x: number, loading: Loading, Mmax: number): Balance | null;
}

/** A rule for one reading of the section at x. */
type SectionRule = (s: CheckedSection, x: number, loading: Loading, Mmax: number) => Balance | null;

const UNTIL_CRACKED = 'A section that bending has not cracked holds until M reaches';

/** ACI's Vci sets the unfactored self-weight apart from all that is added to it. */
function actionsOf({ V, M, selfWeight, combination }: Loading, z: number): Actions {
  const sign = V < 0 ? -1 : 1;
  const shear = { dead: sign * selfWeight.V, live: sign * (V - selfWeight.V) };
  const moment = { dead: selfWeight.M, live: M - selfWeight.M };
  return { V: sign * V, M, shear, moment, deadFactor: combination.dead, sign, z };
}

function used(balance: Balance | null): number {
  if (!balance?.demand) return balance ? 0 : -1;
  return balance.resistance > 0 ? balance.demand / balance.resistance : Infinity;
}

/** Of equal ones, both take the first. */
const worse = (a: Balance | null, b: Balance | null): Balance | null => (used(b) > used(a) + 1e-9 ? b : a);
const better = (a: Balance | null, b: Balance | null): Balance | null => (b && used(b) < used(a) - 1e-9 ? b : a);

/**
 * A rule at its worst over the readings of a section, so that no cut is credited with more than a smaller one. The slab
 * must also carry a topping while that is wet. Only the shear formulas have a `reach`, and gain from a wider cut.
 */
function overReadings(member: Member, rule: SectionRule, reach?: number): Rule['at'] {
  const on = (sections: Pick<Member, 'readingsAt'>, x: number, loading: Loading, Mmax: number): Balance | null => {
    const { cut, narrower, uncut } = sections.readingsAt(x, reach);
    const atBest = (readings: CheckedSection[]): Balance | null => {
      let best = readings.length > 0 ? rule(readings[0], x, loading, Mmax) : null;
      for (let i = 1; i < readings.length; i++) best = better(best, rule(readings[i], x, loading, Mmax));
      return best;
    };
    let worst = atBest(cut);
    if (reach) for (const readings of narrower) worst = worse(worst, atBest(readings));
    return worse(worst, atBest(uncut));
  };
  return (x, loading, Mmax) => {
    const finished = on(member, x, loading, Mmax);
    if (!member.untopped) return finished;
    const { combination, selfWeight } = loading;
    const wet = {
      combination,
      selfWeight,
      V: combination.dead * selfWeight.V,
      M: combination.dead * selfWeight.M,
      wet: true,
    };
    const early = on(member.untopped, x, wet, Mmax);
    return worse(finished, early && { ...early, wet: true });
  };
}

/** The method for one kind of shear failure. Without strands, only those made for reinforced concrete too. */
export function shearMethod(code: Code, kind: Method['checks'], prestressed: boolean): Method | undefined {
  return code.shear
    .map(({ method }) => method)
    .find(({ checks, scope }) => (checks === kind || checks === 'both') && (prestressed || scope === 'any'));
}

export function rulesOf(
  member: Member,
  code: Code,
  options: CodeOptions,
  prestressed: boolean,
): Record<CheckName, Rule> {
  const bent = bendingStates(code.bending, options);
  const cracking = (s: CheckedSection, { combination, selfWeight }: Loading): number =>
    code.cracking!.moment(s, options, combination.dead * selfWeight.M);

  /** A check that counts only in a cracked section resists at least the demand under which φ Mcr is reached. */
  const onceCracked = (s: CheckedSection, loading: Loading, found: Balance, φ = 1): Balance | null => {
    const [Mcr, { M }] = [cracking(s, loading), loading];
    if (M <= 0 && Mcr >= M) return null;
    const resistance = Math.max(found.resistance, M > 0 ? (found.demand * φ * Mcr) / M : 0);
    const show: Balance['show'] = (sheet) => {
      const [asked, held] = found.show(sheet);
      if (resistance === found.resistance) return [asked, held];
      const symbol = held === 'VR' ? 'Vcr' : 'Fcr';
      code.cracking!.show(sheet, s, options, loading.combination.dead * loading.selfWeight.M);
      sheet
        .given({ M, φ })
        .add(symbol, resistance, tex`\max(#${held}, #${asked}*\frac{${φ < 1 ? '#φ*' : ''}#Mcr}{#M})`);
      return [asked, symbol];
    };
    return {
      demand: found.demand,
      resistance,
      terms: { ...found.terms, M, Mcr, ...(φ < 1 && { φ }) },
      show,
      section: s,
    };
  };

  const shearBy = (method: Method | undefined): Rule & { on: SectionRule } => {
    const none = (): null => null;
    if (!method) return { formula: 'The code gives no formula for a slab without strands.', at: none, on: none };
    const region = prestressed ? method.region : undefined;
    const checked = checksAt(member, method);
    const on: SectionRule = (s, x, loading) => {
      if (!checked(x)) return null;
      // A crack in bending must not excuse the webs, so they are still checked as they were when it formed.
      const M = region === 'uncracked' ? Math.min(loading.M, cracking(s, loading)) : loading.M;
      const points = (method.points?.(s, fromPad(member, x)) ?? [NaN])
        .map((z) => ({ z, ...method.resistance(s, options, actionsOf({ ...loading, M }, z)) }))
        .filter(({ V }) => !Number.isNaN(V));
      // A section for which the formula has no value must fail, not drop out.
      const { V, z, terms } = points.sort((a, b) => a.V - b.V)[0] ?? { V: 0, z: NaN, terms: {} };
      const show: Balance['show'] = (sheet) => {
        method.show!(sheet.given({ V: Math.abs(loading.V) }), s, options, actionsOf({ ...loading, M }, z), {
          V,
          terms,
        });
        return ['V', 'VR'];
      };
      const found = { demand: Math.abs(loading.V), resistance: V, terms: { ...terms, z }, show, section: s };
      return region === 'cracked' ? onceCracked(s, loading, { ...found, terms: { ...terms, Vc: V } }) : found;
    };
    return {
      formula: region === 'cracked' ? `V ≤ Vc = ${method.formula}. ${UNTIL_CRACKED} Mcr.` : `V ≤ ${method.formula}`,
      at: overReadings(member, on, reachOf(member, method)),
      on,
    };
  };
  const [webShear, flexureShear] = (['web-shear', 'flexure-shear'] as const).map((kind) =>
    shearBy(shearMethod(code, kind, prestressed)),
  );

  const { anchorage, minimum } = code;
  // A rule that does not wait for a crack starts where the code's shear method does.
  const anchored = checksAt(member, code.shear[0].method);
  const anchoring: SectionRule = (s, x, loading, Mmax) => {
    const ultimate = bent(s);
    const tie = anchorage.developed(s, options, ultimate);
    if (!tie || !(anchorage.whereCracked || anchored(x))) return null;
    const asked = anchorage.asked(s, options, { V: Math.abs(loading.V), M: loading.M, Mmax }, ultimate);
    const terms = { ...asked.terms, ...tie.terms, 'force developed': tie.force };
    const show: Balance['show'] = (sheet) => {
      [asked, tie].forEach((force) => force.show!(sheet));
      return ['F', 'FR'];
    };
    const found = { demand: Math.max(0, asked.force), resistance: tie.force, terms, show, section: s };
    return anchorage.whereCracked ? onceCracked(s, loading, found, tie.φ) : found;
  };

  /** The least strength is a demand only on a section that lacks it. */
  const bending: SectionRule = (s, x, loading, Mmax) => {
    const ultimate = bent(s);
    const { φ, moment, lever } = ultimate;
    const [M, Mr] = [Math.max(0, loading.M), φ * moment];
    const terms = { ...(φ < 1 && { φ }), d: fullDepth(s), z: lever, Mr };
    const least = !loading.wet && minimum?.least(s, options, loading.selfWeight.M, ultimate);
    const show: Balance['show'] = (sheet) => {
      code.bending.show(sheet.given({ M }), s, options, ultimate);
      return ['M', 'MR'];
    };
    if (!least || !(least.Mmin > Mr)) return { demand: M, resistance: Mr, terms, show, section: s };
    const { waiver } = minimum!;
    const sheared = waiver?.inShear ? [webShear, flexureShear].map(({ on }) => used(on(s, x, loading, Mmax))) : [];
    const uv = Math.max(0, ...sheared);
    const demand = Math.max(M, Math.min(least.Mmin, waiver ? waiver.multiple * Math.max(M, uv * Mr || 0) : Infinity));
    const showLeast: Balance['show'] = (sheet) => {
      show(sheet);
      minimum!.show(sheet, s, loading.selfWeight.M, least);
      const excused = waiver && `${Number(waiver.multiple.toFixed(4))}*${uv * Mr > M ? '#uv*#MR' : '#M'}`;
      sheet.given({ uv }).add('Mreq', demand, excused ? tex`\max(#M, \min(#Mmin, ${excused}))` : tex`\max(#M, #Mmin)`);
      return ['Mreq', 'MR'];
    };
    return { demand, resistance: Mr, terms: { ...terms, M, ...least }, show: showLeast, section: s };
  };

  const held = `${anchorage.formula}. ${UNTIL_CRACKED} Mcr, times any φ.`;
  return {
    webShear,
    flexureShear,
    anchorage: { formula: anchorage.whereCracked ? held : anchorage.formula, at: overReadings(member, anchoring) },
    bending: {
      formula: code.bending.formula + (minimum ? `. Mr must also reach ${minimum.formula}` : ''),
      at: overReadings(member, bending),
    },
  };
}
