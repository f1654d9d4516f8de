import type { ReactNode } from 'react';
import { MoveButtons, type MoveProps } from '../../kit/index.js';

export function OrderedList({ label, ...list }: MoveProps & { label: string }): ReactNode {
  if (list.names.length === 0) return <p className="muted">There are none yet.</p>;
  return (
    <ol className="ordered-list" aria-label={label}>
      {list.names.map((name, index) => (
        <li key={name} className="row">
          <span className="muted number">{index + 1}</span>
          <span className="grow truncate">{name}</span>
          <MoveButtons {...list} name={name} />
        </li>
      ))}
    </ol>
  );
}
