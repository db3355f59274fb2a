/** A check in words and tables, for a terminal or a page. */
import { characteristicStrength } from '../../materials/defaults.ts';
import { formatOf, utilisationText, type Format, type Quantity } from '../base/format.ts';
import { counted, sentences, type TextTable } from '../base/text-table.ts';
import { truckFactor, truckLine } from '../case/floor-loads.ts';
import { openingBounds } from '../case/openings.ts';
import type { Case, DeadAndLive, Opening } from '../case/types.ts';
import { termsLine } from '../codes/terms.ts';
import { givenNumber, quantityAt, withUnitOf } from '../report/names.ts';
import { loadsOf } from './actions.ts';
import { combinationsOf, DESIGN_CODES } from './design-codes.ts';
import { HOPELESS } from './scan.ts';
import { solidPlace } from './solid-words.ts';
import type { CheckName, CheckResult, FloorCheck, Largest, OpeningCheck, ServiceName, SpanRow } from './types.ts';

export const CHECK_LABELS: Record<CheckName, string> = {
  webShear: 'web shear',
  flexureShear: 'flexure-shear',
  anchorage: 'anchorage',
  bending: 'bending',
};

export const SERVICE_LABELS: Record<ServiceName, string> = {
  stress: 'tension at the soffit',
  liveDeflection: 'deflection under live load',
  deflection: 'long-term deflection',
  laterDeflection: 'deflection after erection',
};

export const capital = (words: string): string => words[0].toUpperCase() + words.slice(1);

export const quantityOf = (name: CheckName, format: Format): Quantity =>
  name === 'bending' ? format.moment : format.force;

const hasOneShearFormula = ({ checks }: FloorCheck): boolean =>
  checks.webShear.x !== null && checks.webShear.formula === checks.flexureShear.formula;

/** The checks with their labels. A code with one formula for both kinds of shear has one entry for them. */
export function shownChecks(check: FloorCheck): [name: CheckName, label: string][] {
  const all = Object.entries(CHECK_LABELS) as [CheckName, string][];
  return hasOneShearFormula(check) ? [['webShear', 'shear'], ...all.slice(2)] : all;
}

export function verdictLine(check: FloorCheck): string {
  const { name } = DESIGN_CODES[check.code];
  const { length } = formatOf(check);
  const solid = check.solid?.governs && check.solid.check === check.governs ? check.solid : undefined;
  const label = solid && solid.part !== 'web' ? solid.crack : new Map(shownChecks(check)).get(check.governs);
  const place = solid ? `${length(solid.x)}, in ${solidPlace(solid)}` : length(check.checks[check.governs].x ?? 0);
  const cause = check.simulation?.governs ? 'set by the simulation' : `in ${label} at x = ${place}`;
  const used = `${check.utilisation < HOPELESS ? `utilisation ${utilisationText(check.utilisation)},` : 'next to no resistance is left'} ${cause}`;
  const alone = check.service && !check.service.ok ? ' That is for strength alone.' : '';
  return {
    ok: `OK by ${name}: ${used}.${alone}`,
    'not-ok': `NOT OK by ${name}: ${used}.`,
    'out-of-range': `NO VERDICT: the case is outside the range of ${name}.`,
    undecided: 'NO VERDICT: a simulation found no capacity.',
  }[check.verdict];
}

/** The percentage of the strength at an opening that it takes away, rounded up from a half. The weight that it removes is no gain. */
export function costOf({ utilisation, uncut }: OpeningCheck): number {
  const lost = utilisation > uncut ? 100 * (1 - uncut / utilisation) : 0;
  return lost < 0.5 ? 0 : Math.ceil(lost);
}

function sizeAndPlace(opening: Opening, { length }: Format): string {
  const { x, y, length: along, width } = openingBounds(opening);
  const shown = (value: number): string => String(Number(length.bare(value, 1)));
  const deep = opening.depth ? `, ${shown(opening.depth)} deep,` : '';
  return opening.shape === 'circle'
    ? `Ø${shown(opening.diameter)}${deep} at x ${shown(opening.x)}, y ${shown(opening.y)}`
    : `${opening.shape === 'polygon' ? 'In ' : ''}${shown(along)} × ${shown(width)}${deep} from x ${shown(x)}, y ${shown(y)}`;
}

/** A row for each opening, cut against uncut. */
export function openingsTable(c: Case, check: FloorCheck): TextTable {
  const format = formatOf(check);
  const labels = new Map(shownChecks(check));
  return {
    title: 'Each opening, by the worst check at or beside it',
    header: [
      'No.',
      `Size and place (${format.length.unit})`,
      'Check',
      `x (${format.length.unit})`,
      'Utilisation',
      'Uncut',
      'Cost',
    ],
    rows: (check.atOpenings ?? []).map((at, i) => [
      String(i + 1),
      sizeAndPlace(c.openings[i], format),
      ...(at.x === null
        ? ['None is beside it', '-', '-', '-', '-']
        : [
            capital(labels.get(at.governs) ?? 'shear'),
            format.length.bare(at.x),
            utilisationText(at.utilisation),
            utilisationText(at.uncut),
            `${costOf(at)}%`,
          ]),
    ]),
  };
}

export const serviceQuantity = (name: ServiceName, format: Format): Quantity =>
  name === 'stress' ? format.stress : format.movement;

/** The checks in service that the code has, with their labels. */
export function shownService({ service }: FloorCheck): [name: ServiceName, label: string][] {
  return (Object.entries(SERVICE_LABELS) as [ServiceName, string][]).flatMap(([name, label]) =>
    service?.[name] ? [[name, capital(label)]] : [],
  );
}

export function serviceTable(check: FloorCheck): TextTable {
  const format = formatOf(check);
  const cut = check.cuts.length > 0;
  return {
    title: 'In service, under unfactored loads. A negative value is compression or camber',
    header: ['Check', `x (${format.length.unit})`, 'Value', ...(cut ? ['Uncut'] : []), 'Limit', '', 'Utilisation'],
    rows: shownService(check).map(([name, label]) => {
      const { cracked, uncut, [name]: result } = check.service!;
      const { x, value, limit, utilisation } = result!;
      const { bare, unit } = serviceQuantity(name, format);
      const values = [value, ...(cut ? [uncut[name]!.value] : []), limit].map((each) =>
        bare(each, name === 'stress' ? 2 : 1),
      );
      return [
        cracked && name !== 'stress' ? `${label}, at least` : label,
        format.length.bare(x),
        ...values,
        unit,
        utilisationText(utilisation),
      ];
    }),
  };
}

/** The check's notes, those on service, and why a cut slab's row can look better than the uncut one's. */
export function checkNotes(check: FloorCheck): string[] {
  const shown = (of: FloorCheck['checks'], name: CheckName): number => Number(utilisationText(of[name].utilisation));
  const helps = shownChecks(check).some(([name]) => shown(check.checks, name) < shown(check.uncut.checks, name));
  return sentences([
    helps && 'Where a utilisation is lower than in the uncut slab, that is from the weight that the openings remove.',
    ...check.notes,
    ...(check.service?.notes ?? []),
  ]);
}

export function checksTable(check: FloorCheck): TextTable {
  const format = formatOf(check);
  const cut = check.cuts.length > 0;
  const used = ({ x, utilisation }: CheckResult): string => (x === null ? '-' : utilisationText(utilisation));
  return {
    title: 'Strength, under factored loads: each check at its worst section',
    header: [
      'Check',
      `x (${format.length.unit})`,
      'Demand',
      'Resistance',
      '',
      'Utilisation',
      ...(cut ? ['Uncut'] : []),
    ],
    rows: shownChecks(check).map(([name, label]) => {
      const { x, demand, resistance } = check.checks[name];
      const { bare, unit } = quantityOf(name, format);
      const values = x === null ? ['-', '-', '-', ''] : [format.length.bare(x), bare(demand!), bare(resistance!), unit];
      return [capital(label), ...values, used(check.checks[name]), ...(cut ? [used(check.uncut.checks[name])] : [])];
    }),
  };
}

/** What the verdict rests on: the span, the strength and the loads. */
export function basisTable(c: Case, check: FloorCheck): TextTable {
  const loads = loadsOf(c);
  const format = formatOf(c);
  const source = loads.factors ? 'given in the case' : DESIGN_CODES[check.code].loadsBy;
  const strength = ({ fc }: Case['concrete']): string =>
    `characteristic strength ${format.stress(characteristicStrength(fc))}`;
  const sizes = ({ dead, live }: DeadAndLive, as: Quantity): string => `dead ${as(dead)}, live ${as(live)}`;
  const places = (at: object): string[] =>
    Object.entries(at).flatMap(([key, value]) => (value === undefined ? [] : `${key} ${format.length(value)}`));
  const rows = [
    ['Span', `${format.span(c.test.span)}, simply supported on bearings of ${format.length(c.test.bearing)}`],
    ['Concrete', strength(c.concrete)],
    ...c.strands.map(({ y, z, diameter, area, effectiveStress, fpu }) => [
      'Strands',
      `${y.length} of Ø${format.length(diameter, 1)} and ${format.area(area)} at z = ${format.length(z)}, ` +
        `with ${format.steelStress(effectiveStress, 0)} after losses and a strength of ${format.steelStress(fpu, 0)}`,
    ]),
    ...c.fills.map(({ cores, x, length, concrete, bond }) => [
      'Fill',
      `${counted(cores.length, 'core')} from x = ${format.length(x)} to ${format.length(x + length)}, ${strength(concrete)}${bond === 'none' ? ', not bonded' : ''}`,
    ]),
    ...(c.topping
      ? [
          [
            'Topping',
            `${format.length(c.topping.thickness)}, ${strength(c.topping.concrete)}, ${c.topping.bond === 'none' ? 'not bonded' : 'bonded'}`,
          ],
        ]
      : []),
    ['Self-weight', `${format.pressure(check.selfWeight)}${c.topping ? ', with the topping' : ''}`],
    ['Floor load', sizes(loads, format.pressure)],
    ...loads.lines.map(({ x, y, from, to, ...size }) => [
      'Line load',
      `${sizes(size, format.lineLoad)}, at ${places({ x, y, from, to }).join(', ')}`,
    ]),
    ...loads.points.map(({ x, y, ...size }) => [
      'Point load',
      `${sizes(size, format.force)}, at ${places({ x, y }).join(', ')}`,
    ]),
    ...(truckFactor(c)
      ? [
          [
            'Truck',
            `${truckFactor(c)} × one wheel line of the AASHTO design truck, at y ${format.length(truckLine(c))}`,
          ],
        ]
      : []),
    [
      'Combination',
      `${combinationsOf(c, check.code)
        .map(({ name }) => name)
        .join(', or ')} (${source})`,
    ],
  ];
  return { title: 'Basis', header: ['', ''], rows };
}

/** The section that a check's working is for, and its loads. With the solid's loss, it is that of the plain slab. */
export function placeOf(check: FloorCheck, name: CheckName): string {
  const [{ x, combination, wheels }, { solid }, { length }] = [check.checks[name], check, formatOf(check)];
  const place = solid?.governs && solid.check === name ? `${length(solid.plainX)} of the plain slab` : length(x!);
  const truck = wheels?.length ? `, with wheels at x = ${wheels.map((at) => length(at)).join(', ')}` : '';
  return `At x = ${place} under ${combination}${truck}`;
}

/** Each check's formula, inputs and result. */
export function workings(check: FloorCheck): [title: string, lines: string[]][] {
  const format = formatOf(check);
  return shownChecks(check).map(([name, label]) => {
    const { x, demand, resistance, utilisation, formula, working, notes = [] } = check.checks[name];
    if (x === null) return [capital(label), [formula, 'It applies to no section of this slab.']];
    const as = quantityOf(name, format);
    const result = `${as(demand!)} / ${as(resistance!)} = ${utilisationText(utilisation)}`;
    return [capital(label), [formula, termsLine(working, format), `${placeOf(check, name)}: ${result}`, ...notes]];
  });
}

/** A value of a searched key. In SI it is the bare number of a case file. One that `passes` is never rounded up. */
export function searchedValue(path: string, value: number, format: Format, passes = false): string {
  if (format.display === 'si') return String(value);
  const as = quantityAt(path, format);
  const converted = as.value(value) !== value;
  return withUnitOf(path, passes && converted ? as.atMost(value) : givenNumber(path, value, format), format);
}

export function largestLines({
  largest,
  search: { path, low, high, simulated, utilisation, notes, display },
}: Largest): string[] {
  const shown = (value: number, passes?: boolean): string => searchedValue(path, value, formatOf({ display }), passes);
  const how = simulated ? ', simulation included,' : '';
  const found =
    largest === null
      ? `No ${path} from ${shown(low)} to ${shown(high)} passes${how.replace(/,$/, '')}.`
      : `The largest ${path} that passes${how} is ${display === 'us' ? shown(largest, true) : withUnitOf(path, shown(largest), formatOf({ display }))}, at a utilisation of ${utilisationText(utilisation!)}.`;
  return [found, ...notes];
}

export function spansTable(check: FloorCheck, rows: SpanRow[]): TextTable {
  const format = formatOf(check);
  const labels = new Map(shownChecks(check));
  return {
    title: `Greatest live load by ${DESIGN_CODES[check.code].name}, beside the other loads`,
    header: [
      `Span (${format.span.unit})`,
      `In strength (${format.pressure.unit})`,
      'Governed by',
      `In service too (${format.pressure.unit})`,
      'Governed by',
    ],
    rows: rows.map(({ span, live, ok, governs, reason, liveInService, okInService, governsInService }) => {
      const label = governs && (labels.get(governs) ?? CHECK_LABELS[governs]);
      const why = ok ? label! : reason ? `No verdict. ${reason}` : `Fails in ${label} with no live load`;
      const served = governsInService ? SERVICE_LABELS[governsInService] : 'strength';
      const whyNot = governsInService ? `Fails in ${served} with no live load` : ok ? 'No verdict' : '';
      return [
        format.span.bare(span),
        ok ? format.pressure.atMost(live!) : '-',
        why,
        okInService ? format.pressure.atMost(liveInService!) : '-',
        okInService ? served : whyNot,
      ];
    }),
  };
}
