import type { Section } from './types.ts';

/** Enough for a slab's section and the meshes of it that are judged in between. */
const KEPT = 4;

/** Each ring's number of points, then its coordinates. */
function numbersOf({ outline, voids }: Section): number[] {
  const numbers: number[] = [];
  for (const ring of [outline, ...voids]) {
    numbers.push(ring.length);
    ring.forEach((point) => numbers.push(point[0], point[1]));
  }
  return numbers;
}

/**
 * `compute`, which is not run again for one of the last few sections. They are known by their coordinates and the
 * answer is a copy, so a caller may change either.
 */
export function recalling<T>(compute: (section: Section) => T): (section: Section) => T {
  let known: { numbers: number[]; answer: T }[] = [];
  return (section) => {
    const numbers = numbersOf(section);
    const entry = known.find(
      (other) => other.numbers.length === numbers.length && other.numbers.every((value, i) => value === numbers[i]),
    ) ?? { numbers, answer: compute(section) };
    known = [entry, ...known.filter((other) => other !== entry)].slice(0, KEPT);
    return structuredClone(entry.answer);
  };
}
