import type { Table } from './types.ts';

/** Concrete keeps this share of its strength and of its stiffness, however far it is strained. */
export const RESIDUAL = 0.01;

/** A point of a stress table or of its damage table, with both values. */
export interface TablePoint {
  /** Inelastic strain, or crack opening. */
  at: number;
  stress: number;
  damage: number;
}

/** Linear between the rows and constant beyond them. An empty table is zero. */
function interpolate(table: Table, at: number): number {
  const next = table.findIndex((row) => row[1] >= at);
  if (next <= 0) return table.at(next)?.[0] ?? 0;
  const [[from, start], [to, end]] = [table[next - 1], table[next]];
  return at === end ? to : from + ((to - from) * (at - start)) / (end - start);
}

/** The area under a table, up to its last row. */
export function tableArea(table: Table): number {
  return table.slice(1).reduce((sum, [value, at], i) => sum + ((value + table[i][0]) / 2) * (at - table[i][1]), 0);
}

/** Both tables at the abscissae of either. */
export function mergeTables(stress: Table, damage: Table): TablePoint[] {
  const abscissae = [...new Set([...stress, ...damage].map((row) => row[1]))].sort((a, b) => a - b);
  return abscissae.map((at) => ({ at, stress: interpolate(stress, at), damage: interpolate(damage, at) }));
}

/** What is left of the abscissa after unloading. `compliance` is 1/E for strains, reference length/E for openings. */
export function plasticPart({ at, stress, damage }: TablePoint, compliance: number): number {
  const d = Math.min(damage, 1 - RESIDUAL);
  return at - (d / (1 - d)) * stress * compliance;
}
