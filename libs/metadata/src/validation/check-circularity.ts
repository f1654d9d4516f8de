import { certainReads } from '../graph/certain-reads.js';
import { circularCubes } from '../graph/circular-cubes.js';
import { cubesRead } from '../graph/cubes-read.js';
import { cyclicComponents, describeCycle } from '../graph/cycles.js';
import type { Draft } from './draft.js';

/** Formulas that lead back to their own cube. Most such cycles are sound, and are judged cell by cell at run time. */
export function checkCircularity(draft: Draft): void {
  const { definition, cubes, problems } = draft;
  const { iterate, warn, maxIterations, maxChange } = definition.circular;
  if (!Number.isInteger(maxIterations) || maxIterations < 1) {
    problems.error(['circular', 'maxIterations'], 'maxIterations must be a whole number, 1 or more');
  }
  if (!(maxChange >= 0)) problems.error(['circular', 'maxChange'], 'maxChange must be 0 or more');

  const circular = circularCubes(cubes);
  const edges = cubes.map(({ index, rule }) => (circular.has(index) ? cubesRead(rule) : []));
  for (const component of cyclicComponents(edges)) {
    const cycle = (start: number): string => describeCycle(edges, component, start, cubes);
    if (warn) problems.warn(['cubes', cubes[component[0]].name, 'rule'], `Circular formula: ${cycle(component[0])}`);
    for (const { name, index } of component.map((cube) => cubes[cube]).filter(({ virtual }) => virtual)) {
      problems.error(['cubes', name, 'virtual'], `The virtual cube ${name} cannot depend on itself: ${cycle(index)}`);
    }
  }
  if (!iterate) checkCircularReferences(draft, circular);
}

function checkCircularReferences({ cubes, problems }: Draft, suspects: ReadonlySet<number>): void {
  const edges = cubes.map(({ index, rule }) => (suspects.has(index) ? certainReads(rule) : []));
  for (const component of cyclicComponents(edges)) {
    const message = `Circular reference: ${describeCycle(edges, component, component[0], cubes)}`;
    const suggestion = 'read an earlier period with PREV, or set circular: { iterate: true }';
    problems.error(['cubes', cubes[component[0]].name, 'rule'], message, { suggestion });
  }
}
