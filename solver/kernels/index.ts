export { begin, finish, update } from './factor';
export { backward, collect, forward } from './substitute';
export { combine, dot } from './vectors';
export { deform, stiffness } from './prism';
export { useHeap } from './heap';
export { evaluateLayer, extent, finishElement, makeOrientedLaw } from './solids';
export { addBlock } from './assemble';
