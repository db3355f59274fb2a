// What the laws and the elements agree on. The kernels compile this file too.

/** Concrete keeps this share of each modulus in the factor, and of its hourglass stiffness. */
export const LEAST_STIFFNESS = 0.003;

export interface BandWidth {
  /** The element's extent along a unit vector. */
  extent(nx: number, ny: number, nz: number): number;
}
