/** Progress in words, for a terminal or a page. */
import type { Format } from '../base/format.ts';
import type { Progress } from '../result/types.ts';

const STAGES = {
  meshing: 'Meshing',
  release: 'Releasing the strands',
  loading: 'Loading',
  cycling: 'Cycling',
  failing: 'Past the peak',
};

/** A function that follows one simulation's reports, and says where it now stands. */
export function runNarrator({ force, movement }: Format): (progress: Progress) => string {
  let [stage, state, again, expected] = [STAGES.meshing, '', '', 0];
  return (progress) => {
    if (progress.type === 'stage') stage = STAGES[progress.stage];
    if (progress.type === 'geometry') [state, again, expected] = ['', progress.again ?? '', progress.expected ?? 0];
    if (progress.type === 'point') {
      const { shear, load, deflection = 0 } = progress.point;
      const share = expected > 0 ? ` (${Math.round((100 * load) / expected)}% of a rough guess)` : '';
      state = `: step ${progress.step}, shear ${force(shear)}${share}, deflection ${movement(deflection)}`;
    }
    if (!again) return stage + state;
    return state ? `${stage} again${state}; ${again}` : `Starting again on a finer mesh, as ${again}`;
  };
}
