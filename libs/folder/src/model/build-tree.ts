import type { TreeItem, TreeNode, TreeShape, TreeVersion } from '#types';
import type { Settings } from './settings.js';
import { entriesOf, itemsOf, setting, textOf, type YamlEntry, type YamlValue } from './yaml-value.js';

const SHAPE_KEYS = ['nodes', 'record', 'root', 'levels', 'parent', 'child'];
const FORMS = 'give it nodes; or record, root and levels; or record, parent and child';

/** Stands for a tree that has been reported as faulty. */
const NO_SHAPE: TreeShape = { form: 'nodes', root: { kind: 'node', name: '?', children: [] } };

export function buildTreeVersions(tree: Settings): TreeVersion[] {
  const versions = tree.items().length > 0 ? tree.items() : [tree];
  return versions.map((version) => ({
    setId: version.text('setId'),
    effectiveDate: version.text('effectiveDate'),
    shape: shape(version),
  }));
}

function shape(version: Settings): TreeShape {
  const keys = SHAPE_KEYS.filter((key) => version.has(key)).join(', ');
  const text = (key: string): string => version.text(key) ?? '';
  const record = text('record').toUpperCase();
  switch (keys) {
    case 'nodes':
      return nodesShape(version.under('nodes'));
    case 'record, root, levels':
      return { form: 'levels', record, root: text('root'), levels: version.texts('levels') };
    case 'record, parent, child':
      return { form: 'links', record, parent: text('parent'), child: text('child') };
    default:
      version.report(keys === '' ? 'This tree is empty' : `No form of tree has just the keys ${keys}`, FORMS);
      return NO_SHAPE;
  }
}

function nodesShape(nodes: Settings): TreeShape {
  const roots = entriesOf(nodes.value);
  if (roots.length === 1) return { form: 'nodes', root: node(roots[0]) };
  if (nodes.value?.kind === 'map') {
    const names = roots.map(({ key }) => key.text).join(', ');
    nodes.report(`A tree has one root, but this has ${names || 'none'}`, 'put all nodes under one');
  }
  return NO_SHAPE;
}

function node({ key, value }: YamlEntry): TreeNode {
  const children = value.kind === 'map' ? entriesOf(value).map(node) : itemsOf(value).flatMap(listItem);
  return { kind: 'node', name: key.text, children };
}

function listItem(item: YamlValue): TreeItem[] {
  if (item.kind === 'scalar') return [{ kind: 'detail', name: item.text }];
  const [from, to] = [textOf(setting(item, 'from')), textOf(setting(item, 'to'))];
  return from !== undefined && to !== undefined ? [{ kind: 'range', from, to }] : entriesOf(item).map(node);
}
