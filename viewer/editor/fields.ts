/** What the form shows of a case: groups of fields, which follow from the case's own make-up. */
import { briefly, formatOf } from '../../src/base/format.ts';
import { type CaseDocument } from '../../src/case/document.ts';
import { openingBounds } from '../../src/case/openings.ts';
import { valueAt } from '../../src/case/paths.ts';
import { sectionOf, webCentres } from '../../src/case/section.ts';
import type { Case, Opening } from '../../src/case/types.ts';
import { DRAWING_UNITS } from '../../src/readers/dxf/units.ts';

export interface Field {
  path: string;
  label: string;
  unit?: string;
  /** By default a quantity. A list is written with commas; `points` is a long one; `column` is one of a file. */
  kind?: 'text' | 'list' | 'points' | 'column';
  choices?: string[];
  /** What to show for the choices, if not themselves. */
  texts?: string[];
}

/** Of the case as it stands, or else of its last sound version. */
export type Sizes = Pick<Case, 'section' | 'strands' | 'openings'>;

/** Values that give a start in a new part, to suit the slab. */
type Start<Values = Record<string, unknown>> = (c: Sizes) => Values;

/** A choice between forms of one part of the case. */
export interface Switch {
  label: string;
  value: string;
  /** For each form: its name, and the values that give a start in it. */
  forms: Record<string, [name: string, start: Start]>;
}

/** A button that fills in values. */
export interface Shortcut {
  label: string;
  start: Start;
}

export type Item = Field | Switch | Shortcut | Group;

export interface Group {
  title: string;
  /** Problems at or under this path that belong to no field are shown with the group. */
  path: string;
  items: Item[];
  removable?: boolean;
  add?: [label: string, start: Start];
}

type Rectangle = ReturnType<typeof openingBounds>;

type Row = [key: string, label: string, unit?: string, more?: Partial<Field>];

function fields(prefix: string, ...rows: Row[]): Field[] {
  return rows.map(([key, label, unit, more]) => ({ path: prefix ? `${prefix}.${key}` : key, label, unit, ...more }));
}

const LIST = { kind: 'list' } as const;
const TEXT = { kind: 'text' } as const;
const FROM_END: Row = ['x', 'From end x', 'mm'];
const LENGTH: Row = ['length', 'Length', 'mm'];
const SIZE: Row[] = [
  ['width', 'Width', 'mm'],
  ['height', 'Height', 'mm'],
];
const CAST_LATER: Row[] = [
  ['concrete.fc', 'Strength fc', 'MPa'],
  ['bond', 'Bond: perfect, none or', 'MPa'],
];

function repeated(
  document: CaseDocument,
  path: string,
  title: string,
  each: string,
  rows: Row[] | ((path: string) => Item[]),
  start: Start<object>,
): Group {
  const list = valueAt(document, path);
  const count = Array.isArray(list) ? list.length : 0;
  const items = Array.from({ length: count }, (_, i) => ({
    title: `${each} ${i + 1}`,
    path: `${path}.${i}`,
    items: Array.isArray(rows) ? fields(`${path}.${i}`, ...rows) : rows(`${path}.${i}`),
    removable: true,
  }));
  return { title, path, items, add: [`Add ${each.toLowerCase()}`, (c) => ({ [`${path}.${count}`]: start(c) })] };
}

const middle = ({ section }: Sizes): number => Math.round(section.width / 2);

const firstOpening = (c: Sizes): Rectangle => ({ x: 0, y: middle(c) - 150, length: 300, width: 300 });

function plainCores({ section: { width, height } }: Sizes): {
  count: number;
  width: number;
  height: number;
  pitch: number;
} {
  const count = Math.max(1, Math.floor(width / (0.85 * height)));
  const pitch = Math.floor((width - 0.3 * height) / count);
  return { count, width: Math.round(0.78 * pitch), height: Math.round(0.72 * height), pitch };
}

function section(document: CaseDocument): Group {
  const value = ['cores', 'fit', 'outline', 'dxf'].find((key) => valueAt(document, `section.${key}`)) ?? 'solid';
  const sized = ({ section: { width, height } }: Sizes, more?: object): Record<string, unknown> => ({
    section: { width, height, ...more },
  });
  const rounded = (_: string, entry: unknown): unknown =>
    typeof entry === 'number' ? Number(entry.toFixed(1)) : entry;
  const forms: Switch['forms'] = {
    cores: ['Equal cores', (c) => sized(c, { cores: plainCores(c) })],
    fit: ['Catalogue values', (c) => sized(c, { fit: { cores: sectionOf(c).voids.length || 1 } })],
    outline: ['Outline and voids', (c) => ({ section: JSON.parse(JSON.stringify(sectionOf(c), rounded)) })],
    dxf: ['DXF drawing', () => ({ section: { dxf: 'section.dxf' } })],
    solid: ['Solid', (c) => sized(c)],
  };
  const rows: Record<string, Row[]> = {
    cores: [
      ...SIZE,
      ['cores.count', 'Cores'],
      ['cores.width', 'Core width', 'mm'],
      ['cores.height', 'Core height', 'mm'],
      ['cores.pitch', 'Core pitch', 'mm'],
      ['cores.squareness', 'Squareness'],
      ['cores.z', 'Core centre z', 'mm'],
    ],
    fit: [
      ...SIZE,
      ['fit.cores', 'Cores'],
      ['fit.webWidth', 'All webs', 'mm'],
      ['fit.area', 'Area', 'mm²'],
      ['fit.inertia', 'Inertia', 'mm⁴'],
    ],
    outline: [
      ['outline', 'Outline, as [y, z], [y, z], …', 'mm', { kind: 'points' }],
      ['voids', 'Voids, as [[y, z], …], [[y, z], …]', 'mm', { kind: 'points' }],
    ],
    dxf: [
      ['dxf', 'Drawing: drop the file on the page', undefined, TEXT],
      ['units', 'Its units', undefined, { ...TEXT, choices: ['', ...DRAWING_UNITS], texts: ['As its header says'] }],
    ],
    solid: SIZE,
  };
  return {
    title: 'Section',
    path: 'section',
    items: [{ label: 'Given by', value, forms }, ...fields('section', ...rows[value])],
  };
}

function test(document: CaseDocument): Group {
  const load = valueAt(document, 'test.load');
  const value = String(typeof load === 'string' ? load : (valueAt(load, 'type') ?? 'line'));
  const patch = (c: Sizes): object => ({ x: 650, y: middle(c), length: 250, width: 250 });
  const forms: Switch['forms'] = {
    line: ['Line load on a stiff beam', () => ({ 'test.load': { type: 'line' } })],
    uniform: ['Uniform load', () => ({ 'test.load': { type: 'uniform' } })],
    patches: ['Wheel patches', (c) => ({ 'test.load': { type: 'patches', patches: [patch(c)] } })],
    truck: ['Design truck', () => ({ 'test.load': { type: 'truck' } })],
  };
  const shearSpan: Row = ['shearSpan', 'Shear span', 'mm'];
  const patchRows: Row[] = [
    ['x', 'Centre x', 'mm'],
    ['y', 'Centre y', 'mm'],
    ['share', 'Share'],
    ['length', 'Length', 'mm'],
    ['width', 'Width', 'mm'],
  ];
  const items = [
    { label: 'Load', value, forms },
    ...(value === 'line'
      ? fields(
          'test',
          shearSpan,
          ['load.length', 'Load plate', 'mm'],
          ['tilt', 'Beam tilt', '', { choices: ['fixed', 'free'] }],
        )
      : []),
    ...(value === 'truck' ? fields('test', shearSpan, ['load.y', 'Wheel line y', 'mm']) : []),
    ...fields(
      'test',
      ['bearing', 'Bearing', 'mm'],
      ['overhang', 'Overhang', 'mm'],
      ['span', 'Span', 'mm'],
      ['cycles', 'Cycles to 70%'],
    ),
    ...(value === 'patches' ? [repeated(document, 'test.load.patches', '', 'Patch', patchRows, patch)] : []),
  ];
  return { title: 'Test', path: 'test', items };
}

function concrete(document: CaseDocument): Group {
  const abaqus: Row[] = [
    ['abaqus', 'Abaqus file', undefined, TEXT],
    ['units', 'Its units, such as mm-MPa', undefined, TEXT],
    ['material', 'Its material', undefined, TEXT],
  ];
  const items = fields(
    'concrete',
    ['fc', 'Mean fc', 'MPa'],
    ['fck', 'or fck, class', 'MPa'],
    ['ft', 'Tensile ft', 'MPa'],
    ['E', 'Modulus E', 'MPa'],
    ['Gf', 'Fracture Gf', 'N/mm'],
    ['aggregate', 'Aggregate', 'mm'],
    [
      'model',
      'Law',
      '',
      { ...TEXT, choices: ['oriented', 'cdp'], texts: ['Oriented cracks', 'Damaged plasticity (cdp)'] },
    ],
    ['dilation', 'Dilation (cdp)', '°'],
    ['viscosity', 'Viscosity (cdp)'],
    ...(valueAt(document, 'concrete.abaqus') ? abaqus : []),
  );
  return { title: 'Concrete', path: 'concrete', items };
}

/** Diameters and areas of the usual seven-wire strands of EN 10138 and ASTM A416. */
const STRAND_SIZES = [
  [9.3, 52],
  [9.5, 54.8],
  [11.1, 74.2],
  [12.5, 93],
  [12.7, 98.7],
  [12.9, 100],
  [15.2, 140],
  [15.7, 150],
];

function strandRow(document: CaseDocument, path: string): Item[] {
  const format = formatOf(document);
  const forms: Switch['forms'] = { '': ['As typed below', () => ({})] };
  for (const [diameter, area] of STRAND_SIZES) {
    const values = { [`${path}.diameter`]: diameter, [`${path}.area`]: area };
    forms[`${diameter} ${area}`] = [`${briefly(format.length, diameter)}, ${briefly(format.area, area)}`, () => values];
  }
  const size = `${valueAt(document, `${path}.diameter`)} ${valueAt(document, `${path}.area`)}`;
  const inWebs: Start = (c) => ({ [`${path}.y`]: webCentres(c).map((y) => Number(y.toFixed(1))) });
  return [
    { label: 'Strand size', value: size in forms ? size : '', forms },
    ...fields(
      path,
      ['diameter', 'Diameter', 'mm'],
      ['area', 'Area, each', 'mm²'],
      ['z', 'Height z', 'mm'],
      ['y', 'Positions y from the left edge', 'mm', LIST],
    ),
    { label: 'One in each web', start: inWebs },
    ...fields(
      path,
      ['jackingForce', 'Jacking force', 'kN'],
      ['jackingStress', 'or stress', 'MPa'],
      ['effectiveStress', 'or effective', 'MPa'],
      ['losses', 'Losses, 0 to 0.7'],
      ['transferLength', 'Transfer', 'mm'],
      ['endSlip', 'or end slip', 'mm'],
      ['fpu', 'Strength fpu', 'MPa'],
      ['bond', 'Bond', '', { choices: ['slip', 'perfect'] }],
    ),
  ];
}

function opening(document: CaseDocument, path: string): Item[] {
  const value = String(valueAt(document, `${path}.shape`) ?? 'rectangle');
  // Another shape starts in the place of the old one.
  const within =
    (shape: (bounds: Rectangle) => object): Start =>
    (c) => {
      const old = valueAt(c, path) as Opening | undefined;
      const bounds = old ? openingBounds(old) : firstOpening(c);
      return { [path]: { ...shape(bounds), depth: valueAt(document, `${path}.depth`) } };
    };
  const corners = ({ x, y, length, width }: Rectangle): number[][] => [
    [x, y],
    [x + length, y],
    [x + length, y + width],
    [x, y + width],
  ];
  const forms: Switch['forms'] = {
    rectangle: ['Rectangle', within(({ x, y, length, width }) => ({ x, y, length, width }))],
    circle: [
      'Circle',
      within(({ x, y, length, width }) => ({
        shape: 'circle',
        x: x + length / 2,
        y: y + width / 2,
        diameter: Math.min(length, width),
      })),
    ],
    polygon: ['Polygon', within((bounds) => ({ shape: 'polygon', points: corners(bounds) }))],
  };
  const rows: Record<string, Row[]> = {
    rectangle: [FROM_END, ['y', 'From left y', 'mm'], LENGTH, ['width', 'Width', 'mm']],
    circle: [
      ['x', 'Centre x', 'mm'],
      ['y', 'Centre y', 'mm'],
      ['diameter', 'Diameter', 'mm'],
    ],
    polygon: [['points', 'Corners, as [x, y], [x, y], …', 'mm', { kind: 'points' }]],
  };
  const own = Object.hasOwn(rows, value) ? rows[value] : [];
  return [{ label: 'Shape', value, forms }, ...fields(path, ...own, ['depth', 'Pocket depth', 'mm'])];
}

/** `curve` holds the fields of the measured curve's file. */
export function formGroups(document: CaseDocument, curve: Field[]): Group[] {
  const fill: Row[] = [['cores', 'Cores, from 1 at the left', '', LIST], FROM_END, LENGTH, ...CAST_LATER];
  const bar: Row[] = [
    ['from', 'From x, y, z', 'mm', LIST],
    ['to', 'To x, y, z', 'mm', LIST],
    ['diameter', 'Diameter', 'mm'],
    ['fy', 'Yield fy', 'MPa'],
  ];
  const topping: Group = document.topping
    ? {
        title: 'Topping',
        path: 'topping',
        items: fields('topping', ['thickness', 'Thickness', 'mm'], ...CAST_LATER),
        removable: true,
      }
    : {
        title: 'Topping',
        path: 'topping',
        items: [],
        add: ['Add topping', () => ({ topping: { thickness: 50, concrete: { fc: 30 } } })],
      };
  const topRow = (c: Sizes): object => {
    const y = c.strands[0]?.y.filter((_, i, all) => i === 0 || i === all.length - 1) ?? [middle(c)];
    return { diameter: 9.5, area: 55, z: c.section.height - 35, y, effectiveStress: 1100 };
  };
  return [
    {
      title: 'Slab',
      path: 'name',
      items: fields(
        '',
        ['name', 'Name', undefined, TEXT],
        ['project', 'Project, for the report', undefined, TEXT],
        LENGTH,
        ['skew', 'Skew of the end', '°'],
        [
          'display',
          'Show results in',
          '',
          { ...TEXT, choices: ['si', 'us'], texts: ['SI: kN, mm, MPa', 'US: kips, inches, psi'] },
        ],
      ),
    },
    section(document),
    concrete(document),
    repeated(document, 'strands', 'Strands', 'Row', (path) => strandRow(document, path), topRow),
    repeated(document, 'openings', 'Openings', 'Opening', (path) => opening(document, path), firstOpening),
    test(document),
    repeated(document, 'fills', 'Filled cores', 'Fill', fill, () => ({
      cores: [1],
      length: 1000,
      concrete: { fc: 30 },
    })),
    topping,
    repeated(document, 'bars', 'Bars', 'Bar', bar, (c) => ({
      from: [0, middle(c), 12],
      to: [1000, middle(c), 12],
      diameter: 10,
    })),
    {
      title: 'Mesh',
      path: 'mesh',
      items: fields(
        'mesh',
        ['size', 'Element size', 'mm'],
        ['lengthwise', 'Lengthwise', 'mm'],
        ['coarsen', 'Coarsen', '', { choices: ['auto', 'off'] }],
        ['symmetry', 'Symmetry', '', { choices: ['auto', 'off'] }],
      ),
    },
    {
      title: 'Measured',
      path: 'measured',
      items: [
        ...fields('', ['measured.shear', 'Shear at failure, each test', 'kN', LIST]),
        ...curve,
        ...fields('', ['measured.source', 'Source', '', TEXT]),
      ],
    },
  ];
}
