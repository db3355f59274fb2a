// Strains, forces and stiffness of the hexahedron of solver/elements/prism.ts, which gives the layout of a shape.
// A triple (x, y, z) is held as a vector (x, y) and a scalar z. The first four nodes' forces go to `lower` and the
// last four's to `upper`, so that threads working on different layers never add to one number.
import { addProduct, at, int, real, sumLanes } from './layout';

const GX = 0;
const GY = 4;
const GZ = 8;
const GAMMA = 12;
const VOLUME = 16;
const LENGTH = 17;
const HOURGLASS = 18;
export const SHAPE_SIZE = HOURGLASS + 144;

export function volumeOf(shape: usize): f64 {
  return real(shape, VOLUME);
}

export function lengthOf(shape: usize): f64 {
  return real(shape, LENGTH);
}

function both(array: usize, index: i32): v128 {
  return v128.load_splat<f64>(at<f64>(array, index));
}

function addTriple(address: usize, xy: v128, z: f64): void {
  v128.store(address, f64x2.add(v128.load(address), xy));
  store<f64>(address, load<f64>(address, 16) + z, 16);
}

/** Writes the mean strain (xx, yy, zz, xy, yz, zx) and the twelve hourglass amplitudes. */
// prettier-ignore
export function deform(shape: usize, nodes: usize, u: usize, strain: usize, modes: usize): void {
  let dx = f64x2.splat(0), dy = dx, dz = dx, q0 = dx, q1 = dx, q2 = dx, q3 = dx;
  let wx = 0.0, wy = 0.0, wz = 0.0, w0 = 0.0, w1 = 0.0, w2 = 0.0, w3 = 0.0;
  for (let a = 0; a < 4; a++) {
    const low = at<f64>(u, 3 * int(nodes, a)), high = at<f64>(u, 3 * int(nodes, a + 4)), corner = at<f64>(shape, a);
    const s = f64x2.add(v128.load(high), v128.load(low)), sz = real(high, 2) + real(low, 2);
    const d = f64x2.sub(v128.load(high), v128.load(low)), ddz = real(high, 2) - real(low, 2);
    dx = addProduct<f64>(dx, both(corner, GX), d);
    dy = addProduct<f64>(dy, both(corner, GY), s);
    dz = addProduct<f64>(dz, both(corner, GZ), s);
    q0 = addProduct<f64>(q0, both(corner, GAMMA), s);
    q1 = addProduct<f64>(q1, both(corner, GY), d);
    q2 = addProduct<f64>(q2, both(corner, GZ), d);
    q3 = addProduct<f64>(q3, both(corner, GAMMA), d);
    wx += real(corner, GX) * ddz;
    wy += real(corner, GY) * sz;
    wz += real(corner, GZ) * sz;
    w0 += real(corner, GAMMA) * sz;
    w1 += real(corner, GY) * ddz;
    w2 += real(corner, GZ) * ddz;
    w3 += real(corner, GAMMA) * ddz;
  }
  store<f64>(strain, f64x2.extract_lane(dx, 0));
  store<f64>(strain, f64x2.extract_lane(dy, 1), 8);
  store<f64>(strain, wz, 16);
  store<f64>(strain, f64x2.extract_lane(dx, 1) + f64x2.extract_lane(dy, 0), 24);
  store<f64>(strain, f64x2.extract_lane(dz, 1) + wy, 32);
  store<f64>(strain, f64x2.extract_lane(dz, 0) + wx, 40);
  v128.store(modes, q0);
  store<f64>(modes, w0, 16);
  v128.store(modes, q1, 24);
  store<f64>(modes, w1, 40);
  v128.store(modes, q2, 48);
  store<f64>(modes, w2, 64);
  v128.store(modes, q3, 72);
  store<f64>(modes, w3, 88);
}

/** Replaces the hourglass amplitudes by their elastic forces, and returns their energy. */
// prettier-ignore
export function hourglass(shape: usize, modes: usize): f64 {
  let f0 = f64x2.splat(0), f1 = f0, f2 = f0, f3 = f0, f4 = f0, f5 = f0;
  for (let m = 0, row = at<f64>(shape, HOURGLASS); m < 12; m++, row += 96) {
    const q = both(modes, m);
    f0 = addProduct<f64>(f0, v128.load(row), q);
    f1 = addProduct<f64>(f1, v128.load(row, 16), q);
    f2 = addProduct<f64>(f2, v128.load(row, 32), q);
    f3 = addProduct<f64>(f3, v128.load(row, 48), q);
    f4 = addProduct<f64>(f4, v128.load(row, 64), q);
    f5 = addProduct<f64>(f5, v128.load(row, 80), q);
  }
  let work = f64x2.mul(f0, v128.load(modes));
  work = addProduct<f64>(work, f1, v128.load(modes, 16));
  work = addProduct<f64>(work, f2, v128.load(modes, 32));
  work = addProduct<f64>(work, f3, v128.load(modes, 48));
  work = addProduct<f64>(work, f4, v128.load(modes, 64));
  work = addProduct<f64>(work, f5, v128.load(modes, 80));
  v128.store(modes, f0);
  v128.store(modes, f1, 16);
  v128.store(modes, f2, 32);
  v128.store(modes, f3, 48);
  v128.store(modes, f4, 64);
  v128.store(modes, f5, 80);
  return sumLanes<f64>(work) / 2;
}

/** Adds the nodal forces of a stress, and of the hourglass forces times `factor`. */
// prettier-ignore
export function resist(shape: usize, nodes: usize, stress: usize, modes: usize, factor: f64, lower: usize, upper: usize): void {
  for (let m = 0; factor != 1 && m < 12; m++) store<f64>(at<f64>(modes, m), factor * real(modes, m));
  const volume = real(shape, VOLUME);
  const xy = volume * real(stress, 3), yz = volume * real(stress, 4), zx = volume * real(stress, 5);
  const zz = volume * real(stress, 2);
  const onX = f64x2(volume * real(stress, 0), xy), onY = f64x2(xy, volume * real(stress, 1)), onZ = f64x2(zx, yz);
  for (let a = 0; a < 4; a++) {
    const corner = at<f64>(shape, a);
    const gx = both(corner, GX), gy = both(corner, GY), gz = both(corner, GZ), gamma = both(corner, GAMMA);
    const s = addProduct<f64>(addProduct<f64>(f64x2.mul(gy, onY), gz, onZ), gamma, v128.load(modes));
    let d = addProduct<f64>(f64x2.mul(gx, onX), gy, v128.load(modes, 24));
    d = addProduct<f64>(addProduct<f64>(d, gz, v128.load(modes, 48)), gamma, v128.load(modes, 72));
    const sz = real(corner, GY) * yz + real(corner, GZ) * zz + real(corner, GAMMA) * real(modes, 2);
    const dz = real(corner, GX) * zx + real(corner, GY) * real(modes, 5) + real(corner, GZ) * real(modes, 8)
      + real(corner, GAMMA) * real(modes, 11);
    addTriple(at<f64>(lower, 3 * int(nodes, a)), f64x2.sub(s, d), sz - dz);
    addTriple(at<f64>(upper, 3 * int(nodes, a + 4)), f64x2.add(s, d), sz + dz);
  }
}

/** The place of a tensor's entry i, j among xx, yy, zz, xy, yz, zx. */
function component(i: i32, j: i32): i32 {
  return i == j ? i : i + j == 1 ? 3 : i + j == 3 ? 4 : 5;
}

/**
 * Writes the 24 × 24 stiffness: that of the mean strain with these constants plus any 6 × 6 `moduli`, and the hourglass
 * part times `factor`. It uses the 110 numbers after `out` as scratch.
 */
// prettier-ignore
export function stiffness(shape: usize, lambda: f64, mu: f64, moduli: usize, factor: f64, out: usize): void {
  const gradients = at<f64>(out, 576), modes = at<f64>(gradients, 24), forces = at<f64>(modes, 32);
  const stresses = at<f64>(forces, 36), volume = volumeOf(shape);
  lambda *= volume;
  mu *= volume;
  for (let a = 0; a < 8; a++) {
    const corner = at<f64>(shape, a & 3), face = a < 4 ? -1.0 : 1.0, g = at<f64>(gradients, 3 * a), m = at<f64>(modes, 4 * a);
    store<f64>(g, face * real(corner, GX));
    store<f64>(g, real(corner, GY), 8);
    store<f64>(g, real(corner, GZ), 16);
    store<f64>(m, real(corner, GAMMA));
    store<f64>(m, face * real(corner, GY), 8);
    store<f64>(m, face * real(corner, GZ), 16);
    store<f64>(m, face * real(corner, GAMMA), 24);
  }
  for (let a = 0; a < 8; a++) {
    for (let k = 0; k < 36; k += 2) {
      let sum = f64x2.splat(0);
      for (let m = 0; m < 4; m++) {
        sum = addProduct<f64>(sum, both(modes, 4 * a + m), v128.load(at<f64>(shape, HOURGLASS + 36 * m + k)));
      }
      v128.store(at<f64>(forces, k), f64x2.mul(f64x2.splat(factor), sum));
    }
    // The stress that a unit move of node a along each axis causes, times the volume.
    for (let i = 0; moduli != 0 && i < 3; i++) {
      for (let k = 0; k < 6; k += 2) {
        let sum = f64x2.splat(0);
        for (let m = 0; m < 3; m++) {
          sum = addProduct<f64>(sum, both(gradients, 3 * a + m), v128.load(at<f64>(moduli, 6 * component(i, m) + k)));
        }
        v128.store(at<f64>(stresses, 6 * i + k), f64x2.mul(f64x2.splat(volume), sum));
      }
    }
    for (let b = 0; b <= a; b++) {
      const ga = at<f64>(gradients, 3 * a), gb = at<f64>(gradients, 3 * b), m = at<f64>(modes, 4 * b);
      const along = real(ga, 0) * real(gb, 0) + real(ga, 1) * real(gb, 1) + real(ga, 2) * real(gb, 2);
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const f = at<f64>(forces, 12 * i + j), s = at<f64>(stresses, 6 * i);
          let mean = lambda * real(ga, i) * real(gb, j) + mu * (real(ga, j) * real(gb, i) + (i == j ? along : 0));
          if (moduli != 0) mean += real(s, component(j, 0)) * real(gb, 0) + real(s, component(j, 1)) * real(gb, 1) + real(s, component(j, 2)) * real(gb, 2);
          const sum = mean + real(f, 0) * real(m, 0) + real(f, 3) * real(m, 1) + real(f, 6) * real(m, 2) + real(f, 9) * real(m, 3);
          store<f64>(at<f64>(out, (3 * a + i) * 24 + 3 * b + j), sum);
          store<f64>(at<f64>(out, (3 * b + j) * 24 + 3 * a + i), sum);
        }
      }
    }
  }
}
