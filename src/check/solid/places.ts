/** The places along the gauges at which the solid is judged, and the length of slab that each one averages. */
import { sum } from '../../base/statistics.ts';
import { supportCentres } from '../../case/loads.ts';
import { lean, openingBounds } from '../../case/openings.ts';
import { FAILURE_SLOPE } from '../../codes/methods/european.ts';
import { ramp } from './block.ts';
import type { Slab } from './forces.ts';
import { leftOf, type Gauge } from './gauges.ts';

/** In depths: the length over which a stress is averaged. A corner's stress would otherwise depend on the mesh. */
const AVERAGED = { web: 1 / 3, flange: 2 };
/** In depths from a web's cut face: up to the first distance its shear is left out, and from the second it counts in full. */
const AT_FACE = [1 / 4, 1 / 2];
/**
 * The same for a shear that flows towards the face. The face supports nothing, so equilibrium does not need that shear.
 * It only brings bending stress and prestress back into the web, and a crack would relieve it.
 */
export const TOWARDS_FACE = [1, 3 / 2];
/**
 * The shear in the plane of the bottom flange brings the tension of bending back into the strip behind an opening. A
 * narrow strip takes more load after its first crack before it splits off, so only a `share` of that shear counts. It
 * counts in full from the second distance in plan, in depths, or if the openings have the second share of the width.
 */
const ROUND_OPENING = { share: 0.75, distance: [3 / 2, 3], width: [0.15, 0.35] };

/** As parallel arrays. */
export interface Places {
  gauge: number[];
  x: number[];
  /** In depths, from the edge of the nearer pad. */
  clear: number[];
  /** How much a shear counts there, from 0 to 1: one that flows back to the tested end, then one that flows on. */
  counts: number[];
  /** Place i averages the layers from `layer[i]`, with the weights from `first[i]` up to `first[i + 1]`. */
  layer: number[];
  first: number[];
  weights: number[];
}

/** By gauge and layer: the share that the cuts leave. Once a web is cut through, what remains of its wider levels is left out. */
export function remainsOf({ block, shares }: Slab, gauges: Gauge[]): Float64Array[] {
  const lefts = gauges.map((gauge) => leftOf(block, gauge, shares));
  return lefts.map((left, i) => {
    const levels = lefts.filter((_, k) => gauges[k].part === gauges[i].part && gauges[k].index === gauges[i].index);
    return left.map((share, layer) => (share < 1 - 1e-9 && levels.some((level) => level[layer] === 0) ? 0 : share));
  });
}

/** No diagonal crack starts under EN 1168's line at 35° from the pad's edge, or within half a depth of that edge. */
export function placesOf({ c, block }: Slab, gauges: Gauge[], remains: Float64Array[]): Places {
  const { planes } = block.mesh;
  const { height: h, width } = c.section;
  const [tested, far] = supportCentres(c);
  const grid = [...planes].flatMap((x, i) => (i ? [(planes[i - 1] + x) / 2, x] : []));
  const bounds = c.openings.map(openingBounds);
  const wide = ramp(ROUND_OPENING.width, sum(bounds, (b) => b.width) / width);
  const fromOpening = (x: number, y: number): number =>
    Math.min(
      ...bounds.map((b) =>
        Math.hypot(Math.max(0, b.x - x, x - b.x - b.length), Math.max(0, b.y - y, y - b.y - b.width)),
      ),
    ) / h;
  const places: Places = { gauge: [], x: [], clear: [], counts: [], layer: [], first: [0], weights: [] };
  gauges.forEach((gauge, index) => {
    const [isWeb, left] = [gauge.part === 'web', remains[index]];
    const edges = [tested + lean(c) * (gauge.y - width / 2) + c.test.bearing / 2, far - c.test.bearing / 2];
    const clear = Math.max(h / 2, isWeb ? gauge.z / FAILURE_SLOPE : 0);
    const [start, end] = [edges[0] + clear, edges[1] - clear];
    if (start > end) return;
    // A web that is cut only over its pad still bears on what is left of that.
    const cut = [...left.keys()].filter(
      (k) => isWeb && left[k] === 0 && planes[k + 1] > edges[0] && planes[k] < edges[1],
    );
    const reach = ((isWeb ? AVERAGED.web : AVERAGED.flange) * h) / 2;
    let layer = 0;
    for (const x of [start, ...grid.filter((at) => at > start && at < end), end]) {
      let [behind, ahead] = [Infinity, Infinity];
      for (const k of cut) {
        if (planes[k] <= x) behind = Math.min(behind, (x - planes[k + 1]) / h);
        if (planes[k + 1] >= x) ahead = Math.min(ahead, (planes[k] - x) / h);
      }
      if (Math.min(behind, ahead) <= AT_FACE[0]) continue;
      const [from, to] = [Math.max(0, x - reach), Math.min(c.length, x + reach)];
      const part = (k: number): number => (Math.min(to, planes[k + 1]) - Math.max(from, planes[k])) / (to - from);
      while (planes[layer + 1] <= from) layer++;
      // A web's stress is that in the concrete which is left of it.
      let there = isWeb ? 0 : 1;
      for (let k = layer; isWeb && planes[k] < to; k++) there += part(k) * left[k];
      if (there === 0) continue;
      for (let k = layer; planes[k] < to; k++) places.weights.push(part(k) / there);
      places.gauge.push(index);
      places.x.push(x);
      places.clear.push(Math.min(x - edges[0], edges[1] - x) / h);
      const full =
        gauge.part === 'bottom flange' ? Math.max(wide, ramp(ROUND_OPENING.distance, fromOpening(x, gauge.y))) : 1;
      const most = full + (1 - full) * ROUND_OPENING.share;
      places.counts.push(
        Math.min(most, ramp(TOWARDS_FACE, behind), ramp(AT_FACE, ahead)),
        Math.min(most, ramp(AT_FACE, behind), ramp(TOWARDS_FACE, ahead)),
      );
      places.layer.push(layer);
      places.first.push(places.weights.length);
    }
  });
  return places;
}
