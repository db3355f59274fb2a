/** In bytes of bytecode that a function runs before it is optimised. V8's own figure is 67,584. */
const BUDGET = 400_000;

/**
 * Node 20 optimises so eagerly that its compiler takes a quarter of a short run's processor time, mostly for code that
 * has done its work by then. Later versions have no such flag. Call this once the threads have started: a changed flag
 * makes V8 refuse every code cache, Node's own included.
 */
export function delayOptimising(): void {
  if (process.versions.v8.startsWith('11.3.'))
    process.getBuiltinModule('node:v8').setFlagsFromString(`--interrupt-budget=${BUDGET}`);
}
