/**
 * The strongly connected components of a graph over the nodes 0 to `count - 1`, by Tarjan's algorithm with an explicit
 * stack. A component comes after all those that it points to, and lists its nodes in ascending order.
 */
export function stronglyConnected(count: number, edgesOf: (node: number) => Iterable<number>): number[][] {
  // 0 until a node is reached, and `done` once it has a component, which no live node's number can undercut.
  const order = new Int32Array(count);
  const lowest = new Int32Array(count);
  const done = count + 1;
  const open: number[] = [];
  const path: { node: number; edges: Iterator<number> }[] = [];
  const components: number[][] = [];
  let reached = 0;

  const enter = (node: number): void => {
    order[node] = lowest[node] = ++reached;
    open.push(node);
    path.push({ node, edges: edgesOf(node)[Symbol.iterator]() });
  };

  for (let start = 0; start < count; start++) {
    if (order[start] === 0) enter(start);
    while (path.length > 0) {
      const { node, edges } = path[path.length - 1];
      const edge = edges.next();
      if (!edge.done) {
        if (order[edge.value] === 0) enter(edge.value);
        else lowest[node] = Math.min(lowest[node], order[edge.value]);
        continue;
      }
      path.pop();
      if (lowest[node] === order[node]) {
        const component = open.splice(open.lastIndexOf(node));
        for (const member of component) order[member] = done;
        components.push(component.sort((a, b) => a - b));
      } else {
        const parent = path[path.length - 1].node;
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
      }
    }
  }
  return components;
}
