import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { api, useGraphql } from '../../graphql/index.js';
import { isSaveKey } from '../edits/save-draft.js';
import { useGrid } from '../grid-context.js';
import { cellCaption } from '../values/captions.js';
import { withUnit } from '../values/show-value.js';
import type { GridCell } from '../window/block.js';

const CHOICES = api(`query MemberChoices($instance: ID!, $collection: String!, $dimension: String!, $search: String!) {
  members(instance: $instance, collection: $collection, dimension: $dimension, search: $search, limit: 50) { key aggregate }
}`);

export interface Editing {
  /** The cell it began in, which keeps the entry even if another user's change moves the rows. Unknown while it is read. */
  cell: GridCell | undefined;
  text: string;
  /** Begun by typing over the cell, so that the arrow keys leave it rather than move the caret. */
  replaces: boolean;
}

interface Props {
  editing: Editing;
  style: CSSProperties;
  /** The text is null if the edit is given up. The key is the one that ended it. */
  onEnd(text: string | null, key?: KeyboardEvent): void;
}

export function CellEditor({ editing: { cell, text: first, replaces }, style, onEnd }: Props): ReactNode {
  const { instance, collection } = useGrid();
  const [text, setText] = useState(first);
  const input = useRef<HTMLInputElement>(null);
  const hasEnded = useRef(false);
  const listId = useId();
  const dimension = cell?.definition.memberOf ?? '';
  const variables = {
    instance: instance.id,
    collection: collection.name,
    dimension,
    search: text === first && !replaces ? '' : text,
  };
  const choices = useGraphql(CHOICES, variables, { enabled: dimension !== '', keepPrevious: true, loads: instance.id });

  useLayoutEffect(() => {
    input.current!.focus({ preventScroll: true });
    input.current!.setSelectionRange(first.length, first.length);
  }, [first]);

  const end = (entered: string | null, key?: KeyboardEvent): void => {
    if (hasEnded.current) return;
    hasEnded.current = true;
    // Opening a cell and leaving it must not round its value.
    onEnd(entered === first && !replaces ? null : entered, key);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, nativeEvent } = event;
    event.stopPropagation();
    const isLeaving = key === 'Enter' || key === 'Tab' || (replaces && !dimension && key.startsWith('Arrow'));
    if (nativeEvent.isComposing || !(isLeaving || key === 'Escape' || isSaveKey(event))) return;
    event.preventDefault();
    end(key === 'Escape' ? null : text, event);
  };
  return (
    <div className={cell?.definition.format === 'NUMBER' ? 'sheet-editor right' : 'sheet-editor'} style={style}>
      <input
        ref={input}
        aria-label={cell ? cellCaption(cell) : 'Cell'}
        list={dimension ? listId : undefined}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => document.hasFocus() && end(text)}
      />
      {cell && withUnit(text, cell.definition) !== text && <span>%</span>}
      <datalist id={listId}>
        {choices.data?.members.map(({ key, aggregate }) => !aggregate && <option key={key} value={key} />)}
      </datalist>
    </div>
  );
}
