import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from './button.js';

interface ListEditorProps<Item> {
  label: string;
  /** What one item is called. */
  noun: string;
  items: readonly Item[];
  /** What a new item starts as. */
  blank: NoInfer<Item>;
  least?: number;
  most?: number;
  /** Draws a frame round each item. */
  boxed?: boolean;
  onChange(items: Item[]): void;
  children(item: Item, change: (item: Item) => void, index: number): ReactNode;
}

export function ListEditor<Item>({
  label,
  noun,
  items,
  blank,
  least = 0,
  most = Infinity,
  boxed,
  onChange,
  children,
}: ListEditorProps<Item>): ReactNode {
  // An item keeps its key when an earlier one goes, as its fields may hold text that is not in `items`.
  const [removed, setRemoved] = useState<number[]>([]);
  const keyOf = (index: number): number => removed.reduce((key, gone) => (gone <= key ? key + 1 : key), index);
  const remove = (index: number): void => {
    setRemoved([...removed, keyOf(index)].sort((a, b) => a - b));
    onChange(items.toSpliced(index, 1));
  };
  return (
    <fieldset className="list-editor">
      <legend>{label}</legend>
      {items.map((item, index) => (
        <div
          key={keyOf(index)}
          className={boxed ? 'list-item card' : 'list-item'}
          role="group"
          aria-label={`${noun} ${index + 1}`}
        >
          <div className="grow">{children(item, (changed) => onChange(items.with(index, changed)), index)}</div>
          {items.length > least && (
            <IconButton label={`Remove ${noun} ${index + 1}`} icon={X} onClick={() => remove(index)} />
          )}
        </div>
      ))}
      {items.length < most && (
        <div>
          <Button icon={Plus} onClick={() => onChange([...items, blank])}>
            Add {noun}
          </Button>
        </div>
      )}
    </fieldset>
  );
}
