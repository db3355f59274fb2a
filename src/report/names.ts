/** The keys of a case and their values, as an engineer calls them. */
import type { Format, Quantity } from '../base/format.ts';
import { figure } from '../drawings/svg.ts';

export const LAW_NAMES = { oriented: 'oriented cracks', cdp: 'damaged plasticity (cdp)' };

type Name = [name: string, unit?: string];

/** By a key, or by the key before it and the key where that decides the meaning. */
const KEYS: Record<string, Name> = {
  length: ['length', 'mm'],
  width: ['width', 'mm'],
  height: ['height', 'mm'],
  depth: ['depth', 'mm'],
  diameter: ['diameter', 'mm'],
  thickness: ['thickness', 'mm'],
  x: ['position x', 'mm'],
  y: ['position y', 'mm'],
  z: ['height z', 'mm'],
  from: ['start x, y, z', 'mm'],
  to: ['end x, y, z', 'mm'],
  skew: ['skew', '°'],
  area: ['area', 'mm²'],
  inertia: ['inertia', 'mm⁴'],
  webWidth: ['total web width', 'mm'],
  pitch: ['pitch', 'mm'],
  dxf: ['drawing'],
  fc: ['mean strength fc', 'MPa'],
  fck: ['characteristic strength fck', 'MPa'],
  ft: ['tensile strength ft', 'MPa'],
  E: ['modulus E', 'MPa'],
  Gf: ['fracture energy Gf', 'N/mm'],
  Kc: ['shape factor Kc'],
  poisson: ["Poisson's ratio"],
  model: ['concrete law'],
  dilation: ['dilation', '°'],
  tension: ['tension curve'],
  compression: ['compression curve'],
  density: ['density', 'kg/m³'],
  aggregate: ['aggregate size', 'mm'],
  abaqus: ['Abaqus file'],
  effectiveStress: ['effective stress', 'MPa'],
  jackingStress: ['jacking stress', 'MPa'],
  jackingForce: ['jacking force', 'kN'],
  transferLength: ['transfer length', 'mm'],
  endSlip: ['end slip', 'mm'],
  fpu: ['strength fpu', 'MPa'],
  fy: ['yield strength fy', 'MPa'],
  bearing: ['bearing length', 'mm'],
  overhang: ['overhang', 'mm'],
  shearSpan: ['shear span', 'mm'],
  span: ['span', 'mm'],
  tilt: ['tilt of the load beam'],
  'load.length': ['plate length', 'mm'],
  'cores.z': ['centre z', 'mm'],
  'loads.dead': ['dead', 'kN/m²'],
  'loads.live': ['live', 'kN/m²'],
  'fit.cores': ['number of cores'],
  'mesh.size': ['element size', 'mm'],
  'mesh.coarsen': ['coarsening of the mesh'],
  'mesh.lengthwise': ['element length', 'mm'],
  'measured.shear': ['shear', 'kN'],
};

/** The lists of a case, by what one entry is called. */
const ENTRIES: Record<string, string> = {
  strands: 'strand row',
  openings: 'opening',
  fills: 'fill',
  bars: 'bar',
  patches: 'patch',
};

/** Groups whose keys say enough by themselves. */
const SILENT = /^(concrete|test|mesh|section(?=\.(cores|fit|webWidth)))\.(fit\.)?/;

function keyName(key: string, before = ''): Name {
  const known = [`${before}.${key}`, key].find((name) => Object.hasOwn(KEYS, name));
  return known ? KEYS[known] : [key.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)];
}

/** `strands.0.z` is "Strand row 1 height z". */
export function nameOf(path: string): string {
  const keys = path.split('.');
  const skipped = (SILENT.exec(path)?.[0].split('.').length ?? 1) - 1;
  const words = keys.map((key, i) => {
    if (i < skipped || key === '*') return '';
    if (/^\d+$/.test(key)) return `${Number(key) + 1}`;
    if (Object.hasOwn(ENTRIES, key) && i < keys.length - 1)
      return ENTRIES[key].replace(' row', keys[i + 1] === '*' ? '' : ' row');
    return key === 'cores' && keys[0] === 'section' && i < keys.length - 1 ? 'core' : keyName(key, keys[i - 1])[0];
  });
  const name = words.filter(Boolean).join(' ');
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Values whose names go without a unit in SI, where they read as they are typed. In other units they need one. */
const UNNAMED: [path: RegExp, unit: string][] = [
  [/^loads\.lines\..*(dead|live)$/, 'kN/m'],
  [/^loads\.points\..*(dead|live)$/, 'kN'],
  [/^(section\.(outline|voids)|openings\..*points)\b/, 'mm'],
  [/\.bond$/, 'MPa'],
];

/** How the value at a path is shown. */
export function quantityAt(path: string, format: Format): Quantity {
  const [key, before] = path
    .replace(/(\.(\d+|\*))+$/, '')
    .split('.')
    .reverse();
  const unnamed = format.display === 'si' ? undefined : UNNAMED.find(([paths]) => paths.test(path))?.[1];
  return path === 'length' ? format.longLength : format.of(keyName(key, before)[1] ?? unnamed ?? '', key);
}

/** For an axis or the head of a column. */
export function nameWithUnit(path: string, format: Format): string {
  const { unit } = quantityAt(path, format);
  return unit ? `${nameOf(path)} (${unit})` : nameOf(path);
}

/** Text that ends in a number, followed by the unit in which the value at `path` is shown. */
export function withUnitOf(path: string, text: string, format: Format): string {
  const { unit } = quantityAt(path, format);
  return /\d$/.test(text) && unit ? `${text}${unit === '°' ? '' : ' '}${unit}` : text;
}

/** A number that the user gave for `path`, without its unit: as it was typed, unless it must be converted. */
export function givenNumber(path: string, value: number, format: Format): string {
  const shown = quantityAt(path, format).value(value);
  return shown === value ? String(value) : figure(shown);
}

/** A value of a case, or a group of them, with units. */
export function spell(path: string, value: unknown, format: Format): string {
  const number = (entry: number): string =>
    figure(quantityAt(path, format).value(entry), format.display === 'si' ? 5 : 4);
  if (typeof value === 'number') return withUnitOf(path, number(value), format);
  if (Array.isArray(value)) {
    if (value.length > 20) return `${value.length} values`;
    const plain = value.every((entry) => typeof entry === 'number');
    return plain
      ? withUnitOf(path, value.map(number).join(', '), format)
      : value.map((entry) => spell(path, entry, format)).join('; ');
  }
  if (value && typeof value === 'object') {
    const before = path.split('.').at(-1);
    return Object.entries(value)
      .map(([key, entry]) => `${keyName(key, before)[0]} ${spell(`${path}.${key}`, entry, format)}`)
      .join(', ');
  }
  return String(value ?? '');
}

/** As in "Shear span 600 mm". */
export const namedValue = (path: string, value: unknown, format: Format): string =>
  `${nameOf(path)} ${spell(path, value, format)}`;
