import type { SlabMeshPlan } from './types.ts';

/** The ends, the faces of openings, those of fills and the other stations; of two that are too close, the earlier. */
function stationsOf({ length, lengthwise, openings, fills, stations }: SlabMeshPlan): number[] {
  const kept = [0, length];
  const keep = (xs: number[], closest: number): void => {
    for (const x of xs) if (x > 0 && x < length && kept.every((other) => Math.abs(other - x) >= closest)) kept.push(x);
  };
  const ends = (parts: { x: number; length: number }[]): number[] => parts.flatMap((p) => [p.x, p.x + p.length]);
  keep(ends(openings), Math.min(lengthwise / 20, 1));
  keep([...ends(fills), ...stations], lengthwise / 4);
  return kept.sort((a, b) => a - b);
}

/** x of each plane of nodes, rising. */
export function layPlanes(plan: SlabMeshPlan): Float64Array {
  const { lengthwise, fine, medium = [], growth = 1.5 } = plan;
  const longest = Math.max(lengthwise, plan.longestLayer);
  const zones = [...fine.map((range) => ({ lengthwise, range })), ...medium];
  const wanted = (x: number): number =>
    zones.reduce(
      (least, { lengthwise: own, range: [from, to] }) =>
        Math.min(least, own + Math.log(growth) * Math.max(0, from - x, x - to)),
      longest,
    );
  const stations = stationsOf(plan);
  const planes = [0];
  stations.slice(1).forEach((end, i) => {
    // March in short steps, counting the layers that the distance so far is worth.
    const [xs, layers] = [[stations[i]], [0]];
    for (let x = stations[i]; x < end;) {
      const next = Math.min(end, x + wanted(x) / 8);
      layers.push(layers.at(-1)! + (next - x) / wanted((x + next) / 2));
      xs.push((x = next));
    }
    const total = layers.at(-1)!;
    const inFine = total * lengthwise > end - stations[i] - 1e-6;
    const count = Math.max(1, inFine ? Math.round(total + 0.1) : Math.ceil(total - 1e-9));
    for (let k = 1, j = 1; k < count; k++) {
      const share = (k * total) / count;
      while (layers[j] < share) j++;
      planes.push(xs[j - 1] + ((xs[j] - xs[j - 1]) * (share - layers[j - 1])) / (layers[j] - layers[j - 1]));
    }
    planes.push(end);
  });
  return Float64Array.from(planes);
}
