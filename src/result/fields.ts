import * as z from 'zod';
import { badFile } from '../base/input-error.ts';
import type { FileContent } from '../base/content.ts';
import { countNonzero } from './frames.ts';
import type { Frame, Geometry, Run } from './types.ts';

// Little-endian words of four bytes: the signature, the format, a checksum of all that follows it, the header's length
// in bytes, the header as JSON, the geometry's arrays, and then each frame's. docs/architecture.md has the layout.

export const FIELDS_FILE = 'fields.bin';
const SIGNATURE = 'HCFIELDS';
const FORMAT = 1;
const [FORMAT_WORD, CHECKSUM_WORD, LENGTH_WORD, HEADER_WORD] = [2, 3, 4, 5];

export type Fields = Pick<Run, 'geometry' | 'frames'>;

const count = z.int().nonnegative();
const range = z.tuple([z.number(), z.number()]);
const headerSchema = z.object({
  geometry: z
    .object({
      counts: z.object({ nodes: count, hexes: count.min(1), strandNodes: count, strandSegments: count }),
      webs: z.array(z.object({ from: z.number(), to: z.number(), y: z.number() })),
      contacts: z.array(z.object({ kind: z.enum(['support', 'load']), x: range, y: range, z: z.number() })),
    })
    .nullable(),
  frames: z.array(z.object({ step: count, settled: z.boolean() })),
});

/** A frame's arrays in the order of the file. Those that are zero in sound concrete are stored by their other values. */
const FRAME_ARRAYS = [
  ['displacement', 'nodes', 3, 'dense'],
  ['stress', 'hexes', 6, 'dense'],
  ['strandStress', 'strandSegments', 1, 'dense'],
  ['strandSlip', 'strandNodes', 1, 'dense'],
  ['strandDisplacement', 'strandNodes', 3, 'dense'],
  ['tensileDamage', 'hexes', 1, 'sparse'],
  ['compressiveDamage', 'hexes', 1, 'sparse'],
  ['crackWidth', 'hexes', 1, 'sparse'],
  ['crackNormal', 'hexes', 3, 'sparse'],
  ['plasticStrain', 'hexes', 1, 'sparse'],
] as const;

const FNV_BASIS = 0x811c9dc5 | 0;

/** FNV-1a, a word at a time, carried on from `hash`. */
function checksum(hash: number, words: Int32Array): number {
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i], 0x01000193);
  return hash;
}

/** An array's bytes as words, padded with zeros if need be. */
function wordsOf(array: Uint8Array | Int32Array | Float32Array): Int32Array {
  if (!(array instanceof Uint8Array)) return new Int32Array(array.buffer, array.byteOffset, array.length);
  const words = new Int32Array(Math.ceil(array.length / 4));
  new Uint8Array(words.buffer).set(array);
  return words;
}

function sparse(values: Float32Array): (Int32Array | Float32Array)[] {
  const places = new Int32Array(countNonzero(values));
  const stored = new Float32Array(places.length);
  for (let i = 0, at = 0; at < places.length; i++) {
    if (values[i] === 0) continue;
    places[at] = i;
    stored[at++] = values[i];
  }
  return [Int32Array.of(places.length), places, stored];
}

/** A run's geometry and frames as `fields.bin`. */
export function encodeFields({ geometry: g, frames }: Fields): FileContent {
  const header: z.infer<typeof headerSchema> = {
    geometry: g && {
      counts: {
        nodes: g.nodes.length / 3,
        hexes: g.hexes.length / 8,
        strandNodes: g.strandNodes.length / 3,
        strandSegments: g.strandSegments.length / 2,
      },
      webs: g.webs,
      contacts: g.contacts,
    },
    frames: frames.map(({ step, settled }) => ({ step, settled })),
  };
  const json = new TextEncoder().encode(JSON.stringify(header));
  const blocks = [
    Int32Array.of(json.length),
    json,
    ...(g ? [g.nodes, g.hexes, g.parts, g.strandNodes, g.strandSegments] : []),
    ...frames.flatMap((frame) =>
      FRAME_ARRAYS.flatMap(([name, , , storage]) => (storage === 'dense' ? [frame[name]] : sparse(frame[name]))),
    ),
  ].map(wordsOf);
  return [new TextEncoder().encode(SIGNATURE), Int32Array.of(FORMAT, blocks.reduce(checksum, FNV_BASIS)), ...blocks];
}

/** Reads `fields.bin`. Throws an InputError that names `file` if it is damaged or of a newer format. */
export function decodeFields(bytes: Uint8Array, file = FIELDS_FILE): Fields {
  const refuse = (message: string): never => {
    throw badFile(file, message);
  };
  const damaged = (): never => refuse('The file is damaged or cut short. Copy it again, or run the case again.');
  if (new TextDecoder().decode(bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) {
    refuse(`This is not a file of hollowcore fields. Open the ${FIELDS_FILE} that "hollowcore run" wrote.`);
  }
  if (bytes.length < 4 * HEADER_WORD) damaged();
  // A copy, as words must be aligned.
  const { buffer } = new Uint8Array(bytes);
  const words = new Int32Array(buffer, 0, Math.floor(bytes.length / 4));
  if (words[FORMAT_WORD] > FORMAT) {
    refuse(`The file has format ${words[FORMAT_WORD]}, and this version reads format ${FORMAT}. Update hollowcore.`);
  }
  if (words[FORMAT_WORD] !== FORMAT || words[CHECKSUM_WORD] !== checksum(FNV_BASIS, words.subarray(LENGTH_WORD)))
    damaged();

  let at = HEADER_WORD;
  const take = (size: number): number => {
    const start = 4 * at;
    at += Math.ceil(size);
    return size < 0 || at > words.length ? damaged() : start;
  };
  const octets = (length: number): Uint8Array => new Uint8Array(buffer, take(length / 4), length);
  const reals = (length: number): Float32Array => new Float32Array(buffer, take(length), length);
  const indices = (length: number, limit: number): Int32Array => {
    const values = new Int32Array(buffer, take(length), length);
    return values.every((value) => value >= 0 && value < limit) ? values : damaged();
  };
  const sparseReals = (length: number): Float32Array => {
    const places = indices(indices(1, length + 1)[0], length);
    const [stored, values] = [reals(places.length), new Float32Array(length)];
    places.forEach((place, i) => (values[place] = stored[i]));
    return values;
  };

  let header;
  try {
    header = headerSchema.parse(JSON.parse(new TextDecoder().decode(octets(words[LENGTH_WORD]))));
  } catch {
    return damaged();
  }
  if (!header.geometry) return { geometry: null, frames: [] };
  const { counts, webs, contacts } = header.geometry;
  const geometry: Geometry = {
    nodes: reals(3 * counts.nodes),
    hexes: indices(8 * counts.hexes, counts.nodes),
    parts: octets(counts.hexes),
    strandNodes: reals(3 * counts.strandNodes),
    strandSegments: indices(2 * counts.strandSegments, counts.strandNodes),
    webs,
    contacts,
  };
  const frames = header.frames.map((frame) => {
    const arrays = FRAME_ARRAYS.map(([name, over, size, storage]) => [
      name,
      (storage === 'dense' ? reals : sparseReals)(size * counts[over]),
    ]);
    return { ...frame, ...Object.fromEntries(arrays) } as Frame;
  });
  return 4 * at === bytes.length && geometry.nodes.every(Number.isFinite) ? { geometry, frames } : damaged();
}
