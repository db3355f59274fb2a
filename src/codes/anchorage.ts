/** Each code's check that the bottom strands can develop the force asked of them near their ends. */
import { clamp } from '../base/clamp.ts';
import { sum } from '../base/statistics.ts';
import type { Ultimate } from '../statics/bending.ts';
import { atBottom, fullDepth, tensionSteel, type CheckedSection, type Tendon } from '../statics/member.ts';
import { CSA_STEEL } from './flexure.ts';
import { factor, GAMMA_C, GAMMA_S, lowerFractile, NBR_GAMMA_C, type Working } from './method.ts';
import { aashtoField, csaField, shearDepth, showCsaField } from './methods/compression-field.ts';
import { tex, times, type Sheet } from './sheet.ts';
import { showGroups } from './shown.ts';
import {
  aashtoTransfer,
  aciTransfer,
  bondFactors,
  bondLength2023,
  ec2Transfer,
  ec2Transfer2023,
  isWire,
  NBR_TRANSFER,
  type Transfer,
} from './transfer.ts';
import type { CodeOptions } from './types.ts';

/** The size of the shear and the moment at a section, and the greatest moment in the span, in N and mm. */
export interface TieActions {
  V: number;
  M: number;
  Mmax: number;
}

/** A force in the bottom steel, in N, and the values that went into it. */
export interface Tie {
  force: number;
  terms: Working['terms'];
  /** Writes the steps that lead to it, on the design basis: to F if it is asked, and to FR if it is developed. AASHTO gives no verdict, and has none. */
  show?(sheet: Sheet): void;
}

/** What the steel can develop. φ is the resistance factor of the section, for a rule that counts only where it is cracked. */
export interface Developed extends Tie {
  φ: number;
}

/** `ultimate` is the section's state by the same code's rule for bending. */
export interface AnchorageRule {
  formula: string;
  /** Whether it counts only where bending has cracked the section. */
  whereCracked: boolean;
  /** Null where the strands are all fully developed, which leaves the section to the check in bending. */
  developed(s: CheckedSection, options: CodeOptions, ultimate: Ultimate): Developed | null;
  asked(s: CheckedSection, options: CodeOptions, actions: TieActions, ultimate: Ultimate): Tie;
}

/** A strand's stress rises linearly to fse at lt from its end, and on to fps at ld. φ multiplies it. */
interface Development {
  lt: number;
  ld: number;
  fps: number;
  φ: number;
  /** The formulas of lt and ld, and of φ if that is not a constant, in the strands' own symbols. */
  show(sheet: Sheet, symbols: Record<'Ø' | 'fse' | 'fps' | 'lx' | 'lt' | 'ld', string>): Shown;
}

type Shown = Record<'lt' | 'ld', [formula: string, clause?: string]> & { φ?: [formula: string, clause: string] };

function developedStress({ anchorage: lx, effectiveStress: fse }: Tendon, { lt, ld, fps }: Development): number {
  if (lx < lt) return Math.min(fps, (fse * lx) / lt);
  return lx < ld ? Math.min(fps, fse + ((fps - fse) * (lx - lt)) / (ld - lt)) : fps;
}

/** FR, of these strands and of bars that develop `Fs`. */
function showDeveloped(sheet: Sheet, strands: (Development & { t: Tendon })[], Fs: number, force: number): void {
  const stresses = strands.map((strand) => developedStress(strand.t, strand));
  const named = (symbol: string, key: 'lt' | 'ld' | 'fps' | 'φ'): string[] =>
    sheet.each(
      symbol,
      strands.map((strand) => strand[key]),
    );
  const [lts, lds, fpss, φs] = [named('ltr', 'lt'), named('ld', 'ld'), named('fps', 'fps'), named('φx', 'φ')];
  const fpx = sheet.each('fpx', stresses);
  const terms = showGroups(
    sheet,
    strands.map(({ t }) => t),
  ).map(({ Ap, fse, lx, Ø }, i) => {
    const [strand, lt, ld, fps] = [strands[i], `#${lts[i]}`, `#${lds[i]}`, `#${fpss[i]}`];
    const factored = strands.every(({ φ }) => φ === 1) ? Ap : `#${φs[i]}*${Ap}`;
    if (stresses[i] === strand.fps) return `${factored}*${fps}`;
    const shown = strand.show(sheet, { Ø, fse, fps, lx, lt, ld });
    sheet.add(lts[i], strand.lt, ...shown.lt);
    if (strand.t.anchorage < strand.lt) sheet.add(fpx[i], stresses[i], tex`${fse}*\frac{${lx}}{${lt}}`);
    else {
      sheet.add(lds[i], strand.ld, ...shown.ld);
      sheet.add(fpx[i], stresses[i], tex`${fse} + (${fps} - ${fse})*\frac{${lx} - ${lt}}{${ld} - ${lt}}`);
      if (shown.φ) sheet.add(φs[i], strand.φ, ...shown.φ);
    }
    return `${factored}*#${fpx[i]}`;
  });
  sheet.given({ Fs }).add('FR', force, [...terms, ...(Fs ? ['#Fs'] : [])].join(' + '));
}

/** Bars count as fully anchored, at `barFactor` times fy. The terms are those of the strands nearest their end. */
function developedForce(
  s: CheckedSection,
  { stresses }: Ultimate,
  barFactor: number,
  rule: (t: Tendon, fps: number) => Development,
): Developed | null {
  const strands = s.tendons.flatMap((t, i) => (atBottom(s.height, t) ? { t, ...rule(t, stresses[i]) } : []));
  const short = strands.filter((strand) => developedStress(strand.t, strand) < strand.fps);
  if (!short.length) return null;
  const { t, lt, ld, fps, φ } = short.reduce((a, b) => (b.t.anchorage < a.t.anchorage ? b : a));
  const bars = sum(tensionSteel(s).bars, ({ area, fy }) => barFactor * area * fy);
  const force = sum(strands, (strand) => strand.φ * strand.t.area * developedStress(strand.t, strand)) + bars;
  return {
    force,
    φ,
    terms: { lx: t.anchorage, lt, ld, fps },
    show: (sheet) => showDeveloped(sheet, strands, bars, force),
  };
}

/** The force of the moment `al` further into the span, on a lever arm z. It never exceeds that of the greatest moment. */
const shiftedForce = ({ V, M, Mmax }: TieActions, z: number, al: number): number => Math.min(M + V * al, Mmax) / z;

/** A wire's diameter counts twice in the American and Canadian lengths. */
const doubled = (t: Tendon, Ø: string): string => (isWire(t) ? `2*${Ø}` : Ø);

const cot = (degrees: number): number => 1 / Math.tan((degrees * Math.PI) / 180);

/** ld of ACI 318, as Martin and Korkosz quote it. It is for strand: wires get twice as much, as in lt. */
export const aciAnchorage: AnchorageRule = {
  formula: "M/z ≤ the force developed, where cracked; ld = fse Ø/21 + (fps − fse) Ø/7; z is the stress block's",
  whereCracked: true,
  developed: (s, options, ultimate) =>
    developedForce(s, ultimate, factor(options, 0.75), (t, fps) => {
      const Ø = (isWire(t) ? 2 : 1) * t.diameter;
      const lt = (t.effectiveStress * Ø) / 21;
      const beyond = (Math.max(0, fps - t.effectiveStress) * Ø) / 7;
      const φ = 0.75 + 0.15 * (t.anchorage > lt ? clamp((t.anchorage - lt) / beyond, 0, 1) : 0);
      const show: Development['show'] = (_sheet, as) => ({
        lt: [tex`\frac{${as.fse}*${doubled(t, as.Ø)}}{[21|stress]}`, 'ACI 318-19, 21.2.3'],
        ld: [tex`${as.lt} + \frac{(${as.fps} - ${as.fse})*${doubled(t, as.Ø)}}{[7|stress]}`, 'ACI 318-19, 25.4.8.1'],
        φ: [tex`0.75 + 0.15*\frac{${as.lx} - ${as.lt}}{${as.ld} - ${as.lt}}`, 'ACI 318-19, 21.2.3'],
      });
      return { lt, ld: lt + beyond, fps, φ: factor(options, φ), show };
    }),
  asked: (_s, _options, { M }, { lever: z }) => ({
    force: M / z,
    terms: { M, z },
    show: (sheet) => sheet.given({ M, z }).add('F', M / z, tex`\frac{#M}{#z}`),
  }),
};

/** ACI's length as CSA and AASHTO write it, (fps − ⅔ fse) Ø in ksi, and `longer` times that. */
function northAmerican(t: Tendon, fps: number, lt: number, φ: number, longer = 1): Development {
  const ld = longer * 0.145 * (fps - (2 / 3) * t.effectiveStress) * t.diameter * (isWire(t) ? 2 : 1);
  const show: Development['show'] = (_sheet, as) => ({
    lt: [`${Math.round(lt / t.diameter)}*${as.Ø}`],
    ld: [tex`${times(longer)}[0.145|stress^-1]*(${as.fps} - \frac{2}{3}*${as.fse})*${doubled(t, as.Ø)}`],
  });
  return { lt, ld, fps, φ, show };
}

/** dv, as the arm of the bottom steel's force. A cut may leave too little concrete for that, so there it is at most z. */
function tieArm(s: CheckedSection, { lever }: Ultimate): number {
  return s.isCut ? Math.min(lever, Math.max(0.9 * fullDepth(s), 0.72 * s.composite.height)) : shearDepth(s);
}

/** CSA A23.3-04, 11.3.9.2. */
export const csaAnchorage: AnchorageRule = {
  formula: 'M/dv + V cot θ, at most Mmax/dv, ≤ the force developed; ld = 0.145 (fps − ⅔ fse) Ø',
  whereCracked: false,
  developed: (s, options, ultimate) =>
    developedForce(s, ultimate, factor(options, CSA_STEEL.bar), (t, fps) =>
      northAmerican(t, fps, aciTransfer(t), factor(options, CSA_STEEL.strand)),
    ),
  asked(s, _options, actions, ultimate) {
    const [dv, { θ }] = [tieArm(s, ultimate), csaField(s, actions)];
    const force = shiftedForce(actions, dv, dv * cot(θ));
    const show = (sheet: Sheet): void => {
      showCsaField(sheet, s, actions);
      sheet.given({ ...actions }).add('θ', θ, '29 + 7000*#εx');
      const arm = dv === shearDepth(s) ? '#dv' : '#zv';
      sheet.given({ zv: dv }).add('F', force, tex`\min(\frac{#M}{${arm}} + #V*\cot(#θ), \frac{#Mmax}{${arm}})`);
    };
    return { force, terms: { ...actions, dv, θ }, show };
  },
};

/** AASHTO LRFD, 5.7.3.5, as WSDOT's PGSuper describes it. φ is 1 on the moment. */
export const aashtoAnchorage: AnchorageRule = {
  formula: 'M/dv + (V/φ) cot θ, at most Mmax/dv, ≤ the force developed; ld = 0.145 (fps − ⅔ fse) Ø, × 1.6 for h > 610',
  whereCracked: false,
  developed: (s, _options, ultimate) =>
    developedForce(s, ultimate, 1, (t, fps) => northAmerican(t, fps, aashtoTransfer(t), 1, s.height > 610 ? 1.6 : 1)),
  asked(s, options, actions, ultimate) {
    const [dv, { θ }, φ] = [tieArm(s, ultimate), aashtoField(s, actions), factor(options, 0.9)];
    const force = shiftedForce(actions, dv, (dv * cot(θ)) / φ);
    return { force, terms: { ...actions, dv, θ, φ } };
  },
};

/** The form of EN 1992-1-1:2004, (8.21). Each MPa above fse takes `bond` diameters beyond lt, and al is `shift` × d. */
function european(
  length: string,
  shift: number,
  transfer: (s: CheckedSection, options: CodeOptions) => Transfer,
  bond: (t: Tendon, fc: number, options: CodeOptions) => number,
  clause?: string,
): AnchorageRule {
  return {
    formula: `(M + V al)/z, at most Mmax/z, ≤ the force developed, where cracked; ld = ${length}; z is the stress block's`,
    whereCracked: true,
    developed(s, options, ultimate) {
      const γs = factor(options, GAMMA_S);
      return developedForce(s, ultimate, 1 / γs, (t, stress) => {
        const [rule, fps, perStress] = [transfer(s, options), stress / γs, bond(t, s.concrete.fc, options)];
        const lt = rule.length(t);
        const show: Development['show'] = (sheet, as) => {
          const { α2 } = bondFactors(t);
          sheet.given({ fbpd: α2 / perStress });
          return {
            lt: [rule.show(sheet, t, as.Ø), rule.clause],
            ld: [tex`${as.lt} + \frac{${α2}*${as.Ø}*(${as.fps} - ${as.fse})}{#fbpd}`, clause],
          };
        };
        return { lt, ld: lt + Math.max(0, fps - t.effectiveStress) * perStress * t.diameter, fps, φ: 1, show };
      });
    },
    asked(s, _options, actions, { lever: z }) {
      const al = shift * fullDepth(s);
      const force = shiftedForce(actions, z, al);
      const show = (sheet: Sheet): Sheet =>
        sheet
          .given({ ...actions, z, ds: fullDepth(s) })
          .add('F', force, tex`\frac{\min(#M + #V*${times(shift)}#ds, #Mmax)}{#z}`);
      return { force, terms: { ...actions, z, al }, show };
    },
  };
}

/** α2/fbpd, with fbpd = ηp2 fctd of (8.20). Concrete stronger than C60/75, whose fc is 68, bonds no better. */
function flexuralBond(γc: number): (t: Tendon, fc: number, options: CodeOptions) => number {
  return (t, fc, options) => {
    const { α2, ηp2 } = bondFactors(t);
    return (α2 * factor(options, γc)) / (ηp2 * lowerFractile(Math.min(fc, 68)));
  };
}

export const ec2Anchorage = european(
  'lpt2 + α2 Ø (fps − fse)/fbpd',
  1,
  ec2Transfer,
  flexuralBond(GAMMA_C),
  'EN 1992-1-1, 8.10.2.3',
);

export const ec2Anchorage2023 = european(
  'lpt2 + (γc/1.5) 2 α2 Ø (fps − fse)/√fck',
  1,
  ec2Transfer2023,
  (t, fc, options) => 2 * bondLength2023(t, fc, options),
);

export const nbrAnchorage = european(
  '85 Ø + α2 Ø (fps − fse)/fbpd',
  1.5,
  () => NBR_TRANSFER,
  flexuralBond(NBR_GAMMA_C),
);
