/** CSA A23.3 and AASHTO LRFD, whose general methods both come from the modified compression field theory. */
import { clamp } from '../../base/clamp.ts';
import { barSteel } from '../../../materials/uniaxial.ts';
import { sum } from '../../base/statistics.ts';
import {
  tensionSteel,
  transferred,
  type CheckedSection,
  type Tendon,
  type TransferRule,
} from '../../statics/member.ts';
import { compressive, EL_SAYED, prestress, strongerThan, type Actions, type Method } from '../method.ts';
import { tex, type Sheet } from '../sheet.ts';
import { showSection, showTransfer } from '../shown.ts';
import { aashtoTransfer, aciTransfer, CSA_TRANSFER } from '../transfer.ts';
import { americanTotal, shownRoot, showTotal } from './american.ts';

const INCH = 25.4;

type Forces = Pick<Actions, 'V' | 'M'>;

/** dv */
export const shearDepth = (s: CheckedSection): number => Math.max(0.9 * s.depth, 0.72 * s.webHeight);

/** fpo */
const lockedStress = (t: Tendon): number => Math.min(0.7 * t.fpu, t.jackingStress);

/** The strain of the bottom steel, (M/dv + V − Ap fpo)/(Ep Ap + Es As), with its M ≥ V dv and its Ap fpo. */
function chordStrain(
  s: CheckedSection,
  actions: Forces,
  lt: TransferRule,
): { strain: number; stiffness: number; terms: Record<string, number> } {
  const dv = shearDepth(s);
  const { tendons, bars } = tensionSteel(s);
  const locked = sum(tendons, (t) => t.area * lockedStress(t) * transferred(t, lt));
  const ofSteel = sum(tendons, (t) => t.area * t.E) + sum(bars, (bar) => bar.area * barSteel(bar.fy).stiffness);
  const M = Math.max(Math.abs(actions.M), actions.V * dv);
  const force = M / dv + actions.V - locked;
  // In compression the concrete of the bottom half, Act, shares the force.
  const stiffness = force < 0 ? ofSteel + (s.concrete.E * s.area) / 2 : ofSteel;
  return { strain: force / stiffness, stiffness, terms: { M, 'Ap fpo': locked } };
}

/** CSA A23.3-04, 11.3.6.4: the strain at mid-depth, and the struts' angle in degrees. */
export function csaField(s: CheckedSection, actions: Forces): { εx: number; θ: number } {
  const { strain, terms } = chordStrain(s, actions, aciTransfer);
  const εx = clamp(strain / 2, -0.0002, 0.003);
  return { ...terms, εx, θ: 29 + 7000 * εx };
}

/** dv and εx. */
export function showCsaField(sheet: Sheet, s: CheckedSection, actions: Forces): void {
  const { stiffness, terms } = chordStrain(s, actions, aciTransfer);
  const { tendons } = tensionSteel(s);
  showSection(sheet, s);
  sheet.add('dv', shearDepth(s), tex`\max(0.9*#d, 0.72*#h)`);
  sheet.given({ V: actions.V, M: actions.M, EA: stiffness, Fpo: 0 }).add('Mv', terms.M, tex`\max(#M, #V*#dv)`);
  const fpo = sheet.each('fpo', tendons.map(lockedStress));
  const locked = showTransfer(sheet, tendons, CSA_TRANSFER).map(({ α, Ap }, i) => `${α}${Ap}*#${fpo[i]}`);
  if (locked.length) sheet.add('Fpo', terms['Ap fpo'], locked.join(' + '));
  const { εx } = csaField(s, actions);
  const strain = tex`\frac{#Mv/#dv + #V - #Fpo}{2*#EA}`;
  if (!stiffness) sheet.given({ εx });
  else sheet.add('εx', εx, εx < 0 ? tex`\max(-0.0002, ${strain})` : tex`\min(0.003, ${strain})`);
}

/** Cracks pass through the aggregate of strong concrete. */
const csaAggregate = (s: CheckedSection, fc: number): number => s.concrete.aggregate * clamp((70 - fc) / 10, 0, 1);

/** AASHTO LRFD since 2008, as in WSDOT's WBFL: the strain of the steel, and the struts' angle in degrees. */
export function aashtoField(s: CheckedSection, actions: Forces): { εs: number; θ: number } {
  const { strain, terms } = chordStrain(s, actions, aashtoTransfer);
  const εs = clamp(strain, -0.0004, 0.006);
  return { ...terms, εs, θ: 29 + 3500 * εs };
}

const general = { checks: 'both', scope: 'any', followsLoad: true, distance: shearDepth } as const;

export const csa: Method = {
  ...general,
  name: 'CSA A23.3, general',
  formula: 'β √fc bw dv; β = 0.4/(1 + 1500 εx) × 1300/(1000 + sze); εx = (M/dv + V − Ap fpo)/(2 Ep Ap)',
  source: EL_SAYED,
  outside: strongerThan(80, 'CSA A23.3'),
  resistance(s, options, actions) {
    const fc = compressive(s.concrete, options);
    const root = Math.min(Math.sqrt(fc), 8);
    const dv = shearDepth(s);
    const sze = Math.max((35 * dv) / (15 + csaAggregate(s, fc)), 0.85 * dv);
    const field = csaField(s, actions);
    const β = (0.4 / (1 + 1500 * field.εx)) * (1300 / (1000 + sze));
    const terms = { '√fc': root, bw: s.webWidth, dv, sze, ...field, β };
    return americanTotal(s, options, 0.7, { V: β * root * s.webWidth * dv, terms });
  },
  show(sheet, s, options, actions, found) {
    showCsaField(sheet, s, actions);
    sheet.given({ ag: csaAggregate(s, compressive(s.concrete, options)) });
    sheet.add('sze', found.terms.sze, tex`\max(\frac{[35|length]*#dv}{[15|length] + #ag}, 0.85*#dv)`);
    sheet.add('β', found.terms.β, tex`\frac{0.4}{1 + 1500*#εx}*\frac{[1300|length]}{[1000|length] + #sze}`);
    showTotal(sheet, s, options, found, `#β*[1|stress^1/2]*${shownRoot(sheet, s, options, 8)}*#bw*#dv`);
  },
};

const outsideAashto = strongerThan(103, 'AASHTO LRFD');

export const aashtoGeneral: Method = {
  ...general,
  name: 'AASHTO LRFD, general',
  formula: '0.083 β √fc bw dv; β = 4.8/(1 + 750 εs) × 51/(39 + sxe), sxe in inches; εs = (M/dv + V − Ap fpo)/(Ep Ap)',
  source: "WSDOT's Bridge Foundation Libraries (WBFL)",
  outside: outsideAashto,
  resistance(s, options, actions) {
    const root = Math.sqrt(compressive(s.concrete, options));
    const dv = shearDepth(s);
    const sxe = clamp((1.38 * dv) / (s.concrete.aggregate / INCH + 0.63), 12 * INCH, 80 * INCH);
    const field = aashtoField(s, actions);
    const β = (4.8 / (1 + 750 * field.εs)) * (51 / (39 + sxe / INCH));
    const terms = { '√fc': root, bw: s.webWidth, dv, sxe, ...field, β };
    return americanTotal(s, options, 0.9, { V: 0.083 * β * root * s.webWidth * dv, terms });
  },
};

/** The simplified method, which left the code in 2017. */
export const aashto: Method = {
  name: 'AASHTO before 2017, Vcw',
  checks: 'web-shear',
  scope: 'prestressed',
  formula: '(0.16√fc + 0.3 ασ) bw dv; lt = 60 diameters',
  source: EL_SAYED,
  distance: shearDepth,
  outside: outsideAashto,
  resistance(s, options) {
    const root = Math.sqrt(compressive(s.concrete, options));
    const terms = { '√fc': root, bw: s.webWidth, dv: shearDepth(s), ...prestress(s, aashtoTransfer) };
    return americanTotal(s, options, 0.9, { V: (0.16 * root + 0.3 * terms.ασ) * terms.bw * terms.dv, terms });
  },
};
