/** How far to trust a capacity. */
import { modelOf } from '../../materials/defaults.ts';
import { formatOf } from '../base/format.ts';
import { version } from '../base/version.ts';
import type { Failure, MarkedPoint, Result } from '../result/types.ts';
import { hasDefaultFt } from './concrete.ts';
import { type Tested, differencesFrom, isShort } from './likeness.ts';

/** Simulation over test, for `count` specimens. */
interface Bias {
  mean: number;
  cov: number;
  count: number;
}

/** This version's record against tests, and its only copy in the program. The benchmark track-record.ts checks it. */
export const TRACK_RECORD = {
  oriented: {
    slabs: { mean: 0.98, cov: 0.04, count: 6 },
    slabsWithFt: { mean: 1.06, cov: 0.03, count: 5 },
    beams: { mean: 1, cov: 0.12, count: 100 },
  },
  cdp: {
    slabs: { mean: 0.84, cov: 0.1, count: 6 },
    slabsWithFt: { mean: 0.97, cov: 0.04, count: 5 },
    beams: { mean: 0.88, cov: 0.21, count: 25 },
  },
} satisfies Record<string, Record<string, Bias>>;

/**
 * An assumed scatter that the record cannot show, and that is added to its own. The slabs are too few to hold that of
 * repeated tests, and their sections are assumed. The beams come from the same series as those that the law was fitted on.
 */
const UNSEEN_SCATTER = 0.1;
/** Nine in ten of a normal distribution lie within this many deviations of its mean. */
const NINE_IN_TEN = 1.645;
/** Two pairs of the NBR slabs share one published value each. */
const SHARED_VALUES = 2;

const TESTS: Record<Tested, string> = { slabs: 'hollow-core slabs', beams: 'reinforced beams' };

type Judged = Pick<Result, 'version' | 'case'> & { peak: Pick<MarkedPoint, 'shear'>; failure: Pick<Failure, 'mode'> };

function rangeInWords({ case: c, peak }: Judged, tested: Tested): string {
  const withFt = tested === 'slabs' && !hasDefaultFt(c.concrete);
  const { mean, cov, count } = TRACK_RECORD[modelOf(c.concrete)][withFt ? 'slabsWithFt' : tested];
  const results = tested === 'slabs' ? count - SHARED_VALUES : count;
  // The mean of a few results is itself uncertain.
  const spread = Math.hypot(cov, UNSEEN_SCATTER) * Math.sqrt(1 + 1 / results);
  const [low, high] = [-1, 1].map((side) => (peak.shear / mean) * Math.exp(side * NINE_IN_TEN * spread));
  const { force } = formatOf(c);
  const grounds =
    tested === 'slabs'
      ? `only ${results} test results of ${TESTS.slabs} ${withFt ? 'with a measured ft' : 'from fc alone'}, on assumed sections`
      : `${count} ${TESTS.beams} from fc alone`;
  return (
    `expect about nine tests in ten between ${force.bare(low, 0)} and ${force(high, 0)}. ` +
    `Simulation/test averages ${mean.toFixed(2)} on ${grounds}. ` +
    `The range allows for a scatter of ${Math.round(100 * spread)}%, which is partly assumed`
  );
}

/** A range for a case like the tested ones, and otherwise why there is none. */
export function accuracyInWords(result: Judged): string {
  const { case: c, failure } = result;
  if (result.version !== version) {
    return `not known, as version ${result.version} made this result and the record against tests is that of ${version}. Run its case again`;
  }
  if (failure.mode === 'splitting')
    return 'no range: splitting has been compared neither with tests nor with hand calculation';
  if (failure.mode === 'flexure' || failure.mode === 'anchorage') {
    return `no range: there are no tests of ${failure.mode} failures behind this model; it is checked only against hand calculation`;
  }
  if (isShort(c)) {
    return 'no range: this span is shorter than any that the model is validated on. The capacity is that of the diagonal crack, and an arch may carry much more';
  }
  const tested = failure.mode === 'web-shear' ? 'slabs' : 'beams';
  const differences = differencesFrom(c, tested);
  if (differences.length === 0) return rangeInWords(result, tested);
  return `no range: this mode is compared only with tests of ${TESTS[tested]}, and unlike them this case has ${differences.join('; ')}`;
}
