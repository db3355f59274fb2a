/** Offsets into the numbers that the law is made from. They are flat, so that the kernels can read them too. */
export enum Given {
  E,
  lambda,
  mu,
  fc,
  ft,
  Gf,
  aggregate,
  /** Of Lubliner's surface, and the tangent of the dilation angle. */
  alpha,
  gamma,
  tanPsi,
  /** The compressive curve, as a Backbone takes it. */
  curve,
}
