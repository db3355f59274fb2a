import * as binaries from './generated/kernels.ts';

export type Precision = 'single' | 'double';

type Kernel = (...addressesAndCounts: number[]) => number;

/** The functions of solver/kernels, which say what their arguments are. */
export type Kernels = Record<
  | 'begin'
  | 'update'
  | 'finish'
  | 'collect'
  | 'forward'
  | 'backward'
  | 'dot'
  | 'combine'
  | 'deform'
  | 'stiffness'
  | 'useHeap'
  | 'makeOrientedLaw'
  | 'evaluateLayer'
  | 'extent'
  | 'finishElement'
  | 'addBlock',
  Kernel
>;

export function loadKernels(memory: WebAssembly.Memory, precision: Precision): Kernels {
  const bytes = Uint8Array.from(atob(binaries[precision]), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports as Kernels;
}
