import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../kit/index.js';

interface MoveProps {
  names: readonly string[];
  onMove(from: number, to: number): void;
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]);
}

/** A button at the end of the list stays focusable, so that the keyboard keeps its place. */
export function MoveButtons({ names, name, onMove }: MoveProps & { name: string }): ReactNode {
  const from = names.indexOf(name);
  const button = (way: string, icon: typeof ArrowUp, to: number): ReactNode => {
    const isPossible = to >= 0 && to < names.length;
    return (
      <IconButton
        label={`Move ${name} ${way}`}
        icon={icon}
        aria-disabled={!isPossible}
        onClick={() => isPossible && onMove(from, to)}
      />
    );
  };
  return (
    <span className="move-buttons">
      {button('up', ArrowUp, from - 1)}
      {button('down', ArrowDown, from + 1)}
    </span>
  );
}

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
