// Notches far from a support, where the flanges decide: does a slab that the verdict just allows carry its loads?
import { standardCase } from '../../src/case/standard-sections.ts';
import { floorTests, loadFactorOf } from '../../src/check/simulation.ts';
import { checkFloor, type FloorOptions, parseCase } from '../../src/index.ts';
import { runAll, show } from '../harness.ts';

const OPTIONS: FloorOptions = { code: 'en1168' };
const WIDTHS = [560, 400, 300, 150];

const floors = WIDTHS.map((width) =>
  parseCase(standardCase('265'), {
    set: { length: 4000, loads: { live: 30 }, openings: [{ x: 1700, y: 0, length: 600, width }] },
  }),
);
const tests = floors.map((c) => floorTests(c, OPTIONS).cut);
const outcomes = await runAll(tests.map((test) => test.case));
show(
  'A notch 600 mm long in the middle of a 265 mm slab of 4 m',
  ['Width', 'Utilisation', 'Governs', 'Fails in', 'Load factor at a utilisation of 1'],
  floors.map((c, i) => {
    const [{ utilisation, governs }, { peak, mode, status }] = [checkFloor(c, OPTIONS), outcomes[i]];
    const margin = utilisation * (loadFactorOf(tests[i], peak) ?? NaN);
    return [String(WIDTHS[i]), utilisation.toFixed(2), governs, mode ?? status, margin.toFixed(2)];
  }),
);
