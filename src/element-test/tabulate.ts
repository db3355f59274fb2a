import { Backbone } from '../../materials/backbone.ts';
import { compressionRows, flatCurve, tensionRows } from '../../materials/curves.ts';
import { modelOf } from '../../materials/defaults.ts';
import { FINAL_OPENING, Softening, strongestIn } from '../../materials/oriented/softening.ts';
import type { ConcreteProperties } from '../../materials/types.ts';

export type Side = 'tension' | 'compression';

/** A corner of a uniaxial curve, in magnitudes. `kappa` is the plastic strain, `inelastic` the strain less stress/E. */
export interface Corner {
  kappa: number;
  inelastic: number;
  stress: number;
  damage: number;
}

const CRACK_CORNERS = 200;

/** An oriented crack has no plastic strain: it unloads along its secant. */
function crackCorners(p: ConcreteProperties, size: number): Corner[] {
  const [curve, strength] = [new Softening(), Math.min(p.ft, strongestIn(size, p.E, p.Gf))];
  return Array.from({ length: CRACK_CORNERS + 1 }, (_, i) => {
    const share = (i / CRACK_CORNERS) ** 2;
    curve.at(share);
    const [stress, inelastic] = [strength * curve.y, (share * FINAL_OPENING * p.Gf) / (strength * size)];
    return { kappa: 0, inelastic, stress, damage: inelastic / (inelastic + stress / p.E) };
  });
}

/** The curve that the law follows in an element of this size. */
export function corners(p: ConcreteProperties, side: Side, size: number): Corner[] {
  if (side === 'tension' && modelOf(p) === 'oriented') return crackCorners(p, size);
  const rows = side === 'tension' ? tensionRows(p) : compressionRows(p);
  const backbone = new Backbone(flatCurve(rows), 0, side === 'tension');
  backbone.setBand(size);
  return rows.map(({ damage }, row) => {
    const [kappa, stress] = [backbone.kappaAt(row), backbone.stressAt(row)];
    return { kappa, stress, damage, inelastic: kappa + (damage / (1 - damage)) * (stress / p.E) };
  });
}

/** The concrete as `cdp` with both curves as tables, exact for elements of this size. Tables stay as they are. */
export function asTables(concrete: ConcreteProperties, size: number): TabulatedConcrete {
  const p: ConcreteProperties = { ...concrete, model: 'cdp' };
  const tables = (side: Side, length: number): Tables<'compression'> => {
    const rows = corners(p, side, size);
    return {
      curve: 'table',
      stress: rows.map(({ stress, inelastic }) => [stress, inelastic * length]),
      damage: rows.map(({ damage, inelastic }) => [damage, inelastic * length]),
    };
  };
  const { tension, compression } = p;
  const made = (): Tables<'tension'> =>
    tension.curve === 'guo' ? tables('tension', 1) : { ...tables('tension', size), referenceLength: size };
  return {
    ...p,
    tension: tension.curve === 'table' ? tension : made(),
    compression: compression.curve === 'table' ? compression : tables('compression', 1),
  };
}

type Tables<S extends Side> = Extract<ConcreteProperties[S], { curve: 'table' }>;

export interface TabulatedConcrete extends ConcreteProperties {
  tension: Tables<'tension'>;
  compression: Tables<'compression'>;
}
