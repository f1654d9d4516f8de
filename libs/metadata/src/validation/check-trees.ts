import { parseDay, type DefinitionPath, type TreeAttachment, type TreeDefinition } from '#types';
import { byName } from '../binding/catalog.js';
import { versionsOf } from '../binding/field-types.js';
import type { Draft } from './draft.js';

/** Trees and their attachments. What depends on a tree's nodes is checked when it is loaded. */
export function checkTrees(draft: Draft): void {
  const { definition, problems } = draft;
  for (const tree of definition.trees) checkVersions(draft, tree);
  const trees = byName(definition.trees);
  for (const { name, tree } of definition.dimensions) {
    const path = ['dimensions', name, 'tree'];
    if (!tree) continue;
    if (problems.exists([...path, 'name'], 'tree', tree.name, trees) && versionsOf(definition, tree).length === 0) {
      const keys = [
        tree.setId !== undefined && `setId ${tree.setId}`,
        tree.effectiveDate && `effectiveDate ${tree.effectiveDate}`,
      ];
      problems.error(
        path,
        `The tree ${tree.name} has no version with ${keys.filter(Boolean).join(' and ') || 'any nodes'}`,
      );
    }
    checkAttachment(draft, path, tree);
  }
}

function checkVersions({ catalog, problems }: Draft, { name, versions }: TreeDefinition): void {
  const keys = new Set<string>();
  for (const [index, { setId = '', effectiveDate, shape }] of versions.entries()) {
    const path = versions.length > 1 ? ['trees', name, index] : ['trees', name];
    const day = effectiveDate === undefined ? null : parseDay(effectiveDate);
    const key = `${day} ${setId}`;
    if (day === undefined) {
      problems.error([...path, 'effectiveDate'], `${effectiveDate} is not a date`, {
        suggestion: 'write it as YYYY-MM-DD',
      });
    } else if (keys.has(key)) {
      problems.error(path, `Two versions of the tree ${name} have the same setId and effectiveDate`);
    }
    keys.add(key);
    if (shape.form !== 'nodes') problems.exists([...path, 'record'], 'record', shape.record, catalog.records);
    if (shape.form === 'levels' && shape.levels.length === 0) {
      problems.error([...path, 'levels'], `The tree ${name} needs at least one level`);
    }
  }
}

function checkAttachment({ catalog, problems }: Draft, path: DefinitionPath, tree: TreeAttachment): void {
  if (tree.overrides !== undefined) problems.exists([...path, 'overrides'], 'record', tree.overrides, catalog.records);
  for (const key of ['detailsStartLevel', 'discardLevel'] as const) {
    if (!Number.isInteger(tree[key]) || tree[key] < 0)
      problems.error([...path, key], `${key} must be a whole number, 0 or more`);
  }
  const { detailsStartLevel: start, discardLevel: discard } = tree;
  if (discard > 0 && !(start > 0 && start < discard)) {
    problems.error(
      [...path, 'discardLevel'],
      `discardLevel ${discard} needs a detailsStartLevel above 0 and below ${discard}`,
    );
  }
}
