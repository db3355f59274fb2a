/** The values of a template that differ from slab to slab, as they are written. */
export interface TemplateValues {
  /** The lines that name the slab. */
  title: string;
  length: string;
  width: string;
  height: string;
  cores: string;
  /** The line that gives the concrete's strength. */
  strength: string;
  strand: Record<'diameter' | 'area' | 'z' | 'y' | 'effectiveStress', string>;
  loads: string;
}

const MADE_UP: TemplateValues = {
  title: 'name: My slab',
  length: '6000',
  width: '1200',
  height: '200',
  cores: 'count: 6, width: 150, height: 150, pitch: 189, squareness: 2',
  strength: 'fc: 50 # measured mean cylinder strength; or give fck, such as C50/60',
  strand: { diameter: '12.5', area: '93', z: '35', y: '45, 222, 411, 600, 789, 978, 1155', effectiveStress: '1000' },
  loads: 'dead: 1.5, live: 3',
};

/** What `hollowcore init` writes. A line that starts with `#` and no space can be switched on as it stands. */
export function template({ title, length, width, height, cores, strength, strand, loads } = MADE_UP): string {
  return `# A hollow-core slab in an EN 1168 Annex J shear test. The values are made up: replace them with yours.
# Units are mm, MPa and kN, or write your own: 8 in, 6 m, 35 GPa.
# x runs from the tested end, y from the left edge, z up from the soffit. Left is as seen from the far end.
format: 1
${title}
length: ${length}

section:
  width: ${width}
  height: ${height}
  # Equal cores, centred. A squareness of 2 is an ellipse, and more is squarer.
  cores: { ${cores} }
  # Instead of cores, give catalogue values or a drawing:
  #   fit: { cores: 6, webWidth: 300, area: 134000, inertia: 651e6 }
  #   dxf: section.dxf

concrete:
  ${strength}
  #ft: 3.5 # tensile strength, which decides web shear. The default, 0.7 fctm, matches tests better than a measured mean
  #E: 35000

strands: # one entry for each row
  - diameter: ${strand.diameter}
    area: ${strand.area} # of one strand
    z: ${strand.z}
    y: [${strand.y}]
    effectiveStress: ${strand.effectiveStress} # after all losses; or give jackingStress or jackingForce, and losses
    #transferLength: 625 # by default 50 diameters

#openings: # x, y is the corner nearest the origin
#  - { x: 0, y: 450, length: 400, width: 300 }

#fills: # cores are counted from 1 at the left
#  - { cores: [2, 5], x: 0, length: 1000, concrete: { fc: 35 } }

#topping: { thickness: 50, concrete: { fc: 30 } }

#loads: { ${loads} } # for hollowcore check: unfactored, besides self-weight; a bare number is in kN/m²

test:
  bearing: 100 # pad length
  #overhang: 0 # slab end to pad
  #shearSpan: 600 # pad centre to load centre; by default 2.5 times the height, at least 600
  #load: line # or uniform, or truck

#mesh: { size: 20 } # halve it to see how much the result depends on it

#measured: { shear: [120, 126] } # your tests, to compare with

#assumed: [strands.0.z] # values that you had to guess; reports list them
`;
}

export const TEMPLATE = template();
