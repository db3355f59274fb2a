import type { Model } from '../../model/model.ts';
import type { Footprint } from '../../model/faces.ts';
import type { Deck, Term } from './deck.ts';
import { type SpringRule, addSprings, meshDof } from './slab.ts';

/**
 * A rigid plate on its pad. Its control node, the set `name`, lifts with degree of freedom 3; 1 and 2 are its slopes
 * along and across the slab.
 */
function addPlate(
  deck: Deck,
  model: Model,
  name: string,
  links: number[],
  { x, y }: Footprint,
  rule: SpringRule,
): void {
  const above = name === 'ACTUATOR';
  const tilts = above && model.case.test.tilt === 'free' && model.copies === 1;
  const pads = links.map((i) => {
    const link = model.structure.links[i];
    const [node] = meshDof(link.dofs[0]);
    return { link, node, at: deck.position(node) };
  });
  const centre = [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2, pads[0].at[2]];
  const control = deck.node(...centre);
  deck.nodeSet(name, [control]);
  const springs = pads.map(({ link, node, at }) => {
    const point = deck.node(...at);
    const slopes = (tilts ? [0, 1] : [0]).map((axis): Term => [control, axis + 1, centre[axis] - at[axis]]);
    deck.equation([[point, 3, 1], [control, 3, -1], ...slopes.filter(([, , arm]) => Math.abs(arm) > 1e-9)]);
    // The upper node comes first, so that a negative stretch is compression.
    return { link, point, nodes: above ? [point, node] : [node, point] };
  });
  addSprings(deck, `${name}_PAD`, springs, [3, 3], rule);
  deck.holdUnused(
    `${name}_POINTS`,
    springs.map(({ point }) => point),
    1,
    2,
  );
}

/**
 * Adds the supports NEAR and FAR, the restraints, and the node ACTUATOR, whose degree of freedom 3 takes the test's force
 * or its travel. The node GAUGE follows the slab's mean deflection under the load.
 */
export function addRig(deck: Deck, model: Model, pad: SpringRule, control: 'force' | 'travel'): void {
  const { near, far, actuator, spreader, loaded, underLoad } = model.rig;
  deck.comment('The rig: rigid plates that rock, on pads of vertical springs.');
  addPlate(deck, model, 'NEAR', near.links, near, pad);
  addPlate(deck, model, 'FAR', far.links, far, pad);
  const mean = underLoad.dofs.map((dof, k): Term => [...meshDof(dof), -underLoad.weights[k]]);
  const gauge = deck.node(...deck.position(mean[0][0]));
  deck.nodeSet('GAUGE', [gauge]);
  if (spreader === undefined) addPlate(deck, model, 'ACTUATOR', actuator, loaded[0], pad);
  else deck.nodeSet('ACTUATOR', [gauge]);
  // A degree of freedom that is prescribed cannot also be eliminated.
  deck.equation(spreader !== undefined && control === 'travel' ? [...mean, [gauge, 3, 1]] : [[gauge, 3, 1], ...mean]);
  const fixed = model.structure.fixed.map(meshDof).map(([node, dof]) => [node, dof, dof]);
  deck.keyword('*BOUNDARY', [['NEAR', 3, 3], ['FAR', 3, 3], ...fixed]);
}
