import { Fragment, type ReactNode } from 'react';
import type { RecordDefinition, TreeDefinition } from '#types';
import { counted, Properties } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { PartLink, PartLinks } from '../../model/part-link.js';
import { useModel } from '../../model/parts.js';
import { writeOutline } from '../../model/tree-outline.js';
import { RECORD_MODES } from '../../model/wording.js';

export function RecordPanel({ record }: { record: RecordDefinition }): ReactNode {
  const {
    name,
    file = `data/${name}.csv`,
    rows,
    source,
    table,
    query,
    mode,
    scenarioManaged,
    types,
    derive,
    unpivot,
  } = record;
  const users = useModel().collections.filter((collection) =>
    [collection.record, collection.aggregateRecord].includes(name),
  );
  const origin = rows
    ? `${counted(Math.max(0, rows.length - 1), 'row')} in the model`
    : source
      ? `Connection ${source}`
      : file;
  return (
    <>
      <Properties
        items={[
          ['Rows', origin],
          table !== undefined && ['Table', table],
          ['Mode', RECORD_MODES[mode]],
          ['Each instance has its own rows', scenarioManaged],
          ['Collections', <PartLinks kind="collection" names={namesOf(users)} />],
          ['Field types', types.map(({ field, type }) => `${field}: ${type}`).join('\n')],
          ['Derived fields', derive.map(({ field, template }) => `${field}: ${template}`).join('\n')],
          unpivot !== undefined && [
            'Unpivot',
            `${unpivot.from} to ${unpivot.to ?? 'the last'}, into ${unpivot.into} and ${unpivot.value}`,
          ],
        ]}
      />
      {query && <pre className="prose rule-block">{query}</pre>}
    </>
  );
}

export function TreePanel({ tree }: { tree: TreeDefinition }): ReactNode {
  return tree.versions.map(({ setId, effectiveDate, shape }, index) => (
    <Fragment key={index}>
      {tree.versions.length > 1 && <h3>Version {index + 1}</h3>}
      <Properties
        items={[
          ['Set ID', setId],
          ['Effective date', effectiveDate],
          shape.form !== 'nodes' && ['Record', <PartLink kind="record" name={shape.record} />],
          shape.form === 'levels' && ['Root', shape.root],
          shape.form === 'levels' && ['Level fields', shape.levels.join(' › ')],
          shape.form === 'links' && ['Parent field', shape.parent],
          shape.form === 'links' && ['Child field', shape.child],
        ]}
      />
      {shape.form === 'nodes' && <pre className="prose rule-block">{writeOutline(shape.root)}</pre>}
    </Fragment>
  ));
}
