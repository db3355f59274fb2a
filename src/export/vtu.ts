import { markup, type Content } from '../drawings/markup.ts';
import { bytePieces, type FileContent } from '../base/content.ts';
import type { Frame, Geometry, Result } from '../result/types.ts';

type Values = Float32Array | Int32Array | Uint8Array;

/** Makes a zlib stream. Level 0 only wraps the bytes, and level 1 is the quickest that compresses them. */
export type Deflate = (bytes: Uint8Array, options: { level: 0 | 1 }) => Uint8Array;

/** An array as a file holds it. */
interface Packed {
  type: string;
  components: number;
  tuples: number;
  header: Uint32Array;
  stream: Uint8Array;
}

type Arrays = Record<string, Packed>;

/** The part of a grid that is the same in every frame. */
interface Shape {
  points: Packed;
  cells: Record<'connectivity' | 'offsets' | 'types', Packed>;
}

interface Grid extends Shape {
  pointData: Arrays;
  cellData: Arrays;
}

const HEXAHEDRON = { type: 12, corners: 8 };
const LINE = { type: 3, corners: 2 };

function typeName(values: Values): string {
  return values instanceof Float32Array ? 'Float32' : values instanceof Int32Array ? 'Int32' : 'UInt8';
}

/** The header gives the number of blocks, the size of a full one and of a partial one, and each one's compressed size. */
function pack(values: Values, components: number, deflate: Deflate, level: 0 | 1): Packed {
  const stream = deflate(bytePieces([values])[0], { level });
  const header = Uint32Array.of(1, values.byteLength, 0, stream.length);
  return { type: typeName(values), components, tuples: values.length / components, header, stream };
}

/** A VTK unstructured grid with its arrays appended. `facts` are single values for the whole grid. */
function vtu({ points, cells, pointData, cellData }: Grid, facts: Record<string, number>): FileContent {
  // The arrays are stored last first. meshio renumbers the offsets as it reads, and would otherwise confuse two arrays
  // whenever the new offset of one happened to be the old offset of a later one.
  const stored = [{ points }, cells, pointData, cellData].flatMap((arrays) => Object.values(arrays)).reverse();
  const offsets = new Map<Packed, number>();
  let offset = 0;
  for (const array of stored) {
    offsets.set(array, offset);
    offset += array.header.byteLength + array.stream.length;
  }
  const declare = (arrays: Arrays): Content =>
    Object.entries(arrays).map(([name, array]) => {
      const size = markup`NumberOfComponents="${array.components}" NumberOfTuples="${array.tuples}"`;
      return markup`<DataArray type="${array.type}" Name="${name}" ${size} format="appended" offset="${offsets.get(array)!}"/>\n`;
    });
  const factTags = Object.entries(facts).map(
    ([name, value]) =>
      markup`<DataArray type="Float64" Name="${name}" NumberOfTuples="1" format="ascii">${String(value)}</DataArray>\n`,
  );
  const head = markup`<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">
<UnstructuredGrid>
<FieldData>\n${factTags}</FieldData>
<Piece NumberOfPoints="${points.tuples}" NumberOfCells="${cells.types.tuples}">
<Points>\n${declare({ Points: points })}</Points>
<Cells>\n${declare(cells)}</Cells>
<PointData Vectors="displacement">\n${declare(pointData)}</PointData>
<CellData>\n${declare(cellData)}</CellData>
</Piece>
</UnstructuredGrid>
<AppendedData encoding="raw">\n_`;
  const [start, end] = [head.text, '\n</AppendedData>\n</VTKFile>\n'].map((text) => new TextEncoder().encode(text));
  return [start, ...stored.flatMap(({ header, stream }) => [header, stream]), end];
}

/** Gives a frame's grids by name. Only the mesh and what is zero in sound concrete repay the time to compress them. */
function gridMaker(geometry: Geometry, deflate: Deflate): (frame: Frame) => Record<string, Grid> {
  const plain = (values: Values, components = 1): Packed => pack(values, components, deflate, 0);
  const compressed = (values: Values, components = 1): Packed => pack(values, components, deflate, 1);
  const shapeOf = (points: Float32Array, connectivity: Int32Array, { type, corners }: typeof LINE): Shape => {
    const types = new Uint8Array(connectivity.length / corners).fill(type);
    const offsets = new Int32Array(types.length).map((_, i) => (i + 1) * corners);
    return {
      points: compressed(points, 3),
      cells: { connectivity: compressed(connectivity), offsets: compressed(offsets), types: compressed(types) },
    };
  };
  const hexes = shapeOf(geometry.nodes, geometry.hexes, HEXAHEDRON);
  const segments = shapeOf(geometry.strandNodes, geometry.strandSegments, LINE);
  const part = compressed(geometry.parts);
  return (frame) => ({
    concrete: {
      ...hexes,
      pointData: { displacement: plain(frame.displacement, 3) },
      cellData: {
        tensileDamage: compressed(frame.tensileDamage),
        compressiveDamage: compressed(frame.compressiveDamage),
        crackWidth: compressed(frame.crackWidth),
        crackNormal: compressed(frame.crackNormal, 3),
        plasticStrain: compressed(frame.plasticStrain),
        stress: plain(frame.stress, 6),
        part,
      },
    },
    ...(geometry.strandSegments.length > 0 && {
      strands: {
        ...segments,
        pointData: { displacement: plain(frame.strandDisplacement, 3), strandSlip: plain(frame.strandSlip) },
        cellData: { strandStress: plain(frame.strandStress) },
      },
    }),
  });
}

/** `fields.pvd` and the grids that it lists, by name. Time is the step; a collapse comes half a step after its point. */
export function paraviewFiles(
  { curve, status }: Pick<Result, 'curve' | 'status'>,
  geometry: Geometry,
  frames: Frame[],
  deflate: Deflate,
): Record<string, FileContent> {
  const files: Record<string, FileContent> = {};
  const gridsOf = gridMaker(geometry, deflate);
  const entries = frames.map((frame, i) =>
    Object.entries(gridsOf(frame)).map(([name, grid], part) => {
      const { step, settled } = frame;
      const file = `${name}-${String(i).padStart(3, '0')}.vtu`;
      const point = settled && curve[step] ? { load: curve[step].load, shear: curve[step].shear } : undefined;
      files[file] = vtu(grid, { complete: Number(status === 'complete'), settled: Number(settled), ...point });
      return markup`<DataSet timestep="${settled ? step : step + 0.5}" part="${part}" name="${name}" file="${file}"/>\n`;
    }),
  );
  files['fields.pvd'] = markup`<?xml version="1.0"?>
<VTKFile type="Collection" version="0.1" byte_order="LittleEndian">
<Collection>\n${entries}</Collection>
</VTKFile>\n`.text;
  return files;
}
