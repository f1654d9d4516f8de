import { Check, ChevronDown } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { api, useGraphql } from '../../graphql/index.js';
import { ErrorNotice, Loading } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { captionOf, memberCaption } from '../values/captions.js';
import { clamp } from '../window/range.js';

const MEMBERS = api(`query PickMember(
  $instance: ID!, $collection: String, $dimension: String!, $filter: String, $search: String!, $limit: Int!
) {
  members(instance: $instance, collection: $collection, dimension: $dimension, filter: $filter, search: $search, limit: $limit) {
    name key label depth aggregate
  }
}`);

const PAGE = 200;

interface Props {
  dimension: string;
  /** Default: the grid's. */
  collection?: string;
  /** The key of the chosen member, and how to show it. */
  chosen: string | undefined;
  caption: string;
  className: string;
  /** A dialog lets nothing outside it scroll, unless that is modal too. */
  isInDialog?: boolean;
  onChoose(key: string): void;
}

export function MemberPicker({ caption, className, isInDialog, onChoose, ...rest }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const choose = (key: string): void => {
    setOpen(false);
    onChoose(key);
  };
  return (
    <Popover.Root modal={isInDialog} open={open} onOpenChange={setOpen}>
      <Popover.Trigger className={className} aria-label={`${captionOf(rest.dimension)}: ${caption}`}>
        <span className="truncate">{caption}</span>
        <ChevronDown aria-hidden />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popover picker"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          aria-label={captionOf(rest.dimension)}
        >
          <MemberList {...rest} onChoose={choose} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function MemberList({ dimension, collection, chosen, onChoose }: Omit<Props, 'caption' | 'className'>): ReactNode {
  const grid = useGrid();
  const id = useId();
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const [moved, setMoved] = useState<number>();
  const place = { instance: grid.instance.id, collection: collection ?? grid.collection.name, dimension };
  const filter = collection ? undefined : grid.view.dimensions[dimension]?.filter;
  const query = useGraphql(MEMBERS, { ...place, filter, search, limit }, { keepPrevious: true, loads: place.instance });
  const members = query.data?.members ?? [];
  // Enter after P1 must not take P10, which may come first.
  const isWanted = ({ key, name, label }: (typeof members)[number]): boolean =>
    search ? [name, label].some((text) => text?.toLowerCase() === search.toLowerCase()) : key === chosen;
  const active = clamp(moved ?? members.findIndex(isWanted), 0, members.length - 1);
  const activeId = members.length > 0 ? `${id}${active}` : undefined;
  useEffect(
    () => void (activeId && document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' })),
    [activeId],
  );

  // Enter may come before the answer to what was typed, and must not take a member of the list before.
  const [isEntered, setEntered] = useState(false);
  const isCurrent = query.data !== undefined && !query.isPlaceholderData;
  useEffect(() => {
    if (!isEntered || !isCurrent) return;
    setEntered(false);
    if (query.data?.members[active]) onChoose(query.data.members[active].key);
  }, [isEntered, isCurrent, query.data, active, onChoose]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (step) setMoved(active + step);
    else if (event.key === 'Enter') setEntered(true);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <input
        className="input"
        role="combobox"
        aria-label={`Search ${captionOf(dimension)}`}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={activeId}
        placeholder="Search"
        value={search}
        onChange={({ target }) => {
          setSearch(target.value);
          setMoved(undefined);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id={id}
        role="listbox"
        aria-label={captionOf(dimension)}
        onScroll={({ currentTarget: list }) => {
          if (members.length === limit && list.scrollHeight - list.scrollTop < 2 * list.clientHeight)
            setLimit(limit + PAGE);
        }}
      >
        {members.map((member, i) => (
          <div
            key={member.key}
            id={`${id}${i}`}
            role="option"
            aria-selected={member.key === chosen}
            className={member.aggregate ? 'menu-item picker-total' : 'menu-item'}
            data-highlighted={i === active ? '' : undefined}
            style={{ paddingLeft: 8 + (search ? 0 : member.depth * 14) }}
            onPointerMove={() => setMoved(i)}
            onClick={() => onChoose(member.key)}
          >
            <span className="grow truncate">
              {memberCaption(dimension, member, search ? 'both' : grid.view.labels)}
            </span>
            {member.key === chosen && <Check aria-hidden />}
          </div>
        ))}
      </div>
      {query.isPending && <Loading />}
      {query.isSuccess && members.length === 0 && <p className="muted">No member matches.</p>}
      <ErrorNotice error={query.error} />
    </>
  );
}
