import type { ConcreteProperties } from './types.ts';

/** fck from the mean cylinder strength fc (Eurocode 2, table 3.1). MPa. */
export function characteristicStrength(fc: number): number {
  // The table starts at fc = 20. The floor keeps weaker concrete from having no strength at all.
  return Math.max(fc - 8, fc / 3);
}

/** fctm from the mean cylinder strength (Eurocode 2, table 3.1). MPa. */
function meanTensileStrength(fc: number): number {
  const fck = characteristicStrength(fc);
  return fck <= 50 ? 0.3 * fck ** (2 / 3) : 2.12 * Math.log(1 + fc / 10);
}

/** The tensile strength taken when none was measured: 0.7 fctm. MPa. */
export function defaultTensileStrength(fc: number): number {
  return 0.7 * meanTensileStrength(fc);
}

/** Ecm from the mean cylinder strength (Eurocode 2, table 3.1). MPa. */
export function elasticModulus(fc: number): number {
  return 22000 * (fc / 10) ** 0.3;
}

/** Gf from the mean cylinder strength (fib Model Code 2010). N/mm. */
function fractureEnergy(fc: number): number {
  return 0.073 * fc ** 0.18;
}

/** Fills in whatever is missing or undefined. */
export function concreteDefaults(given: Partial<ConcreteProperties> & { fc: number }): ConcreteProperties {
  const { fc } = given;
  return {
    fc,
    ft: given.ft ?? defaultTensileStrength(fc),
    E: given.E ?? elasticModulus(fc),
    poisson: given.poisson ?? 0.2,
    Gf: given.Gf ?? fractureEnergy(fc),
    dilation: given.dilation ?? 28,
    viscosity: given.viscosity ?? 0,
    eccentricity: given.eccentricity ?? 0.1,
    biaxialRatio: given.biaxialRatio ?? 1.16,
    Kc: given.Kc ?? 2 / 3,
    compressionRecovery: given.compressionRecovery ?? 0,
    tensionRecovery: given.tensionRecovery ?? 0,
    tension: given.tension ?? { curve: 'fracture-energy' },
    compression: given.compression ?? { curve: 'fracture-energy' },
  };
}
