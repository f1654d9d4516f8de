import type { DefinitionPath, Place, TreeItem, TreeNode } from '#types';
import type { TreeBuilder } from './tree-builder.js';
import type { TreeEntry } from './tree-entry.js';

/** An item, and the way to it from the root. */
interface Step {
  item: TreeItem;
  above: Step | null;
  position: number;
}

/** Reads a tree that model.yaml spells out. `locate` takes a path below the `nodes` key. */
export function readNodes(root: TreeNode, builder: TreeBuilder, locate: (path: DefinitionPath) => Place): TreeEntry {
  const top = builder.entry('node', root.name, () => locate([root.name]));
  const stack: [Step, TreeEntry][] = [];
  const queueChildren = (node: TreeNode, above: Step, entry: TreeEntry): void => {
    for (let position = node.children.length - 1; position >= 0; position--) {
      stack.push([{ item: node.children[position], above, position }, entry]);
    }
  };

  queueChildren(root, { item: root, above: null, position: 0 }, top);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [step, parent] = next;
    const { item } = step;
    const place = (): Place => locate(pathOf(step));
    if (item.kind === 'range') {
      builder.link(parent, { kind: 'range', name: item.from, to: item.to, parent, children: [], place });
      continue;
    }
    const entry = builder.entry(item.kind, item.name, place);
    if (entry.parent || entry === top) builder.refuse(parent, entry, place);
    else builder.link(parent, entry);
    if (item.kind === 'node') queueChildren(item, step, entry);
  }
  return top;
}

/** The definition does not say whether children were a map or a list, but only a list can hold anything but nodes. */
function pathOf(last: Step): DefinitionPath {
  const path: (string | number)[] = [];
  for (let step: Step | null = last; step; step = step.above) {
    if (step.item.kind === 'node') path.push(step.item.name);
    const parent = step.above?.item;
    const inList = step.item.kind !== 'node' || (parent?.kind === 'node' && parent.children.some(isLeaf));
    if (inList) path.push(step.position);
  }
  return path.reverse();
}

function isLeaf(item: TreeItem): boolean {
  return item.kind !== 'node';
}
