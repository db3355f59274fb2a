import { elasticStress } from './elasticity.ts';
import type { ConcreteLaw, ElasticRegion, PointReport } from './law.ts';
import { type BandWidth, LEAST_STIFFNESS } from './point.ts';
import { Principal } from './principal.ts';
import { ReturnMap } from './return-map.ts';
import type { ConcreteProperties } from './types.ts';

/** Offsets into a point's state. A point that has never yielded is all zeros. Tensors are xx, yy, zz, xy, yz, zx. */
export const State = {
  /** Six values, with engineering shears. */
  plasticStrain: 0,
  kappaT: 6,
  kappaC: 7,
  damageT: 8,
  damageC: 9,
  /** The widths of the crack band and the crushing band. Both are positive once the point has yielded. */
  band: 10,
  crushingBand: 11,
  /** Three values: the direction of the largest plastic strain. */
  normal: 12,
  /** The inelastic strain along the normal. */
  opening: 15,
  /** The rest is touched only with viscosity: six values, one, and six. */
  viscousStrain: 16,
  viscousDamage: 22,
  overstress: 23,
} as const;

export const STATE_SIZE = 29;

/**
 * A band is fixed once its κ passes this share of ft/E. Any yielding gives a trace of both κ, long before the direction
 * of a crack is known.
 */
const ONSET = 0.01;
const LEAST_SECANT = 1e-9;
const GREATEST_SECANT = 1 - 1e-12;

function squaredSize(s: Float64Array): number {
  return s[0] * s[0] + s[1] * s[1] + s[2] * s[2] + 2 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);
}

/** The law of Lubliner, and of Lee and Fenves, as Abaqus has it. */
export class DamagedPlasticity implements ConcreteLaw {
  readonly stateSize = STATE_SIZE;
  /** Lamé's constants. */
  readonly lambda: number;
  readonly mu: number;
  /** The uniaxial stress at first cracking, in an element that is not too long. */
  private readonly crackingStress: number;
  private readonly map: ReturnMap;
  private readonly tensor = new Principal();
  private readonly scratch = new Float64Array(6);
  private readonly viscosity: number;
  private readonly compressionRecovery: number;
  private readonly tensionRecovery: number;
  private readonly onset: number;

  constructor(p: ConcreteProperties) {
    this.map = new ReturnMap(p);
    this.crackingStress = this.map.tension.initial;
    this.mu = this.map.shearModulus;
    this.lambda = this.map.bulkModulus - (2 * this.mu) / 3;
    this.viscosity = p.viscosity;
    this.compressionRecovery = p.compressionRecovery;
    this.tensionRecovery = p.tensionRecovery;
    this.onset = (ONSET * this.crackingStress) / p.E;
  }

  elasticRegion(widestBand: number): ElasticRegion {
    return this.map.elasticRegion(this.crackingStress * this.map.tension.strengthShare(widestBand));
  }

  /** The share that it returns is the size of the stress over that of the elastic stress. */
  update(
    strain: Float64Array,
    committed: Float64Array,
    trial: Float64Array,
    at: number,
    dt: number,
    band: BandWidth,
    stress: Float64Array,
  ): number {
    const virgin = committed[at + State.band] === 0;
    if (virgin) elasticStress(this, strain, stress);
    else this.stressLess(strain, committed, at + State.plasticStrain, stress);
    this.tensor.load(stress, 0, false);
    if (this.flow(committed, trial, at, band) || !virgin) return this.degrade(strain, committed, trial, at, dt, stress);
    // An earlier iteration may have yielded here.
    if (trial[at + State.band] !== 0) trial.fill(0, at, at + STATE_SIZE);
    return 1;
  }

  /** The secant, unless the crack is resting. */
  stiffness(committed: Float64Array, trial: Float64Array, at: number, share: number): number {
    const opening = trial[at + State.kappaT] > committed[at + State.kappaT];
    const left = opening ? share : (1 - trial[at + State.damageT]) * (1 - trial[at + State.damageC]);
    return Math.max(LEAST_STIFFNESS, left);
  }

  report(state: Float64Array, at: number, out: PointReport): void {
    const { map } = this;
    out.band = state[at + State.band];
    // Tables can soften with no damage.
    out.cracking = map.tension.strengthLost(state[at + State.kappaT], out.band);
    out.crushing = map.compression.strengthLost(state[at + State.kappaC], state[at + State.crushingBand]);
    out.tensileDamage = state[at + State.damageT];
    out.compressiveDamage = state[at + State.damageC];
    // The whole inelastic opening, plastic and damage parts together.
    out.width = state[at + State.kappaT] > this.onset ? Math.max(0, state[at + State.opening]) * out.band : 0;
    for (let k = 0; k < 3; k++) out.normal[k] = state[at + State.normal + k];
    for (let i = 0; i < 6; i++) out.overstress[i] = state[at + State.overstress + i];
  }

  plasticStrain(state: Float64Array, at: number): number {
    const { tensor } = this;
    tensor.load(state, at + State.plasticStrain, true);
    tensor.solve();
    return tensor.s1 + tensor.mean;
  }

  /** The elastic stress of a strain less the one at `state[from...]`. */
  private stressLess(strain: Float64Array, state: Float64Array, from: number, out: Float64Array): void {
    for (let i = 0; i < 6; i++) out[i] = strain[i] - state[from + i];
    elasticStress(this, out, out);
  }

  private measure(band: BandWidth, acrossCrack: boolean): number {
    const { tensor } = this;
    tensor.findDirection(acrossCrack);
    return band.extent(tensor.nx, tensor.ny, tensor.nz);
  }

  /** Returns the loaded trial stress to the surface and writes the state up to the normal. True if it was outside. */
  private flow(committed: Float64Array, trial: Float64Array, at: number, band: BandWidth): boolean {
    const { tensor, map, onset } = this;
    tensor.solve();
    map.tension.kappa = committed[at + State.kappaT];
    map.compression.kappa = committed[at + State.kappaC];
    const cracking = map.tension.kappa > onset ? committed[at + State.band] : this.measure(band, true);
    const virgin = committed[at + State.band] === 0;
    if (virgin && map.usage(tensor, this.crackingStress * map.tension.strengthShare(cracking)) <= 1) return false;
    const crushing = map.compression.kappa > onset ? committed[at + State.crushingBand] : this.measure(band, false);
    map.tension.setBand(cracking);
    map.compression.setBand(crushing);
    if (!map.run(tensor)) {
      for (let k = at; k < at + State.opening; k++) trial[k] = committed[k];
      return false;
    }
    const perShear = (1 - map.t) / this.mu;
    const even = map.swelling / 3;
    trial[at] = committed[at] + (perShear * tensor.xx) / 2 + even;
    trial[at + 1] = committed[at + 1] + (perShear * tensor.yy) / 2 + even;
    trial[at + 2] = committed[at + 2] + (perShear * tensor.zz) / 2 + even;
    trial[at + 3] = committed[at + 3] + perShear * tensor.xy;
    trial[at + 4] = committed[at + 4] + perShear * tensor.yz;
    trial[at + 5] = committed[at + 5] + perShear * tensor.zx;
    trial[at + State.kappaT] = map.tension.kappa;
    trial[at + State.kappaC] = map.compression.kappa;
    trial[at + State.damageT] = Math.max(map.tension.damage, committed[at + State.damageT]);
    trial[at + State.damageC] = Math.max(map.compression.damage, committed[at + State.damageC]);
    trial[at + State.band] = cracking;
    trial[at + State.crushingBand] = crushing;
    tensor.load(trial, at + State.plasticStrain, true);
    tensor.solve();
    tensor.findDirection(true);
    trial[at + State.normal] = tensor.nx;
    trial[at + State.normal + 1] = tensor.ny;
    trial[at + State.normal + 2] = tensor.nz;
    return true;
  }

  /** Applies damage and viscosity to a yielded point, and returns its secant ratio. */
  private degrade(
    strain: Float64Array,
    committed: Float64Array,
    trial: Float64Array,
    at: number,
    dt: number,
    stress: Float64Array,
  ): number {
    const { scratch } = this;
    const { r } = this.map;
    const intact =
      (1 - (1 - this.tensionRecovery * r) * trial[at + State.damageC]) *
      (1 - (1 - this.compressionRecovery * (1 - r)) * trial[at + State.damageT]);
    this.stressLess(strain, trial, at + State.plasticStrain, stress);
    for (let i = 0; i < 6; i++) stress[i] *= intact;

    for (let i = 0; i < 6; i++) scratch[i] = strain[i] - intact * (strain[i] - trial[at + State.plasticStrain + i]);
    const x = trial[at + State.normal];
    const y = trial[at + State.normal + 1];
    const z = trial[at + State.normal + 2];
    trial[at + State.opening] =
      x * (x * scratch[0] + y * scratch[3]) +
      y * (y * scratch[1] + z * scratch[4]) +
      z * (z * scratch[2] + x * scratch[5]);

    if (this.viscosity > 0) {
      const lag = this.viscosity / (this.viscosity + dt);
      for (let i = 0; i < 6; i++) {
        const k = at + State.viscousStrain + i;
        trial[k] = lag * committed[k] + (1 - lag) * trial[at + State.plasticStrain + i];
      }
      const damage = lag * committed[at + State.viscousDamage] + (1 - lag) * (1 - intact);
      trial[at + State.viscousDamage] = damage;
      this.stressLess(strain, trial, at + State.viscousStrain, scratch);
      for (let i = 0; i < 6; i++) {
        trial[at + State.overstress + i] = (1 - damage) * scratch[i] - stress[i];
        stress[i] = (1 - damage) * scratch[i];
      }
    }
    elasticStress(this, strain, scratch);
    const secant = Math.sqrt(squaredSize(stress) / squaredSize(scratch));
    return secant < GREATEST_SECANT ? Math.max(LEAST_SECANT, secant) : GREATEST_SECANT;
  }
}
