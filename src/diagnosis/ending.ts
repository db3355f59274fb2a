/** When a test is over. The rules look at the load and at the crack that is opening, never at the failure's name. */
import { modelOf } from '../../materials/defaults.ts';
import { FINAL_OPENING } from '../../materials/oriented/softening.ts';
import { type CriticalCrack, criticalCrack, hasBendingRoot, pointsAtFaces } from './critical-crack.ts';
import { GAPING, splitOf } from './split.ts';
import { type History, PULLED, isCrushed, pullIn } from './states.ts';
import { FINEST_CRACK } from './trace.ts';

/**
 * The fall of the load, as a share of its peak, that ends a test at a crack which no steel ties. The model can climb again
 * by arching over such a crack, but it leans on bond and interlock that a real one destroys.
 */
const DROP = 0.075;
/** A bending crack sheds load as it forms and as it leans over, and the steel takes that up again. So it needs more. */
const BENDING_DROP = 2 * DROP;
/** A slab that has lost this share of its peak is spent, whatever still holds. */
export const SPENT = 0.5;

/**
 * Whether the test load has opened a diagonal crack so far, in the middle half of the depth, that it carries no tension.
 * The other webs, or an arch, can then take more load after little or no fall, which is no capacity to rely on. Damage
 * that has no direction spoils the arch by itself.
 */
function isOpen({ case: c, release }: History, { lie, slice, line }: CriticalCrack): boolean {
  const { concrete, section } = c;
  const inWeb = line.filter(({ at: [, z] }) => Math.abs(z / section.height - 0.5) < 0.25);
  if (lie !== 'inclined' || slice.axis !== 1 || modelOf(concrete) !== 'oriented' || inWeb.length === 0) return false;
  const { width, cell } = inWeb.reduce((a, b) => (b.width > a.width ? b : a));
  if (width <= (FINAL_OPENING * concrete.Gf) / concrete.ft || release.crackWidth[cell.hex] >= FINEST_CRACK)
    return false;
  // The strands split a web from its end or its cut face, at release or later. That crack gapes there, and is a split.
  return pointsAtFaces(c, { slice, line }).every((point) => point.width < width / 2);
}

function isAcross({ case: c }: History, { line }: CriticalCrack): boolean {
  const heights = line.map(({ at: [, z] }) => z / c.section.height);
  return Math.min(...heights) < 0.25 && Math.max(...heights) > 0.75;
}

/**
 * Whether the slab has failed, with its load down by a share `fall` of the peak so far. That is negative for a load above
 * the peak. `settled` says that the slab is in equilibrium; until it is, only a clear fall counts.
 */
export function hasFailed(look: () => History, fall: number, settled: boolean): boolean {
  if (fall >= SPENT) return true;
  if (!settled && fall < DROP) return false;
  const history = look();
  const { case: c, release, peak, now } = history;
  // The model's pieces can carry on side by side, but no test shows that a real slab's would.
  if (settled && splitOf(history, now, GAPING)) return true;
  const crack = criticalCrack(history, peak);
  if (!crack) return fall >= BENDING_DROP;
  if (crack.lie === 'upright') {
    return fall >= BENDING_DROP && (now.broken || isCrushed(c, peak) || pullIn(now, release) > PULLED);
  }
  if (fall >= BENDING_DROP) return true;
  const open = isOpen(history, crack);
  if (!open && fall < DROP) return false;
  // Above a bending crack, width comes from the steel's stretch too. So the load must fall, and clearly unless it is right across.
  return !hasBendingRoot(history, crack) || (open && (fall >= DROP || (fall > 0 && isAcross(history, crack))));
}
