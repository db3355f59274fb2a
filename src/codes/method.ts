import { characteristicStrength, defaultTensileStrength } from '../../materials/defaults.ts';
import type { Format, Quantity } from '../base/format.ts';
import type { Effect } from '../statics/beam.ts';
import { sum } from '../base/statistics.ts';
import { brief } from '../base/text-table.ts';
import { prestressAt, transferred, type CheckedSection, type Mix, type TransferRule } from '../statics/member.ts';
import type { Sheet } from './sheet.ts';
import type { CodeOptions, MethodResult } from './types.ts';

/** The forces at a section, in N and mm, with the shear taken as positive. */
export interface Actions {
  V: number;
  M: number;
  shear: Effect;
  moment: Effect;
  /** The factor that V and M have on self-weight, which `shear.dead` and `moment.dead` lack. By default 1. */
  deadFactor?: number;
  /** 1 where the shear has the sign of that at the tested end, else −1. */
  sign: number;
  /** The height of the point checked, for the methods that have one. */
  z: number;
}

/** A resistance in N, and the values that went into it, by the symbols of terms.ts. */
export interface Working {
  V: number;
  terms: Record<string, number>;
}

export interface Method extends Pick<MethodResult, 'name' | 'checks' | 'formula' | 'source'> {
  /** What it was made for: it gives nothing without strands unless `any`, and `hollow-core` implies strands. */
  scope: 'any' | 'prestressed' | 'hollow-core';
  /** Whether its value is the least over the span, not only at the ends and where the section changes. */
  alongSpan?: boolean;
  /** Whether the resistance changes with V or M, so that the load has to be solved for. */
  followsLoad?: boolean;
  /** The sections of a prestressed slab to which its code applies it, if not all: those that bending has cracked or not. */
  region?: 'cracked' | 'uncracked';
  /** From the pad's inner edge to the first section checked; by default h/2. */
  distance?(s: CheckedSection): number;
  /** The heights to check in a section this far from the nearer pad. */
  points?(s: CheckedSection, distance: number): number[];
  /** Whether those are evenly spaced samples of the depth, between which the weakest point is then sought. */
  overDepth?: boolean;
  /** How the section lies outside the method's range. */
  outside?(s: CheckedSection, format: Format): (string | false)[];
  resistance(s: CheckedSection, options: CodeOptions, actions: Actions): Working;
  /** Writes the steps that lead to its `found` design resistance, VR. The methods that give a floor's verdict have it. */
  show?(sheet: Sheet, s: CheckedSection, options: CodeOptions, actions: Actions, found: Working): void;
}

export const EL_SAYED = 'El-Sayed, Al-Negheimish, Alhozaimy and Al-Saawani, Buildings 13 (2023) 23';
export const PINHEIRO = 'Pinheiro and others, Buildings 13 (2023) 1857';
export const STRUCTURALCODES = "fib's structuralcodes, in its draft of EN 1992-1-1:2023";

/** Partial factors: Eurocode 2's and NBR's on concrete, and that of both on steel. */
export const GAMMA_C = 1.5;
export const NBR_GAMMA_C = 1.4;
export const GAMMA_S = 1.15;

/** A partial or resistance factor, which is 1 on the test basis. */
export function factor({ basis }: CodeOptions, value: number): number {
  return basis === 'design' ? value : 1;
}

/** The part of V and M that the precast slab carries alone: its own weight, and a topping's, as it is not propped. */
export function onPrecast({ shear, moment, deadFactor = 1 }: Actions): { Vg: number; Mg: number } {
  return { Vg: deadFactor * shear.dead, Mg: deadFactor * moment.dead };
}

/** The measured strength on the test basis, and the characteristic one in design. */
export function compressive({ fc }: Mix, { basis }: CodeOptions): number {
  return basis === 'design' ? characteristicStrength(fc) : fc;
}

/** fctk,0.05 = 0.7 fctm, on which the codes define their formulas. */
export const lowerFractile = defaultTensileStrength;

/** The codes' fractile over γc. The case's ft stands in for it only on request, and in design only if it is lower. */
export function tensile({ fc, ft }: Mix, options: CodeOptions, γc: number): number {
  const own = options.basis === 'design' ? Math.min(ft, lowerFractile(fc)) : ft;
  return (options.tensile === 'case' ? own : lowerFractile(fc)) / factor(options, γc);
}

/** ασ at the centroid, with the lx, lt and α of the largest group of strands. */
export function prestress(s: CheckedSection, lt: TransferRule): { ασ: number } & Working['terms'] {
  if (!s.tendons.length) return { ασ: 0 };
  const main = s.tendons.reduce((a, b) => (b.area > a.area ? b : a));
  return {
    σ: sum(s.tendons, (t) => t.area * t.effectiveStress) / s.area,
    lx: main.anchorage,
    lt: lt(main),
    α: transferred(main, lt),
    ασ: prestressAt(s, s.composite.centroid, lt),
  };
}

/** Adds what the filled cores carry, which is `each` for one of them. */
export function withFills(
  s: CheckedSection,
  { V, terms }: Working,
  each: (fill: CheckedSection['fills'][number]) => number,
): Working {
  if (!s.fills.length) return { V, terms };
  const Vfill = sum(s.fills, each);
  return { V: V + Vfill, terms: { ...terms, Vfill } };
}

/** Multiplies a resistance by a factor that the working names, unless it is 1. */
export function scaled({ V, terms }: Working, symbol: string, by: number): Working {
  return by === 1 ? { V, terms } : { V: V * by, terms: { ...terms, [symbol]: by } };
}

/** The range of a code that stops at this characteristic strength. */
export function strongerThan(most: number, code: string): (s: CheckedSection, format: Format) => (string | false)[] {
  return (s, { stress }) => [
    characteristicStrength(s.concrete.fc) > most && `fck is above ${stress(most, 0)}, the most that ${code} covers.`,
  ];
}

/** How a section differs from the 229 tests to which El-Sayed's proposals were fitted. */
export function outsideElSayed(s: CheckedSection, { length, stress }: Format): (string | false)[] {
  const ranges: [string, Quantity, number, number, number][] = [
    ['h', length, s.height, 155, 503],
    ['bw', length, s.webWidth, 215, 495],
    ['fc', stress, s.concrete.fc, 41, 96],
    ['σ', stress, prestress(s, () => 1).σ, 1.8, 8.8],
  ];
  return ranges.map(([symbol, as, value, low, high]) => {
    const [shown, from, to] = [value, low, high].map((each) => brief(as.value(each)));
    return (
      (value < low || value > high) && `${symbol} = ${shown} is outside the tests it was fitted to (${from} to ${to}).`
    );
  });
}
