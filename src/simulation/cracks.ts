import type { Crack } from '../diagnosis/states.ts';
import type { Openings } from '../diagnosis/trace.ts';
import type { Specimen } from './specimen.ts';

/** An element counts as cracked once it has lost this share of its tensile strength. */
const CRACKED = 0.1;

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
    const { solids } = this.specimen.analysis;
    this.commits++;
    for (let e = 0; e < this.born.length; e++) {
      const point = this.born[e] ? null : solids.report(e);
      if (!point || point.cracking < CRACKED) continue;
      this.born[e] = this.commits;
      for (let k = 0; k < 3; k++) this.normal[3 * e + k] = point.normal[k];
    }
  }

  /** Of every element, in the state last committed or, if `trial`, in the one last evaluated. */
  openings(trial: boolean): Openings {
    const { solids } = this.specimen.analysis;
    const [crackWidth, crackNormal] = [new Float32Array(solids.count), new Float32Array(3 * solids.count)];
    for (let e = 0; e < solids.count; e++) {
      const point = solids.report(e, trial);
      if (!point || point.width === 0) continue;
      crackWidth[e] = point.width;
      for (let k = 0; k < 3; k++) crackNormal[3 * e + k] = point.normal[k];
    }
    return { crackWidth, crackNormal };
  }

  /** The cracks of the state last committed or, if `trial`, of the one last evaluated. */
  list(trial = false): Crack[] {
    const { solids } = this.specimen.analysis;
    const { coordinates, hexes } = solids.shared;
    const cracks: Crack[] = [];
    for (let e = 0; e < solids.count; e++) {
      const point = solids.report(e, trial);
      if (!point || Math.max(point.cracking, point.crushing) < CRACKED) continue;
      let [x, y, z] = [0, 0, 0];
      for (let k = 8 * e; k < 8 * e + 8; k++) {
        x += coordinates[3 * hexes[k]] / 8;
        y += coordinates[3 * hexes[k] + 1] / 8;
        z += coordinates[3 * hexes[k] + 2] / 8;
      }
      const { width, band, crushing } = point;
      const [normal, from] = this.born[e] ? [this.normal, 3 * e] : [point.normal, 0];
      cracks.push({
        element: e,
        x,
        y,
        z,
        width,
        area: band > 0 ? solids.volume(e) / band : 0,
        nx: Math.abs(normal[from]),
        ny: Math.abs(normal[from + 1]),
        crushing,
        born: this.born[e] || this.commits + 1,
      });
    }
    return cracks;
  }
}
