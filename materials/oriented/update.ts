import type { BandWidth } from '../point.ts';
import { Reals, type int } from '../portable.ts';
import { Given } from './constants.ts';
import { CRACKS_SIZE, Crack, Cracks } from './cracks.ts';
import { CRUSHING_SIZE, Crush, Crushing } from './crushing.ts';

/** A state is that of the cracks, then that of crushing. */
export const CRUSH = CRACKS_SIZE;
export const STATE_SIZE = CRACKS_SIZE + CRUSHING_SIZE;
/** Cracking and crushing are found in turn, until the plastic strain changes by less than this. */
const SETTLED = 1e-9;
const MOST_TURNS = 40;
/** A point that has yielded has less than its whole stiffness. */
const GREATEST_SHARE = 1 - 1e-12;

/** Vecchio and Collins (1993): the share of its strength that concrete keeps beside a crack of this strain. */
function strutShare(crackStrain: number): number {
  return Math.min(1, Math.max(0.4, 1 / (1 + 0.27 * (crackStrain / 0.002 - 0.37))));
}

/** The stress update of the oriented law: the part of it that the kernels compile too. */
export class OrientedUpdate {
  protected readonly cracks: Cracks;
  protected readonly crushing: Crushing;
  /** The strain less the plastic strain. */
  protected readonly net: Reals = new Reals(6);
  protected readonly scratch: Reals = new Reals(6);
  private readonly lambda: number;
  private readonly mu: number;

  constructor(given: Reals) {
    this.cracks = new Cracks(given);
    this.crushing = new Crushing(given);
    this.lambda = given[Given.lambda];
    this.mu = given[Given.mu];
  }

  /** The share that it returns is that of the weakest direction. */
  update(strain: Reals, committed: Reals, trial: Reals, at: int, _dt: number, band: BandWidth, stress: Reals): number {
    const net = this.net;
    const scratch = this.scratch;
    const crushing = this.crushing;
    const plastic = at + CRUSH + Crush.plasticStrain;
    for (let i = 0; i < 6; i++) net[i] = strain[i] - committed[plastic + i];
    let share: number = 1;
    for (let turn = 0; ; turn++) {
      share = this.cracks.update(net, committed, trial, at, band, stress);
      const opened = at + Crack.strain;
      crushing.strut = strutShare(Math.max(trial[opened], Math.max(trial[opened + 1], trial[opened + 2])));
      // The stress with these cracks, had there been no flow in this step.
      for (let i = 0; i < 6; i++) scratch[i] = strain[i] - committed[plastic + i] - net[i];
      const even = this.lambda * (scratch[0] + scratch[1] + scratch[2]);
      for (let i = 0; i < 6; i++)
        scratch[i] = stress[i] + (i < 3 ? even + 2 * this.mu * scratch[i] : this.mu * scratch[i]);
      crushing.flow(scratch, committed, trial, at + CRUSH, band);
      let change: number = 0;
      for (let i = 0; i < 6; i++) {
        const next = strain[i] - trial[plastic + i];
        change += Math.abs(next - net[i]);
        net[i] = next;
      }
      if (change < SETTLED || turn === MOST_TURNS) break;
    }
    if (share === 1 && trial[at + CRUSH + Crush.band] === 0) {
      for (let k = at; k < at + STATE_SIZE; k++) trial[k] = 0;
      return 1;
    }
    const intact = 1 - trial[at + CRUSH + Crush.damage];
    for (let i = 0; i < 6; i++) stress[i] *= intact;
    return Math.min(GREATEST_SHARE, intact * Math.min(share, crushing.secantShare(trial, at + CRUSH)));
  }
}
