/**
 * The bending of the strips into which a long opening divides the slab. The formulas take the section to bend as one, but a
 * strip must carry its own moment with its own steel.
 */
import { remainder, type Web } from '../../../mesh/properties.ts';
import type { Range } from '../../../mesh/types.ts';
import { sum } from '../../base/statistics.ts';
import { overallDepth } from '../../case/derived.ts';
import { cutOf, gapsIn, openingBounds } from '../../case/openings.ts';
import type { Case } from '../../case/types.ts';
import { GAMMA_C } from '../../codes/method.ts';
import { barsOf } from '../../statics/bars.ts';
import { atBottom } from '../../statics/member.ts';
import { overlap, ramp, type Block } from './block.ts';
import { transferOf } from './forces.ts';

/** For each web and layer: the moment about the top face, then the stresses along the slab at the soffit and at the top. */
const CHORDS = 3;
/** In depths: the strips beside a shorter opening than the first bend with the slab, and from the second on their own. */
const LONG = [1.5, 3];

/** Returns the function that reads those from six stresses for each element. */
export function chordReader(block: Block, c: Case, webs: Web[]): (stresses: Float64Array) => Float64Array {
  const { mesh, cells, precast, layers } = block;
  const level = (quad: number): number => sum(cells[quad].corners, ([, z]) => z / 4);
  const parts = webs.map(({ from, to, y, width }) => {
    const share = (quad: number, range: Range): number =>
      overlap(cells[quad].y, range) / (cells[quad].y[1] - cells[quad].y[0]);
    const quads = [...cells.keys()].filter((quad) => share(quad, [from, to]) > 0);
    const arms = quads.map((quad) => share(quad, [from, to]) * cells[quad].area * (overallDepth(c) - level(quad)));
    const stem = precast.filter((quad) => overlap(cells[quad].y, [y - width / 4, y + width / 4]) > 0);
    const [low, high] = [-1, 1].map((way) => stem.reduce((a, b) => (way * level(b) > way * level(a) ? b : a)));
    return { quads, arms, low, high };
  });
  return (stresses) => {
    const chords = new Float64Array(CHORDS * webs.length * layers);
    parts.forEach(({ quads, arms, low, high }, web) => {
      const beyond = (z: number): number => (z - level(low)) / (level(high) - level(low));
      for (let layer = 0, at = CHORDS * web * layers; layer < layers; layer++, at += CHORDS) {
        const first = layer * cells.length;
        for (let k = 0; k < quads.length; k++) {
          const e = mesh.hexAt[first + quads[k]];
          if (e >= 0) chords[at] += arms[k] * stresses[6 * e];
        }
        const lower = stresses[6 * mesh.hexAt[first + low]];
        const upper = stresses[6 * mesh.hexAt[first + high]];
        chords[at + 1] = lower + beyond(0) * (upper - lower);
        chords[at + 2] = lower + beyond(c.section.height) * (upper - lower);
      }
    });
    return chords;
  };
}

/** One strip in one layer. */
export interface Strip {
  x: number;
  y: Range;
  /** Its moment under the factored loads, in N·mm. */
  moment: number;
  /** The factored loads over those that would crack its soffit, and its top, at the design tensile strength. */
  sagging: number;
  hogging: number;
  /** Its share of the section's moment over its share of the section's steel. */
  excess: number;
  /** From 0 to 1: how far it bends on its own. */
  apart: number;
}

/** The force that the bottom steel in a range of y can develop at x, in N. */
function steelIn(c: Case, [from, to]: Range, x: number): number {
  const holds = (y: number, z: number): boolean => y >= from && y <= to && atBottom(c.section.height, { z });
  const strands = sum(c.strands, (row) =>
    sum(row.y, (y) => (holds(y, row.z) ? row.area * row.fpu * transferOf(c, row, y)(x) : 0)),
  );
  return strands + sum(barsOf(c, 'cover')(x, []), ({ y, z, area, fy }) => (holds(y, z) ? area * fy : 0));
}

/** Returns the function that finds the strips' state from the chords under the prestress and under the factored loads. */
export function stripsOf(block: Block, c: Case, webs: Web[]): (fixed: Float64Array, varying: Float64Array) => Strip[] {
  const { layers, mesh } = block;
  const apartBy = c.openings.map((opening) => {
    const depths = openingBounds(opening).length / c.section.height;
    return { cut: cutOf(c, opening), apart: ramp(LONG, depths) };
  });
  const through = apartBy.filter(({ cut }) => cut.floor === -Infinity);
  const sections = Array.from({ length: layers }, (_, layer) => {
    const x = (mesh.planes[layer] + mesh.planes[layer + 1]) / 2;
    const here = through.filter(({ cut }) => gapsIn([cut], x).length > 0);
    const apart = Math.max(0, ...here.map((each) => each.apart));
    const ranges =
      apart > 0
        ? remainder(
            [0, c.section.width],
            gapsIn(
              here.map(({ cut }) => cut),
              x,
            ),
          )
        : [];
    const pieces = ranges
      .map((y) => ({ y, own: [...webs.keys()].filter((web) => webs[web].y > y[0] && webs[web].y < y[1]) }))
      .filter(({ own }) => own.length > 0)
      .map((piece) => ({ ...piece, steel: steelIn(c, piece.y, x) }));
    return { layer, x, apart, pieces };
  }).filter(({ pieces }) => pieces.length > 1);

  const strength = c.concrete.ft / GAMMA_C;
  return (fixed, varying) =>
    sections.flatMap(({ layer, x, apart, pieces }) => {
      const at = (web: number): number => CHORDS * (web * layers + layer);
      const momentOf = (own: number[]): number => sum(own, (web) => varying[at(web)]);
      const cracking = (own: number[], face: number): number =>
        Math.max(
          0,
          ...own.map((web) => varying[at(web) + face] / Math.max(strength / 10, strength - fixed[at(web) + face])),
        );
      const [whole, steel] = [momentOf([...webs.keys()]), sum(pieces, (piece) => piece.steel)];
      return pieces.map(({ y, own, steel: held }): Strip => {
        const moment = momentOf(own);
        const excess = moment > 0 && whole > 0 ? moment / whole / (held / steel || 0) : 0;
        return { x, y, moment, sagging: cracking(own, 1), hogging: cracking(own, 2), excess, apart };
      });
    });
}
