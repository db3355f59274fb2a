// The linear solver against CalculiX and CHOLMOD, as ratios in one run. It needs Debian's calculix-ccx,
// libsuitesparse-dev and libopenblas-dev, and a C compiler.
import { measureFactor } from '../solver/sparse/schedule.ts';
import { print } from '../src/cli/output.ts';
import { timeCholmod } from './speed/cholmod.ts';
import { CORES, REPEATS, scratchFolder, showTargets, target, time } from './speed/targets.ts';
import { solveLinear, timeCalculix, timeFactorisation, yardstickProblem } from './speed/yardstick.ts';

const folder = scratchFolder();
const problem = yardstickProblem();
const ours = solveLinear(problem, CORES, 'single', (analysis, took) => ({
  took,
  factorisation: timeFactorisation(analysis),
  size: measureFactor(analysis.shared.cholesky.pattern),
  matrix: analysis.shared.cholesky.matrix,
}));
const double = solveLinear(problem, CORES, 'double', timeFactorisation);
const cholmod = timeCholmod(ours.matrix, folder, CORES);
const T = Math.min(...Array.from({ length: REPEATS }, () => timeCalculix(problem, folder, CORES)));

const millions = (entries: number): string => `${(entries / 1e6).toFixed(1)} million`;
print(`${ours.matrix.columnStart.length - 1} unknowns. CHOLMOD at its best: ${cholmod.setting}.`);
showTargets(T, [
  target('Linear solve to 1e-8, over T', time(ours.took), ours.took / T, 0.4),
  target(
    'Factorisation over CHOLMOD',
    `${time(ours.factorisation)}, ${time(cholmod.seconds)}`,
    ours.factorisation / cholmod.seconds,
    1,
  ),
  target('The same in double precision', time(double), double / cholmod.seconds, 1),
  target(
    'Factor entries over METIS',
    `${millions(ours.size.entries)}, ${millions(cholmod.entries)}`,
    ours.size.entries / cholmod.entries,
    1.15,
  ),
]);
