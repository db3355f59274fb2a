import { expect, test } from 'vitest';
import { CONTROL_WORDS, Team } from '../../solver/parallel/team.ts';

test.each([0, 1, 7, 256, 1000])('any one thread of a team, left alone, does each of %d items once a round', (items) => {
  for (const size of [1, 2, 3, 16]) {
    for (let rank = 0; rank < size; rank++) {
      const done = Array(items).fill(0);
      const team = new Team(new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS)), rank, size);
      const run = team.spread(items, (item) => done[item]++);
      run();
      run();
      expect(done).toEqual(Array(items).fill(2));
    }
  }
});
