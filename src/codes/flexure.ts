/** Each code's resistance in bending, by strain compatibility with strands that are fully developed. */
import { clamp } from '../base/clamp.ts';
import { remember } from '../base/remember.ts';
import { sum } from '../base/statistics.ts';
import { AS_GIVEN, ultimateState, type Strengths, type Ultimate } from '../statics/bending.ts';
import { fullDepth, type CheckedSection } from '../statics/member.ts';
import { compressive, factor, GAMMA_C, GAMMA_S, NBR_GAMMA_C, tensile } from './method.ts';
import { tex, times, type Sheet } from './sheet.ts';
import type { CodeOptions } from './types.ts';

export interface BendingRule {
  formula: string;
  /** `moment` is nominal where the code has a resistance factor φ on the whole section; φ is 1 elsewhere. */
  state(s: CheckedSection, options: CodeOptions): Ultimate & { φ: number };
  /** Writes the steps that lead to its design resistance, MR. */
  show(sheet: Sheet, s: CheckedSection, options: CodeOptions, state: Ultimate & { φ: number }): void;
}

/** A rule's `state` for the sections of one slab. Those that differ only in how far their strands are anchored share it. */
export function bendingStates(
  rule: BendingRule,
  options: CodeOptions,
): (s: CheckedSection) => ReturnType<BendingRule['state']> {
  const statesOf = remember<
    CheckedSection['composite'],
    { steel: number[]; state: ReturnType<BendingRule['state']> }[]
  >(() => []);
  return remember((s: CheckedSection) => {
    const steel = [
      ...s.tendons.flatMap((t) => [t.area, t.z, t.effectiveStress, t.fpu, t.E]),
      ...s.bars.flatMap(({ area, z, fy }) => [area, z, fy]),
    ];
    const states = statesOf(s.composite);
    const same = states.find(
      (known) => known.steel.length === steel.length && known.steel.every((value, i) => value === steel[i]),
    );
    if (!same) states.push({ steel, state: rule.state(s, options) });
    return (same ?? states.at(-1)!).state;
  });
}

/** Anchorage is a check of its own. */
const BONDED: Strengths = { ...AS_GIVEN, anchored: () => Infinity };

function partialFactors(options: CodeOptions): Pick<Strengths, 'strandFactor' | 'barFactor'> {
  return { strandFactor: 1 / factor(options, GAMMA_S), barFactor: 1 / factor(options, GAMMA_S) };
}

/** For the limits that follow no one code: the case's own strengths, with Eurocode 2's partial factors in design. */
export function caseStrengths(options: CodeOptions): typeof AS_GIVEN {
  return {
    ...AS_GIVEN,
    ...partialFactors(options),
    tensile: (mix) => tensile(mix, { ...options, tensile: 'case' }, GAMMA_C),
    compressive: (mix) => compressive(mix, options) / factor(options, GAMMA_C),
  };
}

/** The strength of the concrete at the top, which shapes the block. */
const topStrength = (s: CheckedSection, options: CodeOptions): number =>
  compressive((s.topping ?? s).concrete, options);

/**
 * Each layer of steel's force, and their moment about the centre of the stress block. `factored` writes a force with the
 * code's factor, which is `factors` on strands and on bars. The `block` is its stress, and the formula for that.
 */
function showMoment(
  sheet: Sheet,
  s: CheckedSection,
  state: Ultimate & { φ: number },
  {
    factors,
    factored,
    block,
    clause,
  }: {
    factors: [number, number];
    factored(force: string, by: number): string;
    block: [number, string];
    clause?: string;
  },
): void {
  const steel = [
    ...s.tendons.map(({ area, z }, i) => ({ area, z, stress: state.stresses[i], by: factors[0] })),
    ...s.bars.map(({ area, z }, i) => ({ area, z, stress: state.barStresses[i], by: factors[1] })),
  ];
  const alike = (a: (typeof steel)[number]) => (b: typeof a) => a.z === b.z && a.stress === b.stress && a.by === b.by;
  const layers = steel
    .filter((own, i) => steel.findIndex(alike(own)) === i)
    .map((own) => ({ ...own, area: sum(steel.filter(alike(own)), ({ area }) => area) }));
  const forces = layers.map(({ area, stress, by }) => by * area * stress);
  const top = s.composite.height;
  const [As, fs, T] = [
    sheet.each(
      'As',
      layers.map(({ area }) => area),
    ),
    sheet.each(
      'fs',
      layers.map(({ stress }) => stress),
    ),
    sheet.each('T', forces),
  ];
  const depths = sheet.each(
    'ds',
    layers.map(({ z }) => top - z),
  );
  layers.forEach(({ by }, i) => sheet.add(T[i], forces[i], factored(`#${As[i]}*#${fs[i]}`, by)));
  sheet.add('σb', ...block);
  // Under a topping the block may lie in two concretes.
  if (!s.topping)
    sheet.add(
      'Ac',
      sum(forces, (force) => force) / block[0],
      tex`\frac{${T.map((name) => `#${name}`).join(' + ')}}{#σb}`,
    );
  const moment = T.map((name, i) => `#${name}*(#${depths[i]} - #ac)`).join(' + ');
  sheet.given({ ac: fullDepth(s) - state.lever });
  sheet.add(
    'MR',
    state.φ * state.moment,
    state.φ === 1 ? moment : T.length > 1 ? `#φ*(${moment})` : `#φ*${moment}`,
    clause,
  );
}

/** ACI 318's block. φ rises from `brittle` to `ductile` as the steel's strain goes from 0.002 to 0.005. */
function american(brittle: number, ductile: (s: CheckedSection) => number): BendingRule {
  return {
    formula: 'M ≤ Mr = φ Mn, with 0.85 fc over β1 c and a crushing strain of 0.003',
    state(s, options) {
      const state = ultimateState(s, {
        ...BONDED,
        compressive: (mix) => 0.85 * compressive(mix, options),
        block: clamp(0.85 - (0.05 * (topStrength(s, options) - 28)) / 7, 0.65, 0.85),
        crushingStrain: 0.003,
      });
      const ductility = clamp((state.strain - 0.002) / 0.003, 0, 1);
      return { ...state, φ: factor(options, brittle + (ductile(s) - brittle) * ductility) };
    },
    show(sheet, s, options, state) {
      const [fc, most] = [topStrength(s, options), ductile(s)];
      const rising = tex`${brittle} + ${(most - brittle).toFixed(2)}*\frac{#εt - 0.002}{0.003}`;
      const formula = state.φ > brittle ? tex`\min(${most}, ${rising})` : tex`\max(${brittle}, ${rising})`;
      sheet.given({ fc, εt: state.strain }).add('φ', state.φ, formula, 'ACI 318-19, 21.2.2');
      showMoment(sheet, s, state, {
        factors: [1, 1],
        factored: (force) => force,
        block: [0.85 * fc, '0.85*#fc'],
        clause: 'ACI 318-19, 22.2',
      });
    },
  };
}

export const aciBending = american(0.65, () => 0.9);
export const aashtoBending = american(0.75, (s) => (s.tendons.length ? 1 : 0.9));

/** CSA's resistance factors on strands and on bars. */
export const CSA_STEEL = { strand: 0.9, bar: 0.85 };

const csaBlock = (fc: number, options: CodeOptions): number =>
  Math.max(0.67, 0.85 - 0.0015 * fc) * factor(options, 0.7) * fc;

export const csaBending: BendingRule = {
  formula: 'M ≤ Mr, with α1 φc fc over β1 c and a crushing strain of 0.0035',
  state: (s, options) => ({
    φ: 1,
    ...ultimateState(s, {
      ...BONDED,
      compressive: (mix) => csaBlock(compressive(mix, options), options),
      block: Math.max(0.67, 0.97 - 0.0025 * topStrength(s, options)),
      strandFactor: factor(options, CSA_STEEL.strand),
      barFactor: factor(options, CSA_STEEL.bar),
    }),
  }),
  show(sheet, s, options, state) {
    const fc = topStrength(s, options);
    showMoment(sheet.given({ fc }), s, state, {
      factors: [CSA_STEEL.strand, CSA_STEEL.bar],
      factored: (force, by) => `${by}*${force}`,
      block: [csaBlock(fc, options), tex`\max(0.67, 0.85 - [0.0015|stress^-1]*#fc)*0.7*#fc`],
    });
  },
};

/** The block of EN 1992-1-1:2004, 3.1.7, which shrinks above 50 MPa. `αcc` multiplies its stress. */
function european(
  formula: string,
  γc: number,
  αcc: number,
  stretch: Strengths['stretch'],
  clause?: string,
): BendingRule {
  const above = (fc: number): number => clamp(fc - 50, 0, 40);
  const block = (fc: number, options: CodeOptions): number => (αcc * (1 - above(fc) / 200) * fc) / factor(options, γc);
  return {
    formula,
    state(s, options) {
      const top = above(topStrength(s, options));
      const state = ultimateState(s, {
        ...BONDED,
        ...partialFactors(options),
        compressive: (mix) => block(compressive(mix, options), options),
        block: 0.8 - top / 400,
        crushingStrain: top > 0 ? 0.0026 + 0.035 * ((40 - top) / 100) ** 4 : 0.0035,
        stretch,
      });
      return { ...state, φ: 1 };
    },
    show(sheet, s, options, state) {
      const fck = topStrength(s, options);
      const η = Number((1 - above(fck) / 200).toFixed(4));
      showMoment(sheet.given({ fck }), s, state, {
        factors: [1 / GAMMA_S, 1 / GAMMA_S],
        factored: (force) => tex`\frac{${force}}{${GAMMA_S}}`,
        block: [block(fck, options), tex`\frac{${times(αcc)}${times(η)}#fck}{${γc}}`],
        clause,
      });
    },
  };
}

export const ec2Bending = european(
  "M ≤ Mr, with η fcd over λ x, and the steel's strain up to 0.9 of that at rupture",
  GAMMA_C,
  1,
  (rupture, initial) => 0.9 * rupture - initial,
  'EN 1992-1-1, 3.1.7',
);

export const nbrBending = european(
  'M ≤ Mr, with 0.85 η fcd over λ x, and the steel stretched by up to 0.01',
  NBR_GAMMA_C,
  0.85,
  () => 0.01,
);
