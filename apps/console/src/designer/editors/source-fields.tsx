import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { RecordDefinition } from '#types';
import { messageOf, useGraphql } from '../../graphql/index.js';
import { optional, SelectField, TextField } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { CONNECTIONS } from '../../operations/connections-page.js';
import type { EditorProps } from './settings.js';

/** The database of a record that has a source, and its table unless it is a query. */
export function SourceFields({
  part: { source = '', table = '', query },
  set,
}: EditorProps<RecordDefinition>): ReactNode {
  const { data, error } = useGraphql(CONNECTIONS, {});
  const chosen = source.toUpperCase();
  return (
    <>
      <SelectField
        label="Connection"
        hint={<Link href="/operations/connections">Add a connection</Link>}
        error={error && messageOf(error)}
        value={chosen}
        options={optional(namesOf(data?.connections), chosen, 'Choose…')}
        onChange={(name) => set({ source: name })}
      />
      {query === undefined && (
        <TextField
          label="Table or view"
          placeholder="As in SQL: ledger.actuals"
          value={table}
          onChange={(text) => set({ table: text })}
        />
      )}
    </>
  );
}
