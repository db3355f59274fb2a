import { type UniaxialLaw, uniaxialStress } from '../../materials/uniaxial.ts';
import type { Assembler } from '../sparse/matrix.ts';
import type { Link } from '../structure.ts';

/** The least share of its stiffness that a link keeps in the factor. */
const SLACK = 1e-3;
/** A contact stays in the factor while this pressure, in MPa, would close it. */
const NEAR = 0.5;

/** How fast a link's stiffness in the factor falls with its flow in this step. Bond that slipped earlier sticks again. */
const FLOW = 8;

/** The springs of a structure and their state. They are few, so the lead thread alone looks after them. */
export class Links {
  /** Added to each strain: prestrain, or the travel of an actuator. */
  readonly offset: Float64Array;
  /** 0 for a link that is broken or not yet in place. */
  readonly active: Float64Array;
  readonly strain: Float64Array;
  readonly stress: Float64Array;
  readonly plasticStrain: Float64Array;
  private readonly laws: UniaxialLaw[];
  private readonly sizes: Float64Array;
  private readonly start: Int32Array;
  private readonly dofs: Int32Array;
  private readonly weights: Float64Array;
  private readonly assembled: Float64Array;
  private readonly wide: number;
  private readonly given: Link[];

  constructor(links: Link[], wide = -1) {
    const zeros = (): Float64Array => new Float64Array(links.length);
    [this.offset, this.strain, this.stress, this.plasticStrain, this.assembled] = [1, 2, 3, 4, 5].map(zeros);
    this.active = zeros().fill(1);
    // Objects of one shape: V8 reads those several times faster than the callers' assortment.
    this.laws = links.map(({ law: { stiffness, yieldStress, hardening, ultimate, rupture, pull } }) => ({
      stiffness,
      yieldStress,
      hardening,
      ultimate,
      rupture,
      pull,
    }));
    this.sizes = Float64Array.from(links, ({ size }) => size);
    this.wide = wide;
    this.given = links;
    this.start = new Int32Array(links.length + 1);
    links.forEach(({ dofs }, i) => (this.start[i + 1] = this.start[i] + dofs.length));
    this.dofs = Int32Array.from(links.flatMap((link) => link.dofs));
    this.weights = Float64Array.from(links.flatMap((link) => link.weights));
  }

  /** Finds the strains and stresses at u, and adds the links' forces to `forces`. */
  evaluate(u: Float64Array, forces: Float64Array): void {
    const { laws, sizes, start, dofs, weights, offset, active, plasticStrain } = this;
    for (let i = 0; i < laws.length; i++) {
      const from = start[i];
      const to = start[i + 1];
      let strain = offset[i];
      for (let k = from; k < to; k++) strain += weights[k] * u[dofs[k]];
      const stress = active[i] * uniaxialStress(laws[i], strain, plasticStrain[i]);
      this.strain[i] = strain;
      this.stress[i] = stress;
      if (stress === 0) continue;
      const force = stress * sizes[i];
      for (let k = from; k < to; k++) forces[dofs[k]] += weights[k] * force;
    }
  }

  /** Puts a link in place, free of stress in the state last evaluated. */
  attach(i: number): void {
    this.offset[i] -= this.strain[i];
    this.strain[i] = this.plasticStrain[i] = 0;
    this.active[i] = 1;
  }

  commit(): void {
    for (let i = 0; i < this.laws.length; i++) {
      const law = this.laws[i];
      if (this.given[i].weakening) this.weaken(i);
      if (law.yieldStress === Infinity || !this.active[i]) continue;
      this.plasticStrain[i] = this.strain[i] - this.stress[i] / law.stiffness;
      if (Math.abs(this.strain[i]) >= law.rupture) this.active[i] = 0;
    }
  }

  private weaken(i: number): void {
    const { law: whole, weakening } = this.given[i];
    const { links, from, to, left } = weakening!;
    let strain = 0;
    for (const link of links) strain += this.strain[link] / links.length;
    const share = 1 - (1 - left) * Math.min(1, (strain - from) / (to - from));
    const law = this.laws[i];
    law.yieldStress = Math.min(law.yieldStress, share * whole.yieldStress);
    law.pull = Math.min(law.pull, share * whole.pull);
  }

  /** The stiffness of link i for the factor, per unit of its strain. */
  stiffness(i: number): number {
    const law = this.laws[i];
    const size = this.sizes[i];
    if (!this.active[i]) return 0;
    if (law.pull < Infinity) {
      const gap = law.stiffness * this.strain[i];
      return size * law.stiffness * (gap < Math.max(NEAR, law.pull) ? 1 : Math.max(SLACK, law.pull / gap));
    }
    const flow = Math.abs(this.strain[i] - this.stress[i] / law.stiffness - this.plasticStrain[i]);
    const share = 1 / (1 + (FLOW * flow * law.stiffness) / law.yieldStress);
    return size * Math.max(law.hardening, law.stiffness * Math.max(SLACK, share));
  }

  /** Brings the matrix up to date with the links whose stiffness has changed by more than a tenth. */
  assemble(assembler: Assembler): void {
    const { start, dofs, weights, assembled } = this;
    const { block } = assembler;
    for (let i = 0; i < this.laws.length; i++) {
      const change = this.stiffness(i) - assembled[i];
      if (i === this.wide || Math.abs(change) <= 0.1 * assembled[i]) continue;
      assembled[i] += change;
      const size = start[i + 1] - start[i];
      for (let a = 0; a < size; a++) {
        assembler.dofs[a] = dofs[start[i] + a];
        for (let b = 0; b < size; b++) block[a * size + b] = change * weights[start[i] + a] * weights[start[i] + b];
      }
      assembler.add(size);
    }
  }
}
