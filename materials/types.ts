/** Stresses are in MPa, lengths in mm, angles in degrees. Tension is positive, but strengths and tables are magnitudes. */

/** Rows of [value, abscissa], in the column order of an Abaqus table. */
export type Table = [value: number, at: number][];

/** How concrete loses its tensile strength once it has cracked. Only the `cdp` law takes a curve other than the first. */
export type TensionCurve =
  /** Softening that dissipates Gf per area of crack, whatever the element size. */
  | { curve: 'fracture-energy' }
  /** Guo's curve in strain; `alpha` is αt, by default 0.312 ft². */
  | { curve: 'guo'; alpha?: number }
  /** Stress and damage against cracking strain or, given a `referenceLength`, against crack opening. */
  | { curve: 'table'; stress: Table; damage: Table; referenceLength?: number };

/** How concrete hardens up to its compressive strength, and softens beyond it. */
export type CompressionCurve =
  /** Hardening to fc, then softening that dissipates a crushing energy, whatever the element size. */
  | { curve: 'fracture-energy' }
  /** Guo's curve, with αa (`ascending`) and αd (`descending`); by default those of his table for this strength. */
  | { curve: 'guo'; ascending?: number; descending?: number; peakStrain?: number }
  /** Stress and damage against inelastic strain. */
  | { curve: 'table'; stress: Table; damage: Table };

/** Oriented cracks with plasticity in compression, or Abaqus's concrete damaged plasticity. */
export type ConcreteModel = 'oriented' | 'cdp';

/** A concrete, as plain data. */
export interface ConcreteProperties {
  /** Without one it is `cdp`, as it was before there was a choice. */
  model?: ConcreteModel;
  fc: number;
  ft: number;
  E: number;
  poisson: number;
  /** Fracture energy, N/mm. */
  Gf: number;
  /** Largest aggregate size. */
  aggregate?: number;
  /** From here on, the keys are those of `cdp`. The oriented law takes only their defaults. */
  dilation: number;
  /** Duvaut-Lions relaxation time. */
  viscosity: number;
  eccentricity: number;
  biaxialRatio: number;
  Kc: number;
  /** wc: the share of the stiffness lost to cracking that returns in compression. */
  compressionRecovery: number;
  /** wt: the share of the stiffness lost to crushing that returns in tension. */
  tensionRecovery: number;
  tension: TensionCurve;
  compression: CompressionCurve;
}
