/**
 * The types of code that is compiled twice: as TypeScript, and by AssemblyScript into the kernels, where
 * solver/kernels/portable.ts takes this file's place. docs/architecture.md says what such code may use.
 */

/** A count or an index. */
export type int = number;

export type Reals = Float64Array;
export const Reals = Float64Array;

/** Numbers that are only read, which may be those of a saved field. */
export type Values = Float64Array | Float32Array;
