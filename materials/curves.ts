import { RESIDUAL, mergeTables, plasticPart, tableArea } from './tables.ts';
import type { ConcreteProperties, Table } from './types.ts';

/** A point of a uniaxial curve. In a band of width h its plastic strain is `strain` + `opening`/h. */
export interface CurveRow {
  stress: number;
  damage: number;
  strain: number;
  opening: number;
}

/** The number of rows, then the values of each in turn. */
export function flatCurve(rows: CurveRow[]): Float64Array {
  return Float64Array.from([rows.length, ...rows.flatMap((row) => [row.stress, row.damage, row.strain, row.opening])]);
}

/**
 * The share of fc up to which compression is linear. Guo's curve yields at the customary 0.4. The default yields where
 * Kupfer's specimens began to dilate, because first yield also shapes the surface on which concrete cracks: at 0.4 a
 * strut lowers the tensile strength three times as fast as he measured.
 */
const LINEAR_SHARE = { guo: 0.4, default: 0.8 };
const HARDENING_ROWS = 40;
const SOFTENING_ROWS = 120;

/** The energy that crushing takes past the peak, per area (Nakamura and Higai, 2001). N/mm. */
function crushingEnergy(fc: number): number {
  return 8.8 * Math.sqrt(fc);
}

function steps(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

/** Damage of 1 − stress/strength keeps the effective stress at the strength. `strain` is the inelastic strain. */
function softened(strength: number, share: number, E: number, strain: number, opening: number): CurveRow {
  return { stress: share * strength, damage: 1 - share, strain: strain - ((1 - share) * strength) / E, opening };
}

/** Scales a shape of [stress/strength, opening] so that the area under it is `energy`. */
function softenByEnergy(shape: Table, strength: number, energy: number, E: number, strain: number): CurveRow[] {
  const area = tableArea(shape);
  return shape.map(([y, x]) => softened(strength, y, E, strain, (x * energy) / (area * strength)));
}

/** Guo's descending branch, y = x/(α (x − 1)^power + x), down to the residual. */
function softenByGuo(strength: number, peakStrain: number, E: number, alpha: number, power: number): CurveRow[] {
  const rows: CurveRow[] = [];
  for (let x = 1, y = 1; y > RESIDUAL && x < 1e6; x += Math.max(0.025, (x - 1) / 25)) {
    y = Math.max(RESIDUAL, x / (alpha * (x - 1) ** power + x));
    rows.push(softened(strength, y, E, x * peakStrain - (y * strength) / E, 0));
  }
  return rows;
}

/** The rows below the peak of y(x), with y = stress/fc and x = strain/peak strain. */
function harden(
  { fc, E }: ConcreteProperties,
  peakStrain: number,
  linear: number,
  y: (x: number) => number,
): CurveRow[] {
  const start = steps(1000).find((x) => y(x) >= linear)!;
  const inelastic = (x: number): number => x * peakStrain - (y(x) * fc) / E;
  const rows = [{ stress: linear * fc, damage: 0, strain: 0, opening: 0 }];
  for (const step of steps(HARDENING_ROWS).slice(1, -1)) {
    const x = start + step * (1 - start);
    // The curve misses the elastic line a little where it starts. That gap is closed gradually, up to the peak.
    const strain = inelastic(x) - (1 - step) * inelastic(start);
    if (strain > rows.at(-1)!.strain && strain < inelastic(1)) rows.push({ ...rows[0], stress: y(x) * fc, strain });
  }
  return rows;
}

/** A peak cannot lie above the elastic line, where tabulated peak strains would put it for strong or soft concrete. */
function reachable(peakStrain: number, { fc, E }: ConcreteProperties): number {
  return Math.max(peakStrain, (1.1 * fc) / E);
}

function tabulate(stress: Table, damage: Table, E: number, referenceLength?: number): CurveRow[] {
  const floor = RESIDUAL * stress[0][0];
  let plastic = 0;
  return mergeTables(stress, damage).map((point) => {
    plastic = Math.max(plastic, plasticPart(point, (referenceLength ?? 1) / E));
    return {
      stress: Math.max(point.stress, floor),
      damage: Math.min(point.damage, 1 - RESIDUAL),
      strain: referenceLength === undefined ? plastic : 0,
      opening: referenceLength === undefined ? 0 : plastic,
    };
  });
}

export function tensionRows({ tension, ft, E, Gf }: ConcreteProperties): CurveRow[] {
  if (tension.curve === 'table') return tabulate(tension.stress, tension.damage, E, tension.referenceLength);
  if (tension.curve === 'guo') return softenByGuo(ft, ft / E, E, tension.alpha ?? 0.312 * ft ** 2, 1.7);
  const exponential: Table = steps(SOFTENING_ROWS).map((x) => [RESIDUAL ** x, x]);
  return softenByEnergy(exponential, ft, Gf, E, 0);
}

export function compressionRows(p: ConcreteProperties): CurveRow[] {
  const { compression, fc, E } = p;
  if (compression.curve === 'table') return tabulate(compression.stress, compression.damage, E);
  if (compression.curve === 'guo') {
    // Guo's values for grades C20 to C30 with 42.5 cement, and for C40.
    const [descending, strain] = fc < 40 ? [0.8, 1.6e-3] : [2, 1.8e-3];
    const peakStrain = reachable(compression.peakStrain ?? strain, p);
    const a = compression.ascending ?? 1.7;
    return [
      ...harden(p, peakStrain, LINEAR_SHARE.guo, (x) => a * x + (3 - 2 * a) * x ** 2 + (a - 2) * x ** 3),
      ...softenByGuo(fc, peakStrain, E, compression.descending ?? descending, 2),
    ];
  }
  // Eurocode 2, equation 3.14 and table 3.1.
  const peakStrain = reachable(Math.min(2.8e-3, 0.7e-3 * fc ** 0.31), p);
  const k = (1.05 * E * peakStrain) / fc;
  const parabola: Table = steps(SOFTENING_ROWS).map((x) => [1 - (1 - RESIDUAL) * x * x, x]);
  return [
    ...harden(p, peakStrain, LINEAR_SHARE.default, (x) => (k * x - x * x) / (1 + (k - 2) * x)),
    ...softenByEnergy(parabola, fc, crushingEnergy(fc), E, peakStrain - fc / E),
  ];
}
