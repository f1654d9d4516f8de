import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, CircleHelp, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton, showNumber } from '../../kit/index.js';
import type { SheetState } from '../sheet/use-sheet.js';
import { rowsPerPage, turnedTo } from '../view/paging.js';

export function NavigationBar({ sheet: { grid, page, origin, turnTo } }: { sheet: SheetState }): ReactNode {
  const { view } = grid;
  // A button that leads nowhere stays focusable, so that the keyboard keeps its place.
  const button = (label: string, icon: LucideIcon, number: number): ReactNode => {
    const isPossible = number >= 1 && number <= page.count && number !== page.number;
    return (
      <IconButton label={label} icon={icon} aria-disabled={!isPossible} onClick={() => isPossible && turnTo(number)} />
    );
  };
  return (
    <nav className="navigation-bar" aria-label="Pages">
      {!view.viewAll && (
        <>
          {button('First page', ChevronFirst, 1)}
          {button('Previous page', ChevronLeft, page.number - 1)}
          <PageNumber {...page} onTurn={turnTo} />
          {button('Next page', ChevronRight, page.number + 1)}
          {button('Last page', ChevronLast, page.count)}
        </>
      )}
      <Button variant="ghost" onClick={() => grid.setView(turnedTo({ ...view, viewAll: !view.viewAll }, origin.row))}>
        {view.viewAll ? `View ${showNumber(rowsPerPage(view))} at a time` : 'View all'}
      </Button>
      {!grid.fixedLayout && (
        <IconButton label="Help on drag and drop" icon={CircleHelp} onClick={() => grid.openDialog({ kind: 'help' })} />
      )}
    </nav>
  );
}

function PageNumber(props: { number: number; count: number; onTurn(number: number): void }): ReactNode {
  const { number, count, onTurn } = props;
  const [typed, setTyped] = useState<string>();
  const turn = (): void => {
    if (typed) onTurn(Number(typed));
    setTyped(undefined);
  };
  return (
    <label>
      Page
      <input
        className="input"
        inputMode="numeric"
        style={{ width: `calc(${Math.max(2, String(count).length)}ch + 12px)` }}
        value={typed ?? number}
        onChange={({ target }) => setTyped(target.value.replace(/\D/g, ''))}
        onFocus={({ target }) => target.select()}
        onBlur={turn}
        onKeyDown={({ key }) => (key === 'Enter' ? turn() : key === 'Escape' && setTyped(undefined))}
      />
      of {showNumber(count)}
    </label>
  );
}
