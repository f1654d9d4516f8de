import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { CUBES_FIELD } from '#types';
import { Menu } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { captionOf, memberCaption } from '../values/captions.js';
import { withSlice } from '../view/change-view.js';
import { shownCubes } from '../view/view.js';
import type { Shape } from '../window/block.js';
import { MemberPicker } from './member-picker.js';

export interface Shown {
  shape: Shape | undefined;
  /** The shape is not yet that of the view. */
  isBehind: boolean;
}

export function SliceChoice({ field, shape, isBehind }: Shown & { field: string }): ReactNode {
  const { view, collection, setView, noAutoSelect, invisibleCubes } = useGrid();
  const wanted = field === CUBES_FIELD ? view.cube : view.slice[field];
  const answered = shape?.slice.find((slice) => slice.field === field)?.heading;
  // A choice shows at once. After that the server has the last word, as a filter may have removed the member.
  const heading =
    isBehind && wanted !== undefined && wanted !== answered?.key
      ? { key: wanted, name: wanted, label: null }
      : answered;
  const caption = heading ? memberCaption(field, heading, view.labels) : noAutoSelect && !shape ? 'Choose' : '…';
  const choose = (key: string): void => setView(withSlice(view, collection, field, key));
  if (field !== CUBES_FIELD)
    return (
      <MemberPicker
        className="chip-choice"
        dimension={field}
        chosen={heading?.key}
        caption={caption}
        onChoose={choose}
      />
    );
  return (
    <Menu
      items={shownCubes(view, collection, invisibleCubes).map((name) => ({
        label: captionOf(name),
        checked: name === heading?.key,
        onSelect: () => choose(name),
      }))}
    >
      <button className="chip-choice" aria-label={`${captionOf(field)}: ${caption}`}>
        {caption} <ChevronDown aria-hidden />
      </button>
    </Menu>
  );
}
