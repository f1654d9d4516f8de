import { ChevronDown, ChevronRight, CircleAlert } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Link } from 'wouter';
import { partsOf } from '#metadata';
import { TextField } from '../kit/index.js';
import {
  contentsOf,
  KIND_ORDER,
  KINDS,
  ModelIcon,
  useModel,
  usePartPath,
  type AnyPart,
  type PartRef,
} from './parts.js';

interface PartBrowserProps {
  /** Without one, the model itself is selected. */
  selected: AnyPart | undefined;
  hasError?(part: PartRef): boolean;
  /** Stands beside the search box. */
  action?: ReactNode;
}

/** The list is one tab stop, as a model may have thousands of parts. The arrow keys move, open and close in it. */
export function PartBrowser({ selected, hasError, action }: PartBrowserProps): ReactNode {
  const model = useModel();
  const pathOf = usePartPath();
  const [search, setSearch] = useState('');
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const toggle = (key: string): void =>
    setToggled(new Set(toggled.has(key) ? [...toggled].filter((other) => other !== key) : [...toggled, key]));
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current!.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [selected?.kind, selected?.part.name]);
  useEffect(() => markTabStop(list.current!));
  const wanted = search.trim().toUpperCase();
  const groups = KIND_ORDER.map((kind) => ({
    kind,
    parts: partsOf(model, kind).filter(({ name }) => name.includes(wanted)),
  })).filter(({ parts }) => parts.length > 0);

  const link = (part: PartRef, isNested = false): ReactNode => {
    const { Icon } = KINDS[part.kind];
    const isCurrent = !isNested && selected?.kind === part.kind && selected.part.name === part.name;
    return (
      <Link
        href={pathOf(part)}
        className="side-link grow"
        data-stop
        tabIndex={-1}
        title={part.name}
        aria-current={isCurrent ? 'page' : undefined}
      >
        <Icon aria-hidden />
        <span className="grow truncate">{part.name}</span>
        {hasError?.(part) && (
          <CircleAlert className="part-error" role="img" aria-label="has errors" aria-hidden={false} />
        )}
      </Link>
    );
  };
  const item = (found: AnyPart): ReactNode => {
    const { name } = found.part;
    const key = `${found.kind} ${name}`;
    const isOpen = toggled.has(key);
    return (
      <li key={name}>
        <div className="part-row">
          {(found.kind === 'collection' || found.kind === 'organizer') && (
            <button
              className="part-toggle"
              tabIndex={-1}
              aria-expanded={isOpen}
              aria-label={`Contents of ${name}`}
              onClick={() => toggle(key)}
            >
              {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
            </button>
          )}
          {link({ kind: found.kind, name })}
        </div>
        {isOpen && (
          <ul className="part-contents">
            {contentsOf(model, found).map((inner, index) => (
              <li key={index} className="part-row">
                {link(inner, true)}
              </li>
            ))}
          </ul>
        )}
      </li>
    );
  };

  return (
    <nav className="part-browser" aria-label="Parts" onKeyDown={followArrows}>
      <div className="row">
        <div className="grow">
          <TextField
            label="Find a part"
            hideLabel
            type="search"
            placeholder="Find a part"
            data-stop
            value={search}
            onChange={setSearch}
          />
        </div>
        {action}
      </div>
      <div className="part-list" ref={list} onFocus={({ currentTarget }) => markTabStop(currentTarget)}>
        <Link
          href={pathOf()}
          className="side-link"
          data-stop
          tabIndex={-1}
          aria-current={selected ? undefined : 'page'}
        >
          <ModelIcon aria-hidden /> <span className="truncate">{model.name}</span>
        </Link>
        {groups.map(({ kind, parts }) => {
          const isOpen = wanted !== '' || !toggled.has(kind);
          return (
            <div key={kind}>
              <div>
                <button
                  className="part-group"
                  data-stop
                  tabIndex={-1}
                  aria-expanded={isOpen}
                  onClick={() => toggle(kind)}
                >
                  {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
                  <span className="grow">{KINDS[kind].title}</span> {parts.length}
                </button>
              </div>
              {isOpen && <ul>{parts.map((part) => item({ kind, part } as AnyPart))}</ul>}
            </div>
          );
        })}
        {groups.length === 0 && <p className="muted">{wanted ? 'No part has such a name.' : 'It has no parts yet.'}</p>}
      </div>
    </nav>
  );
}

/** Tab comes to the list at the open part, and leaves it from wherever the focus is. */
function markTabStop(list: HTMLElement): void {
  const stop = ['[data-stop]:focus', '[aria-current]', '[data-stop]']
    .map((which) => list.querySelector(which))
    .find(Boolean)!;
  list.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
  stop.setAttribute('tabindex', '0');
}

function followArrows(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-stop]')];
  const index = stops.indexOf(event.target as HTMLElement);
  if (index < 0) return;
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
    event.preventDefault();
    stops[index + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
  } else if ((event.key === 'Home' || event.key === 'End') && index > 0) {
    event.preventDefault();
    stops.at(event.key === 'Home' ? 1 : -1)!.focus();
  } else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') {
    stops[index]
      .parentElement!.querySelector<HTMLElement>(`:scope > [aria-expanded=${event.key === 'ArrowLeft'}]`)
      ?.click();
  }
}
