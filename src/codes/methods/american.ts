import { clamp } from '../../base/clamp.ts';
import { sum } from '../../base/statistics.ts';
import { prestressAt, tensionSteel, transferred, type CheckedSection } from '../../statics/member.ts';
import {
  compressive,
  EL_SAYED,
  factor,
  outsideElSayed,
  PINHEIRO,
  prestress,
  scaled,
  withFills,
  type Method,
  type Working,
} from '../method.ts';
import { tex, times, type Sheet } from '../sheet.ts';
import { showAxial, showFills, showSection, showSoffit } from '../shown.ts';
import { ACI_TRANSFER, aciTransfer } from '../transfer.ts';
import type { CodeOptions } from '../types.ts';

/** Filled cores carry no prestress, so they count at the 0.17√fc of plain concrete. φ is the resistance factor. */
export function americanTotal(s: CheckedSection, options: CodeOptions, φ: number, slab: Working): Working {
  const filled = withFills(s, slab, (fill) => 0.17 * Math.sqrt(compressive(fill.concrete, options)) * fill.area);
  return scaled(filled, 'φ', factor(options, φ));
}

/** The last steps of `americanTotal`, after those that give the webs' resistance by this formula. */
export function showTotal(
  sheet: Sheet,
  s: CheckedSection,
  options: CodeOptions,
  { V, terms }: Working,
  formula: string,
  clause?: string,
): void {
  const { φ, Vfill = 0 } = terms;
  sheet.add('Vw', V / φ - Vfill, formula, clause);
  const fills = showFills(
    sheet,
    s,
    Vfill,
    ['fcf', (mix) => compressive(mix, options)],
    'area',
    (fc, area) => tex`[0.17|stress^1/2]*\sqrt{${fc}}*${area}`,
  );
  sheet.given({ φ }).add('VR', V, fills ? `#φ*(#Vw${fills})` : '#φ*#Vw');
}

/** √fc in a formula, with its cap if that applies. */
export function shownRoot(sheet: Sheet, s: CheckedSection, options: CodeOptions, most = 8.3): string {
  const fc = compressive(s.concrete, options);
  sheet.given({ fc });
  return Math.sqrt(fc) > most ? tex`\min(\sqrt{#fc}, [${most}|stress^1/2])` : tex`\sqrt{#fc}`;
}

const showDepth = (sheet: Sheet, { terms }: Working): Sheet =>
  sheet.add('dp', terms.d, tex`\max(#d, 0.8*#h)`, 'ACI 318-19, 22.5.2.1');

export function aciTerms(s: CheckedSection, options: CodeOptions): { '√fc': number; bw: number; d: number } {
  return {
    '√fc': Math.min(Math.sqrt(compressive(s.concrete, options)), 8.3),
    bw: s.webWidth,
    d: Math.max(s.depth, 0.8 * s.webHeight),
  };
}

/** ACI 318's Vcw of the webs alone, with `coefficient` on √fc. */
function vcw(s: CheckedSection, options: CodeOptions, coefficient = 0.29): Working {
  const terms = { ...aciTerms(s, options), ...prestress(s, aciTransfer) };
  return { V: (coefficient * terms['√fc'] + 0.3 * terms.ασ) * terms.bw * terms.d, terms };
}

/** With a reduction `k` for depth. */
function webShear(k: (h: number) => number, coefficient?: number): Method['resistance'] {
  return (s, options) => americanTotal(s, options, 0.75, scaled(vcw(s, options, coefficient), 'k', k(s.height)));
}

/** Whether Aps fse ≥ 0.4 (Aps fpu + As fy), with the prestress that has been transferred at the section. */
function wellPrestressed(s: CheckedSection): boolean {
  const { tendons, bars } = tensionSteel(s);
  const strength = sum(tendons, (t) => t.area * t.fpu) + sum(bars, (bar) => bar.area * bar.fy);
  return (
    strength > 0 && sum(tendons, (t) => t.area * t.effectiveStress * transferred(t, aciTransfer)) >= 0.4 * strength
  );
}

const sizeFactor = (h: number): number => Math.min(1, 750 / (450 + h));
const web = { checks: 'web-shear', scope: 'hollow-core', source: EL_SAYED } as const;
const VCW = '(0.29√fc + 0.3 ασ) bw d';

export const aci05: Method = {
  ...web,
  name: 'ACI 318-05, Vcw',
  scope: 'prestressed',
  formula: `${VCW}; lt = 50 diameters (wires 100), d ≥ 0.8 h, √fc ≤ 8.3`,
  resistance: webShear(() => 1),
};

export const aci19: Method = {
  ...web,
  name: 'ACI 318-19, Vcw',
  formula: `k ${VCW}; k = 0.5 for h > 315`,
  resistance: webShear((h) => (h > 315 ? 0.5 : 1)),
  show(sheet, s, options, _actions, found) {
    const { k = 1 } = found.terms;
    showAxial(sheet, s, ACI_TRANSFER);
    showDepth(sheet, found);
    const formula = `${times(k)}([0.29|stress^1/2]*${shownRoot(sheet, s, options)} + 0.3*#σcp)*#bw*#dp`;
    showTotal(sheet, s, options, found, formula, `ACI 318-19, 22.5.6.3.2${k < 1 ? ' and 7.6.3.1' : ''}`);
  },
};

export const park: Method = {
  ...web,
  name: 'Park, reduced ACI',
  formula: `k ${VCW}; k = 0.76, or 0.5 for h > 500`,
  source: 'Park, Lee, Han and Kim, Int. J. Concrete Structures and Materials 13 (2019) 7',
  resistance: webShear((h) => (h > 500 ? 0.5 : 0.76)),
};

export const elSayedAciSize: Method = {
  ...web,
  name: 'El-Sayed, ACI with size factor',
  formula: `k ${VCW}; k = 750/(450 + h) ≤ 1`,
  outside: outsideElSayed,
  resistance: webShear(sizeFactor),
};

export const elSayedAci: Method = {
  ...web,
  name: 'El-Sayed, modified ACI',
  formula: 'k (0.25√fc + 0.3 ασ) bw d; k = 750/(450 + h) ≤ 1',
  outside: outsideElSayed,
  resistance: webShear(sizeFactor, 0.25),
};

/** ACI 318's Vci, which is at least `floor` √fc bw d. */
function flexureShear(floor: (s: CheckedSection) => number): Method['resistance'] {
  return (s, options, { shear, moment }) => {
    const terms = aciTerms(s, options);
    const unit = terms['√fc'] * terms.bw * terms.d;
    const fpe = prestressAt(s, 0, aciTransfer);
    const fd = (moment.dead * s.precast.centroid) / s.precast.inertia;
    const { inertia: I, centroid: yb } = s.composite;
    const Mcre = Math.max(0, (I / yb) * (0.5 * terms['√fc'] + fpe - fd));
    const lever = moment.live / shear.live;
    const V = Math.max(0.05 * unit + shear.dead + Mcre / lever, floor(s) * unit);
    const more = { I, yb, fpe, fd, Mcre, Vd: shear.dead, 'Mmax/Vi': lever };
    return americanTotal(s, options, 0.75, { V, terms: { ...terms, ...more } });
  };
}

const VCI = '0.05√fc bw d + Vd + Vi Mcre/Mmax ≥ 0.14√fc bw d; Mcre = (I/yb)(0.5√fc + fpe − fd)';

export const aciVci: Method = {
  name: 'ACI 318-19, Vci',
  checks: 'flexure-shear',
  scope: 'prestressed',
  alongSpan: true,
  formula: `${VCI}; 0.17 for 0.14 where Aps fse ≥ 0.4 (Aps fpu + As fy)`,
  source: 'Ju, Yerzhanov, Lee, Shin and Kang, PCI Journal, January–February 2023',
  resistance: flexureShear((s) => (wellPrestressed(s) ? 0.17 : 0.14)),
  show(sheet, s, options, { shear, moment }, found) {
    const { fd, Mcre } = found.terms;
    const [{ Ip, yp }, root] = [showSection(sheet, s), shownRoot(sheet, s, options)];
    showSoffit(sheet, s, ACI_TRANSFER);
    sheet.given({ Mw: moment.dead, Vd: shear.dead, Vi: shear.live, Mi: moment.live });
    sheet.add('fd', fd, tex`\frac{#Mw*${yp}}{${Ip}}`);
    const cracks = tex`\frac{#I}{#yb}*([0.5|stress^1/2]*${root} + #fpe - #fd)`;
    sheet.add('Mcre', Mcre, Mcre > 0 ? cracks : tex`\max(0, ${cracks})`);
    showDepth(sheet, found);
    const unit = (coefficient: number): string => `[${coefficient}|stress^1/2]*${root}*#bw*#dp`;
    const formula = tex`\max(${unit(0.05)} + #Vd + \frac{#Vi*#Mcre}{#Mi}, ${unit(wellPrestressed(s) ? 0.17 : 0.14)})`;
    showTotal(sheet, s, options, found, formula, 'ACI 318-19, 22.5.6.3.1');
  },
};

/** The 2005 edition has only the lower floor. */
export const aciVci05: Method = {
  ...aciVci,
  formula: VCI,
  source: EL_SAYED,
  resistance: flexureShear(() => 0.14),
  show: undefined,
};

export const aciSimplified: Method = {
  name: 'ACI 318, approximate Vc',
  checks: 'flexure-shear',
  scope: 'prestressed',
  formula:
    '(0.05√fc + 4.8 Vu d/Mu) bw d, between 0.17 and 0.42 √fc bw d; Vu d/Mu ≤ 1; at most Vcw within the transfer length',
  source: PINHEIRO,
  followsLoad: true,
  outside: (s) => [!wellPrestressed(s) && "The prestress at its section is below 0.4 of the steel's strength."],
  resistance(s, options, { V, M }) {
    const terms = aciTerms(s, options);
    const root = terms['√fc'];
    const ratio = M > 0 ? clamp((V * s.depth) / M, 0, 1) : 1;
    const Vc = clamp(0.05 * root + 4.8 * ratio, 0.17 * root, 0.42 * root) * terms.bw * terms.d;
    const Vcw = s.tendons.every((t) => transferred(t, aciTransfer) === 1) ? Infinity : vcw(s, options).V;
    return americanTotal(s, options, 0.75, { V: Math.min(Vc, Vcw), terms: { ...terms, 'Vu d/Mu': ratio, Vcw } });
  },
};
