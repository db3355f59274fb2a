/** How far to trust a capacity: what was measured against tests, by the commands in docs/validation.md. */
import { changedCdpKeys, defaultTensileStrength, fractureEnergy, modelOf } from '../../materials/defaults.ts';
import type { Format } from '../base/format.ts';
import type { Concrete } from '../case/types.ts';
import { measure } from '../drawings/svg.ts';
import type { FailureMode } from '../result/types.ts';

/** Simulation over test, as its mean and its COV in percent. */
type Bias = [mean: number, cov: number];

const TRACK_RECORD = {
  oriented: { slabs: [0.99, 4], slabsWithFt: [1.06, 3], beams: [1, 12], beamCount: 100 },
  cdp: { slabs: [0.84, 10], slabsWithFt: [0.97, 4], beams: [0.9, 20], beamCount: 25 },
} satisfies Record<string, Record<string, Bias | number>>;

const isDefault = (value: number, usual: number): boolean => Math.abs(value / usual - 1) < 1e-9;
const hasDefaultFt = ({ ft, fc }: Concrete): boolean => isDefault(ft, defaultTensileStrength(fc));

/** The law, and why the concrete has it. */
export function lawInWords(concrete: Concrete): string {
  if (modelOf(concrete) === 'oriented') return 'oriented, the default';
  const changed = changedCdpKeys(concrete);
  const reason = changed.length ? `sets ${changed.join(', ')}` : 'names it or gives one of its keys';
  return `cdp (damaged plasticity), as the case ${reason}`;
}

/** The two values that decide a shear capacity, and where they came from. */
export function tensionInWords(concrete: Concrete, { stress, energy }: Format): string {
  const { fc, ft, Gf, tension } = concrete;
  const source = (usual: boolean): string => (usual ? 'the default from fc' : 'given');
  const softening =
    tension.curve === 'fracture-energy'
      ? `Gf ${measure(energy, Gf, 3)} (${source(isDefault(Gf, fractureEnergy(fc)))})`
      : `Gf is not used, as the tension curve is ${tension.curve === 'guo' ? "Guo's" : 'a table'}`;
  return `ft ${measure(stress, ft, 3)} (${source(hasDefaultFt(concrete))}); ${softening}`;
}

export function accuracyInWords(concrete: Concrete, mode: FailureMode): string {
  if (mode === 'flexure' || mode === 'anchorage') {
    return `there are no tests of ${mode} failures behind this model; it is checked only against hand calculation`;
  }
  const record = TRACK_RECORD[modelOf(concrete)];
  const [[mean, cov], tests] =
    mode === 'flexure-shear'
      ? [record.beams, `${record.beamCount} reinforced beams from fc alone, none of them prestressed`]
      : hasDefaultFt(concrete)
        ? [record.slabs, 'only 6 slabs (4 measurements) from fc alone']
        : [record.slabsWithFt, 'only 5 slabs (3 measurements) with a measured ft'];
  const tuned = changedCdpKeys(concrete).length > 0 ? ". That is with the law's defaults, not this case's values" : '';
  return `in ${mode.replace('web-', 'web ')}, simulation/test averages ${mean.toFixed(2)} with a COV of ${cov}%, on ${tests}${tuned}`;
}
