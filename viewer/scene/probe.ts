import { glMatrix, vec3 } from 'gl-matrix';
import { figure } from '../../src/drawings/svg.ts';
import { principalStress, tensionDirection } from '../../src/result/stresses.ts';
import { centreOf } from './facets.ts';
import type { Field } from './fields.ts';
import { pointOf } from './skin.ts';
import type { Subject } from './slab-model.ts';

/** Degrees between a direction and the slab's axis, from 0 to 90. */
function toAxis(direction: vec3): number {
  const angle = glMatrix.toDegree(vec3.angle(direction, [1, 0, 0]));
  return Math.round(Math.min(angle, 180 - angle));
}

/** What is known of one element or strand segment, a line each. */
export function probe({ geometry, frame, values }: Subject, field: Field, on: Field['on'], i: number): string[] {
  const [cells, points, corners] =
    on === 'concrete' ? [geometry.hexes, geometry.nodes, 8] : [geometry.strandSegments, geometry.strandNodes, 2];
  const [x, y, z] = centreOf(
    Array.from(cells.subarray(corners * i, corners * (i + 1)), (node) => pointOf(points, node)),
  );
  const web = geometry.webs.findIndex(({ to }) => y <= to) + 1;
  const place = `x ${x.toFixed(0)}, y ${y.toFixed(0)}, z ${z.toFixed(0)} mm, ${on === 'strands' ? 'strand' : 'concrete'} at web ${web}`;
  if (!frame) return [place];
  const shown = field.on === on ? [`${field.name} ${figure(values[i], 3)} ${field.unit}`] : [];
  if (on === 'strands')
    return [...(shown.length > 0 ? shown : [`Strand stress ${frame.strandStress[i].toFixed(0)} MPa`]), place];

  const [largest, least] = [principalStress(frame, i, 'largest'), principalStress(frame, i, 'least')];
  const direction = toAxis(tensionDirection(frame, i));
  const crack = `Crack ${figure(frame.crackWidth[i], 2)} mm wide, at ${90 - toAxis(pointOf(frame.crackNormal, i))}° to x`;
  const stress = `σ1 ${largest.toFixed(2)} MPa at ${direction}° to x, σ3 ${least.toFixed(2)} MPa`;
  return [...shown, place, stress, ...(frame.crackWidth[i] > 0 ? [crack] : [])];
}
