import { zlibSync } from 'fflate';
import { curvePlot } from '../drawings/curve.ts';
import type { FileContent } from '../base/content.ts';
import { encodeFields, FIELDS_FILE } from '../result/fields.ts';
import { paraviewFiles, type Deflate } from '../export/vtu.ts';
import type { Run } from '../result/types.ts';
import { caseParts, finalCracks, reportPage } from './report.ts';

/** A run's report, pictures and fields, by their paths in its folder. Node has a quicker `deflate` to give. */
export function runFiles(
  run: Run,
  parts = caseParts(run.result.case),
  deflate: Deflate = zlibSync,
): Record<string, FileContent> {
  const { result, geometry, frames } = run;
  const cracks = finalCracks(run);
  const files: Record<string, FileContent> = {
    'report.html': reportPage(run, parts, cracks),
    'curve.svg': curvePlot(result),
    'section.svg': parts.section,
    'layout.svg': parts.layout,
  };
  if (!geometry || !cracks) return files;
  files['cracks.svg'] = cracks;
  files[FIELDS_FILE] = encodeFields(run);
  for (const [name, data] of Object.entries(paraviewFiles(result, geometry, frames, deflate)))
    files[`paraview/${name}`] = data;
  return files;
}
