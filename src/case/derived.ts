/** Values that follow directly from a case. */
import { mean } from '../base/statistics.ts';
import type { Bar, Case, Concrete, StrandRow } from './types.ts';

/** The mean of the measured shears. */
export function testedShear({ measured }: Case): number | undefined {
  return measured?.shear.length ? mean(measured.shear) : undefined;
}

/** Of the slab with its topping. */
export function overallDepth({ section, topping }: Pick<Case, 'section' | 'topping'>): number {
  return section.height + (topping?.thickness ?? 0);
}

/** The slab's, each fill's, then the topping's. */
export function concretesOf<T>(c: { concrete: T; fills: { concrete: T }[]; topping?: { concrete: T } }): T[] {
  return [c, ...c.fills, ...(c.topping ? [c.topping] : [])].map((part) => part.concrete);
}

/** Of a strand as it is released. A case does not give it, so a third of the losses are assumed to be over. */
export function releaseStress({ effectiveStress, losses }: Pick<StrandRow, 'effectiveStress' | 'losses'>): number {
  return (effectiveStress * (1 - losses / 3)) / (1 - losses);
}

/** Whether a bar runs along the slab, within about 10°. */
export function isLongitudinal({ from, to }: Pick<Bar, 'from' | 'to'>): boolean {
  return Math.hypot(to[1] - from[1], to[2] - from[2]) < 0.18 * Math.abs(to[0] - from[0]);
}

/** In N/mm³. */
export function unitWeight({ density }: Concrete): number {
  return density * 9.81e-9;
}

export function defaultMeshSize(height: number): number {
  return Math.max(15, Number((height / 10).toFixed(2)));
}

/** Whether the case leaves its mesh to the program. A complete case still says `auto` after its sizes are changed. */
export function isMeshFree({ mesh: { coarsen, size, lengthwise }, section }: Case): boolean {
  return coarsen === 'auto' && size === defaultMeshSize(section.height) && lengthwise === size;
}
