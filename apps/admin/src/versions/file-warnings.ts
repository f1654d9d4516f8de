import { fieldNeeds, recordLayouts, sameData, type BoundModel } from '#metadata';
import type { Store } from '#store';
import { fieldKey, nameAfter, type Message, type ModelDefinition, type RecordDefinition, type Rename } from '#types';

const CURE = 'make this change in the model folder too, and push it';

/**
 * The server keeps the rows that a push made of a file, and not the file. These name the changes to a definition that
 * only another push can carry out.
 */
export async function fileWarnings(
  store: Store,
  before: ModelDefinition | undefined,
  model: BoundModel,
  renames: readonly Rename[],
): Promise<Message[]> {
  const needs = fieldNeeds(model);
  const layouts = recordLayouts(model);
  const texts: string[] = [];
  for (const [index, record] of model.definition.records.entries()) {
    const { name, mode } = record;
    if (!isFile(record) || !needs.has(name) || mode === 'writable') continue;
    const old = before?.records.find((other) => nameAfter(renames, 'record', other.name) === name);
    const [was, now] = [old && isFile(old) && readingOf(old), readingOf(record)];
    const changed = was ? Object.keys(now).filter((key) => !sameData(was[key], now[key])) : ['file'];
    if (old && changed.length > 0)
      texts.push(`Record ${name} keeps the rows that it has, as its ${changed.join(' and ')} can act only in a push`);
    if (needs.get(name)?.fileOptional) continue;
    // Entries fill a cube's new field in a record that is written, but not a tree's.
    const columns = layouts[index].columns.filter(
      ({ field }) => mode !== 'readWrite' || treeFields(model.definition, name).includes(field),
    );
    const layout = { ...layouts[index], record: old?.name ?? name, columns };
    const missing = await store.definitions.missingFields(model.definition.name, layout);
    if (missing.length > 0)
      texts.push(`Record ${name} will have nothing in ${missing.join(', ')}, which no push has stored`);
  }
  return texts.map((text) => ({ code: 'PUSH_NEEDED', severity: 'warning', text: `${text}; ${CURE}` }));
}

const isFile = ({ rows, source }: RecordDefinition): boolean => !rows && source === undefined;

function treeFields({ trees }: ModelDefinition, record: string): string[] {
  return trees
    .flatMap(({ versions }) => versions)
    .flatMap(({ shape }) => {
      if (shape.form === 'nodes' || shape.record !== record) return [];
      return shape.form === 'levels' ? shape.levels : [shape.parent, shape.child];
    })
    .map(fieldKey);
}

function readingOf({ name, file, sheet, csv, unpivot, derive }: RecordDefinition): Record<string, unknown> {
  return { file: file ?? `data/${name}.csv`, sheet, csv, unpivot, derive };
}
