/** Progress in words, for a terminal or a page. */
import type { Progress } from '../result/types.ts';
import type { StudyProgress } from '../studies/types.ts';

const STAGES = {
  meshing: 'Meshing',
  release: 'Releasing the strands',
  loading: 'Loading',
  cycling: 'Cycling',
  failing: 'Past the peak',
};

/** A function that follows one simulation's reports, and says where it now stands. */
export function runNarrator(): (progress: Progress) => string {
  let [stage, state] = [STAGES.meshing, ''];
  return (progress) => {
    if (progress.type === 'stage') stage = STAGES[progress.stage];
    if (progress.type === 'point') {
      const { shear, displacement } = progress.point;
      state = `: step ${progress.step}, shear ${shear.toFixed(1)} kN, deflection ${displacement.toFixed(2)} mm`;
    }
    return stage + state;
  };
}

export function studyStatus({ total, done, reused, failed, secondsLeft: seconds }: StudyProgress): string {
  const left = seconds && (seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`);
  const parts = [reused && `${reused} reused`, failed && `${failed} without a capacity`, left && `about ${left} left`];
  return [`${done} of ${total} runs`, ...parts.filter(Boolean)].join(', ');
}
