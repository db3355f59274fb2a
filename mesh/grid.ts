/**
 * The regular mesh of a section with a flat soffit, a flat top and at most one row of cores. Each core has four
 * corners, where its face slopes at 45°. Lines from them divide the section into blocks of rows and columns:
 *
 *     +-------+----------+-------+--
 *     |       |  flange  |       |
 *     +-------o~~~~~~~~~~o-------o~~
 *     |  web (    core    ) web (
 *     +-------o~~~~~~~~~~o-------o~~
 *     |       |  flange  |       |
 *     +-------+----------+-------+--
 */
import { addBlock, addPoint, onCut, SAME, shares, SLAB, type Draft, type SectionPlan } from './draft.ts';
import { fillCore } from './grid-fill.ts';
import { between, crossings, extent, outlineCorners } from './ring.ts';
import type { Point, Range, Widening } from './types.ts';

type Hand = 0 | 1;
const HANDS: Hand[] = [0, 1];

/** A soffit or top face may be this far, in mm, from flat. */
const FLATNESS = 0.3;
/** A cut may shorten a web's face to this share of its height, which leaves a wedge of about 25° above the core. */
const SHORTEST_FACE = 0.6;
/** The thinnest skin of concrete that a cut may leave, as a share of the element size. */
const THINNEST_SKIN = 0.05;

interface Core {
  ring: Point[];
  /** By level (lower, upper) and hand (left, right). */
  corners: Point[][];
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
/** Rounds so that round-off cannot give equal cores different counts. */
const whole = (value: number): number => Math.max(1, Math.round(value + 1e-6));

/** The ring's left or right face at a height. */
function faceAt(ring: Point[], z: number, hand: Hand): number {
  const [low, high] = extent(ring, 1);
  return crossings([ring], Math.max(low + 1e-9, Math.min(high - 1e-9, z))).at(-hand)!;
}

/** The ring's lower or upper face at a value of y. */
function levelAt(ring: Point[], y: number, level: Hand): number {
  const turned = ring.map(([a, b]): Point => [b, a]);
  return faceAt(turned, y, level);
}

function findCorners(ring: Point[]): Core {
  const furthest = (level: Hand, hand: Hand): Point => {
    const reach = ring.map(([y, z]) => (hand ? y : -y) + (level ? z : -z));
    const most = reach.reduce((a, b) => Math.max(a, b));
    const ties = ring.filter((_, i) => reach[i] > most - SAME);
    return [mean(extent(ties, 0)), mean(extent(ties, 1))];
  };
  return { ring, corners: HANDS.map((level) => HANDS.map((hand) => furthest(level, hand))) };
}

/** Moves a cut that would leave a sliver beside a core or an edge to the nearest place where it leaves none. */
function settleCut(cut: number, outline: Point[], cores: Core[], size: number): number {
  const skin = THINNEST_SKIN * size;
  for (const hand of HANDS) {
    const out = hand ? 1 : -1;
    for (const { ring, corners } of cores) {
      const [low, high] = [corners[0][hand][1], corners[1][hand][1]];
      const face = extent(ring, 0)[hand];
      const widest = mean(
        extent(
          ring.filter(([y]) => Math.abs(y - face) < SAME),
          1,
        ),
      );
      const reach = [low, high].map((z) => out * faceAt(ring, widest + SHORTEST_FACE * (z - widest), hand));
      const inner = out * Math.min(...reach);
      if (out * (cut - inner) <= 0 || out * (cut - face) >= skin) continue;
      return out * (cut - face) > skin / 2 ? face + out * skin : inner;
    }
    const [, height] = extent(outline, 1);
    const edge = extent(outline, 0)[hand];
    const depth = Math.max(...shares(50).map((t) => Math.abs(edge - faceAt(outline, t * height, hand)))) + skin;
    const inside = Math.abs(edge - cut);
    if (inside < depth && depth < 2 * size) return inside < depth / 2 ? edge : edge - out * depth;
  }
  return cut;
}

/** Where the regular mesh can put each of the cuts. */
export function settleCuts({ section, size, cuts }: SectionPlan): number[] {
  const cores = section.voids.map(findCorners);
  return cuts.map((cut) => settleCut(cut, section.outline, cores, size));
}

/** Puts a corner on a cut that passes outside it or less than half a column inside it. */
function cornersOnCuts({ ring, corners }: Core, cuts: number[], columns: number): Core {
  const moved = HANDS.map((level) =>
    HANDS.map((hand): Point => {
      const out = hand ? 1 : -1;
      const [y] = corners[level][hand];
      const near = (0.4 * (corners[level][1][0] - corners[level][0][0])) / columns;
      const face = extent(ring, 0)[hand];
      const cut = cuts[hand ? 'findLast' : 'find']((c) => out * (c - y) > -near && out * (c - face) < SAME);
      return cut === undefined ? corners[level][hand] : [cut, levelAt(ring, cut, level)];
    }),
  );
  return { ring, corners: moved };
}

/** The outline's left or right face at about these heights: a point near a real corner goes to it. */
function edgeFace(outline: Point[], heights: number[], hand: Hand, size: number): Point[] {
  const height = heights.at(-1)!;
  const corners = outlineCorners(outline, size / 10).filter(([y, z]) => Math.abs(faceAt(outline, z, hand) - y) < 0.1);
  return heights.map((z, j): Point => {
    if (j === 0 || j === heights.length - 1) return [faceAt(outline, j ? height - FLATNESS : FLATNESS, hand), z];
    const near = corners.filter(([, at]) => at > z - 0.3 * (z - heights[j - 1]) && at < z + 0.3 * (heights[j + 1] - z));
    const [corner] = near.sort((a, b) => Math.abs(a[1] - z) - Math.abs(b[1] - z));
    return corner ? [...corner] : [faceAt(outline, z, hand), z];
  });
}

/** Null when the section or its cuts do not suit this mesh. What comes back still needs its shapes checked. */
export function gridMesh({ section, size, webRow = size, wide, cuts, filled }: SectionPlan): Draft | null {
  const { outline } = section;
  const [[, width], [, height]] = [extent(outline, 0), extent(outline, 1)];
  const spans = section.voids.map((ring) => extent(ring, 0));
  if (spans.some(([from], i) => i > 0 && from <= spans[i - 1][1])) return null;

  // Counts come from the uncut section, so that an opening changes only the blocks that it crosses.
  const uncut = section.voids.map(findCorners);
  const through = (length: number, each = size): number => whole(length / each + 0.3);
  const widened = ([left, right]: Range): Widening | undefined =>
    wide?.fine.some(([from, to]) => from < right && to > left) ? undefined : wide;
  const columns = uncut.map(({ corners }, i) => {
    const span = mean(corners.map(([a, b]) => b[0] - a[0]));
    const isCut = cuts.some((y) => y > spans[i][0] && y < spans[i][1] && !onCut(y, [width / 2]));
    const across = !isCut && widened(spans[i])?.across;
    return across ? Math.max(2, Math.ceil(span / across)) : 2 * whole(span / (2 * size));
  });
  const flangeRows = HANDS.map((level) => {
    const faces = uncut.flatMap(({ ring, corners }) => [extent(ring, 1)[level], mean(corners[level].map((p) => p[1]))]);
    return through(Math.abs(level * height - mean(faces)));
  });
  // An odd count centres a row on the narrowest place of the web, where the crack starts.
  const faceHeight = mean(uncut.flatMap(({ corners: [low, high] }) => HANDS.map((h) => high[h][1] - low[h][1])));
  const webRows = 2 * whole((faceHeight / webRow - 1) / 2) + 1;
  const cores = uncut.map((core, i) => cornersOnCuts(core, cuts, columns[i]));

  const draft: Draft = { points: [], quads: [], regions: [] };
  const add = (points: Point[]): number[] => points.map((point) => addPoint(draft, point));
  const line = (from: Point, to: Point, count: number): Point[] => shares(count).map((t) => between(from, to, t));
  const throughFlange = (face: Point, level: Hand): Point[] =>
    level ? line(face, [face[0], height], flangeRows[1]) : line([face[0], 0], face, flangeRows[0]);
  const besideCore = ({ ring, corners }: Core, hand: Hand): Point[] => [
    ...throughFlange(corners[0][hand], 0),
    ...line(corners[0][hand], corners[1][hand], webRows)
      .slice(1, -1)
      .map(([, z]): Point => [faceAt(ring, z, hand), z]),
    ...throughFlange(corners[1][hand], 1),
  ];
  const edge = (core: Core | undefined, hand: Hand): Point[] => {
    const heights = core ? besideCore(core, hand).map(([, z]) => z) : shares(through(height)).map((t) => t * height);
    return edgeFace(outline, heights, hand, size);
  };

  // Lines from soffit to top: the left and the right face of each web in turn.
  const faces = [edge(cores[0], 0), ...cores.flatMap((c) => HANDS.map((h) => besideCore(c, h))), edge(cores.at(-1), 1)];
  const faceLines = faces.map(add);
  const webPart = <T>(points: T[]): T[] => (cores.length ? points.slice(flangeRows[0], -flangeRows[1]) : points);
  const centreWeb = cores.length % 2 === 0 && onCut(width / 2, cuts);

  for (let web = 0; web <= cores.length; web++) {
    const [left, right] = [faces[2 * web], faces[2 * web + 1]];
    const inside = cuts.filter((y) => y > extent(left, 0)[1] + SAME && y < extent(right, 0)[0] - SAME);
    const onLine = (y: number): Point[] =>
      left.map((a, j): Point => [y, between(a, right[j], (y - a[0]) / (right[j][0] - a[0]))[1]]);
    const middle = mean([...left, ...right].map(([y]) => y));
    const fewest = wide?.twisted.some(([from, to]) => middle > from && middle < to) ? 2 : 1;
    const across = widened(extent([...left, ...right], 0))?.across;
    const guides = [left, ...inside.map(onLine), right];
    const lines = guides.slice(1).flatMap((to, k) => {
      const from = guides[k];
      const widths = webPart(to.map(([y], j) => y - from[j][0]));
      const thickness = mean([...widths.slice(1), ...widths.slice(0, -1)]);
      // When the centre line halves one web, the others match it.
      const halved = centreWeb && web > 0 && web < cores.length;
      const cubes = !halved
        ? through(thickness)
        : inside.length
          ? whole(thickness / size)
          : 2 * whole(thickness / 2 / size);
      return shares(across ? Math.min(cubes, Math.max(fewest, through(thickness, across))) : cubes)
        .slice(1)
        .map((t) => from.map((point, j) => between(point, to[j], t)));
    });
    addBlock(draft, [faceLines[2 * web], ...lines.slice(0, -1).map(add), faceLines[2 * web + 1]], SLAB);
  }

  for (const [i, { ring, corners }] of cores.entries()) {
    const [left, right] = [faceLines[2 * i + 1], faceLines[2 * i + 2]];
    const [floor, roof] = HANDS.map((level) => {
      const [from, to]: Range = [corners[level][0][0], corners[level][1][0]];
      const stops = [from, ...cuts.filter((y) => y > from + SAME && y < to - SAME), to];
      const ys = stops.slice(1).flatMap((end, k) =>
        shares(whole((columns[i] * (end - stops[k])) / (to - from)))
          .slice(1)
          .map((t) => stops[k] + t * (end - stops[k])),
      );
      const part = (ids: number[]): number[] =>
        level ? ids.slice(-flangeRows[1] - 1) : ids.slice(0, flangeRows[0] + 1);
      const inner = ys.slice(0, -1).map((y) => add(throughFlange([y, levelAt(ring, y, level)], level)));
      const lines = [part(left), ...inner, part(right)];
      addBlock(draft, lines, SLAB);
      return lines.map((ids) => ids.at(level - 1)!);
    });
    if (!filled.includes(i)) continue;
    if (floor.length !== roof.length) return null;
    fillCore(draft, { floor, roof, left: webPart(left), right: webPart(right) }, i, size, cuts);
  }
  return draft;
}
