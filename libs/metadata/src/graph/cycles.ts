import { stronglyConnected } from './strongly-connected.js';

/** For each node, the nodes that it points to. */
export type Edges = readonly (readonly number[])[];

/** The components in which every node leads back to itself. */
export function cyclicComponents(edges: Edges): number[][] {
  const components = stronglyConnected(edges.length, (node) => edges[node]);
  return components.filter(([first, ...rest]) => rest.length > 0 || edges[first].includes(first));
}

/** A shortest way from `start` back to itself within its component, written as `A -> B -> A`. */
export function describeCycle(
  edges: Edges,
  component: readonly number[],
  start: number,
  parts: readonly { name: string }[],
): string {
  const unseen = new Set(component);
  const cameFrom = new Map<number, number>();
  const queue = [start];
  for (let i = 0; !cameFrom.has(start); i++) {
    for (const next of edges[queue[i]]) {
      if (!unseen.delete(next)) continue;
      cameFrom.set(next, queue[i]);
      queue.push(next);
    }
  }
  const backward = [start];
  for (let node = cameFrom.get(start); node !== undefined && node !== start; node = cameFrom.get(node))
    backward.push(node);
  return [start, ...backward.reverse()].map((node) => parts[node].name).join(' -> ');
}
