import { STATE_SIZE, State } from '../../materials/concrete.ts';
import type { Place } from '../result/types.ts';
import type { Specimen } from './specimen.ts';

/** An element counts as cracked once it has lost this share of its tensile strength. */
const CRACKED = 0.1;

/** The crack in one element. */
export interface Crack extends Place {
  element: number;
  width: number;
  /** Of its plane inside the element. */
  area: number;
  /** The size of its normal's components, as it formed. */
  nx: number;
  ny: number;
  nz: number;
  /** The share of its compressive strength that the element has lost. */
  crushing: number;
  /** The count of commits when it cracked. */
  born: number;
}

/** Notes the order in which elements crack, which tells where a failure began. */
export class CrackLog {
  private readonly specimen: Specimen;
  private readonly born: Int32Array;
  /** Each crack's normal when it formed. Once it is wide, sliding turns the principal direction away from that. */
  private readonly normal: Float32Array;
  private commits = 0;

  constructor(specimen: Specimen) {
    this.specimen = specimen;
    this.born = new Int32Array(specimen.analysis.solids.count);
    this.normal = new Float32Array(3 * this.born.length);
  }

  update(): void {
    const { laws, shared } = this.specimen.analysis.solids;
    const { committed, committedSecant, part } = shared;
    this.commits++;
    for (let e = 0; e < this.born.length; e++) {
      const at = e * STATE_SIZE;
      if (committedSecant[e] === 1 || this.born[e] || laws[part[e]].cracking(committed, at) < CRACKED) continue;
      this.born[e] = this.commits;
      this.normal.set(committed.subarray(at + State.normal, at + State.normal + 3), 3 * e);
    }
  }

  /** The cracks of the state last committed or, if `trial`, of the one last evaluated. */
  list(trial = false): Crack[] {
    const { solids } = this.specimen.analysis;
    const { coordinates, hexes, part } = solids.shared;
    const state = trial ? solids.shared.trial : solids.shared.committed;
    const secant = trial ? solids.shared.secant : solids.shared.committedSecant;
    const cracks: Crack[] = [];
    for (let e = 0; e < solids.count; e++) {
      const at = e * STATE_SIZE;
      if (secant[e] === 1) continue;
      const law = solids.laws[part[e]];
      const crushing = law.crushing(state, at);
      if (Math.max(law.cracking(state, at), crushing) < CRACKED) continue;
      let [x, y, z] = [0, 0, 0];
      for (let k = 8 * e; k < 8 * e + 8; k++) {
        x += coordinates[3 * hexes[k]] / 8;
        y += coordinates[3 * hexes[k] + 1] / 8;
        z += coordinates[3 * hexes[k] + 2] / 8;
      }
      const band = state[at + State.band];
      const [normal, from] = this.born[e] ? [this.normal, 3 * e] : [state, at + State.normal];
      cracks.push({
        element: e,
        x,
        y,
        z,
        width: law.crackWidth(state, at),
        area: band > 0 ? solids.volume(e) / band : 0,
        nx: Math.abs(normal[from]),
        ny: Math.abs(normal[from + 1]),
        nz: Math.abs(normal[from + 2]),
        crushing,
        born: this.born[e] || this.commits + 1,
      });
    }
    return cracks;
  }
}
