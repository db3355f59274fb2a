/**
 * The root of f between `low` and `high`, where it has opposite signs, to a share of 1e-9 of the values there. This is
 * false position with the Illinois halving, which needs one step when f is linear.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, atHigh = f(high)): number {
  let [a, b, fa, fb] = [low, high, f(low), atHigh];
  const tolerance = 1e-9 * Math.min(Math.abs(fa), Math.abs(fb));
  for (let i = 0; i < 80 && Math.abs(fb) > tolerance && Math.abs(b - a) > 1e-12 * Math.abs(b); i++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}
