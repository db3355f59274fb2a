/** Lengths are in mm. x runs along the slab, y across it from the left edge, z up from the soffit. */

/** A point of a cross-section, in mm: y from the left edge, and z up from the soffit. */
export type Point = [y: number, z: number];

/** A cross-section whose lowest and leftmost points are 0. Rings run anticlockwise; voids go from left to right. */
export interface Section {
  outline: Point[];
  voids: Point[][];
}

export type Range = [from: number, to: number];

/** Equal superellipses, |2y/width|ⁿ + |2z/height|ⁿ = 1 with n = `squareness`, with their centres at height `z`. */
export interface Cores {
  count: number;
  width: number;
  height: number;
  pitch: number;
  squareness: number;
  z: number;
}

/** A rectangular hole through the depth; (x, y) is its corner nearest the origin. */
export interface Rectangle {
  x: number;
  y: number;
  length: number;
  width: number;
}

/** What is cut away under an outline of x, y points, from the top down to the height `floor`: −∞ for all the way. */
export interface Cut {
  outline: Point[];
  floor: number;
}

/** A range of y that is missing from a section, above the height `floor` if it has one. */
export type Gap = [from: number, to: number, floor?: number];

/** A section in convex quadrilaterals. */
export interface QuadMesh {
  /** y, z of each point. */
  points: Float64Array;
  /** Four points each, anticlockwise in (y, z). */
  quads: Int32Array;
}

/** Lets elements be wider across the slab than the size. */
export interface Widening {
  across: number;
  /** Webs whose middle lies in these ranges of y keep two elements across. With one, a twisted web is too weak. */
  twisted: Range[];
  /** Webs and flanges that reach into these are not widened. */
  fine: Range[];
}

export interface SlabMeshPlan {
  section: Section;
  length: number;
  /** Element size in the section. */
  size: number;
  /** Layer length inside the `fine` ranges of x. Away from them layers grow, up to `longestLayer`. */
  lengthwise: number;
  fine: [from: number, to: number][];
  longestLayer: number;
  /** More ranges of x, each with a longer layer of its own. */
  medium?: { lengthwise: number; range: Range }[];
  /** Of one layer over the last, away from the fine ranges. By default 1.5. */
  growth?: number;
  /** The height of the rows beside the cores, if it is not the size. */
  webRow?: number;
  wide?: Widening;
  /** Values of x that need a plane of nodes, besides the ends of the slab, of openings and of fills. */
  stations: number[];
  /** The mesh follows the faces of these. */
  openings: Rectangle[];
  /** These only thin the elements that they meet. */
  cuts?: Cut[];
  /** Concrete cast in voids (indices into `section.voids`). A detached part has nodes of its own. */
  fills: { voids: number[]; x: number; length: number; detached: boolean }[];
  topping?: { thickness: number; detached: boolean };
  /** Mesh only y ≤ width/2. The plan must be symmetric. */
  half: boolean;
}

/** Coincident nodes of the slab and of a detached part. */
export interface Joint {
  slabNode: number;
  partNode: number;
  part: number;
  /** Unit normal from the slab into the part, and the area that the pair stands for. */
  normal: [x: number, y: number, z: number];
  area: number;
}

/** A quadrilateral mesh extruded along x, less the openings. Every node belongs to a hexahedron. */
export interface SlabMesh {
  section: QuadMesh;
  /** x of each plane of nodes, rising. Layer i lies between planes i and i + 1. */
  planes: Float64Array;
  /** x, y, z of each node. */
  coordinates: Float64Array;
  nodePlane: Int32Array;
  /** Index into `section.points`. */
  nodePoint: Int32Array;
  /** Eight nodes each: the quadrilateral's four in the lower plane, then the same four in the upper. */
  hexes: Int32Array;
  hexQuad: Int32Array;
  hexLayer: Int32Array;
  /** 0 for the slab, 1 + i for fill i, 1 + fills.length for the topping. */
  hexPart: Uint8Array;
  /** The share of each hexahedron that the cuts leave. */
  hexShare: Float64Array;
  /** The hexahedron at [layer × quad count + quad], or −1. */
  hexAt: Int32Array;
  joints: Joint[];
  /** The range of y that each opening has in the mesh: a face that grazes a core or an edge is moved off it. */
  gaps: Range[];
}
