import type { Case } from '../case/types.ts';

/** Only `complete` carries a capacity. */
export type Status = 'complete' | 'no-peak' | 'unconverged' | 'cancelled';

/**
 * The failure modes that a program knows of. A result can also say `splitting`, which a program adds to this list with
 * `import type {} from 'hollowcore/latest'`.
 *
 * It is not listed here, because no type that can be compared with a fifth word keeps earlier programs compiling. A fifth
 * member breaks their tables by mode and their exhaustive switches. `string & {}` and `any` break the switches. Even a
 * member that only reduces to `never` late, behind `NoInfer`, breaks a table whose type is inferred.
 */
export interface FailureModes {
  'web-shear': true;
  'flexure-shear': true;
  flexure: true;
  anchorage: true;
}

/** What gave way. A result can also hold `splitting`, which `hollowcore/latest` adds to this type. */
export type FailureMode = keyof FailureModes;

/** A state of equilibrium, in mm and kN. */
export interface CurvePoint {
  /**
   * The slab's mean under the load, from the end of release, with the supports' settlement. Under a uniform load that is
   * the mean of the whole span.
   */
  displacement: number;
  /** The span's greatest since release, net of the supports' settlement. Results from before version 0.3 have none. */
  deflection?: number;
  /** The actuator's force. */
  load: number;
  /** The reaction at the tested support, self-weight included. */
  shear: number;
  /** Mean strand slip at the tested end, release included. */
  slip: number;
}

/** A point of the curve, with its index. */
export interface MarkedPoint {
  step: number;
  shear: number;
  load: number;
  displacement: number;
}

/** A point of the slab, in mm: x from the tested end, y from the left edge and z up from the soffit. */
export interface Place {
  x: number;
  y: number;
  z: number;
}

/** How a slab failed, and where. The critical crack is the one that opened most as it did. */
export interface Failure {
  mode: FailureMode;
  /** The web that holds the critical crack, or the nearest if that is in a flange. They are counted from 1 at the left. */
  web: number;
  /** The middle of the critical crack. */
  position: Place;
  /**
   * Of the critical crack's chord to the slab's axis, in degrees: over the middle half of the depth, or in plan if it is
   * in a flange. A web-shear crack comes out flatter than a real one.
   */
  angle: number;
  /** The critical crack in its web, from its lower end. One in a flange has none, nor have results of version 0.1. */
  trace?: [x: number, z: number][];
  /** The critical crack if it is in a flange, on the face where it opened most. */
  flange?: { face: 'top' | 'soffit'; trace: [x: number, y: number][] };
  /** How loading ended: the load fell, the cracks ran with the actuator held, or the load stayed level. */
  ending: 'drop' | 'collapse' | 'plateau';
  /** The mode, its place and its evidence, in words. */
  description: string;
}

/** What a simulation found. It is plain JSON, and the content of result.json. */
export interface Result {
  format: 1;
  /** Of the program. */
  version: string;
  status: Status;
  /** Why there is no capacity; null when complete. */
  reason: string | null;
  peak: MarkedPoint | null;
  /** The first crack that the test load opens. */
  firstCrack: (MarkedPoint & { kind: 'web' | 'flexural' | 'other'; position: Place }) | null;
  failure: Failure | null;
  /** From the end of release. */
  curve: CurvePoint[];
  /** Null if the run ended before release did. `crackWidth` is that of the widest crack, 0 if there is none. */
  release: { slip: number; camber: number; strandStress: number; crackWidth: number } | null;
  /**
   * The size of the model that was solved, which is half the slab when `half`. `stretched` is the width and the length that
   * the program let its elements have, if it coarsened the mesh.
   */
  mesh: {
    elements: number;
    unknowns: number;
    size: number;
    half: boolean;
    stretched?: { across: number; lengthwise: number };
  };
  /** Fractions, up to the peak: the out-of-balance force, and two shares of the actuator's work. */
  checks: { equilibrium: number; viscousWork: number; hourglassEnergy: number };
  warnings: string[];
  /** What the run cost; `seconds` is by phase. */
  effort: { workers: number; iterations: number; factorisations: number; seconds: Record<string, number> };
  case: Case;
  /** The case as it was written, before defaults. Older results lack it, as do those of a case changed after parsing. */
  given?: Record<string, unknown>;
}

/** The whole slab's mesh and rig, mirrored if half was solved. */
export interface Geometry {
  /** x, y, z of each node. */
  nodes: Float32Array;
  /** Eight nodes each: four anticlockwise in (y, z) at the lower x, then the same four at the higher. */
  hexes: Int32Array;
  /** Of each hexahedron: 0 for the slab, 1 + i for fill i, then the topping. */
  parts: Uint8Array;
  /** x, y, z of each strand node. */
  strandNodes: Float32Array;
  /** Two strand nodes each. */
  strandSegments: Int32Array;
  /** From the left: the range of y that belongs to each web (core centre to core centre), and its centre line. */
  webs: { from: number; to: number; y: number }[];
  /** The rectangles where the rig bears on the slab, by their ranges of x and y. */
  contacts: { kind: 'support' | 'load'; x: [number, number]; y: [number, number]; z: number }[];
}

/** The fields of one saved step, over the whole slab. */
export interface Frame {
  /** Index into the curve. A frame that is not settled shows the collapse that followed that point. */
  step: number;
  settled: boolean;
  /** x, y, z by node, from the casting bed. */
  displacement: Float32Array;
  /** By hexahedron. */
  tensileDamage: Float32Array;
  compressiveDamage: Float32Array;
  crackWidth: Float32Array;
  /** Unit x, y, z by hexahedron; zero where there is no crack. */
  crackNormal: Float32Array;
  /** The largest principal plastic strain, by hexahedron. */
  plasticStrain: Float32Array;
  /** xx, yy, zz, xy, yz, zx by hexahedron. */
  stress: Float32Array;
  /** By strand segment. */
  strandStress: Float32Array;
  /** By strand node: along x, against the concrete. */
  strandSlip: Float32Array;
  /** x, y, z by strand node. */
  strandDisplacement: Float32Array;
}

/** A result with its fields. `geometry` is null if the run ended before meshing did. */
export interface Run {
  result: Result;
  geometry: Geometry | null;
  /** In the order of their steps. They include release, the peak and the last state. */
  frames: Frame[];
}

/** What a running simulation reports. */
export type Progress =
  | { type: 'stage'; stage: 'meshing' | 'release' | 'loading' | 'cycling' | 'failing' }
  | {
      type: 'geometry';
      geometry: Geometry;
      mesh: Result['mesh'];
      /** Whether the test may yet start again, on a finer mesh. */
      draft?: boolean;
      /** If it has started again, why, as a clause in English. */
      again?: string;
      /** A rough guess by hand at the failure load, in kN. It only tells how far a test has come. */
      expected?: number;
    }
  | { type: 'release'; release: NonNullable<Result['release']> }
  | { type: 'point'; step: number; point: CurvePoint }
  | { type: 'frame'; frame: Frame };

/** How a simulation is run and watched. None of these changes its result. */
export interface SimulateOptions {
  /** Threads that share the work; by default one for each core. Results do not depend on it. */
  workers?: number;
  /** False skips the frames, for callers that need only the result. */
  fields?: boolean;
  onProgress?: (progress: Progress) => void;
  /**
   * A slab that should fail in bending, or beside an opening, is first tried on a coarse mesh, a draft, whose progress is held back until it is
   * known to stand. True reports it at once. Another `geometry` then means that the test starts again.
   */
  drafts?: boolean;
  /** Aborting ends the run at once, with status `cancelled` and the steps reached so far. */
  signal?: AbortSignal;
}
