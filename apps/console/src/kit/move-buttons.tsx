import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';

export interface MoveProps {
  names: readonly string[];
  onMove(from: number, to: number): void;
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]);
}

export function MoveButtons({ names, name, onMove }: MoveProps & { name: string }): ReactNode {
  const from = names.indexOf(name);
  const button = (way: string, icon: typeof ArrowUp, to: number): ReactNode => (
    <IconButton
      label={`Move ${name} ${way}`}
      icon={icon}
      disabled={to < 0 || to >= names.length}
      onClick={() => onMove(from, to)}
    />
  );
  return (
    <span className="move-buttons">
      {button('up', ArrowUp, from - 1)}
      {button('down', ArrowDown, from + 1)}
    </span>
  );
}
