import './tools.css';
import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { IconButton } from '../../kit/index.js';
import { useGrid, type Tool } from '../grid-context.js';
import { Explanation } from './explanation.js';
import { GoalSeek } from './goal-seek.js';
import { History } from './history.js';

const TITLES = { explain: 'Explain', history: 'History', goalSeek: 'Goal seek' };

/** Beside the sheet, which stays in use. It takes the focus when it opens, and Escape gives that back. */
export function ToolPanel({ tool }: { tool: Tool }): ReactNode {
  const { openTool } = useGrid();
  const panel = useRef<HTMLElement>(null);
  useEffect(() => (panel.current!.querySelector('input') ?? panel.current!).focus(), [tool]);
  const close = (): void => {
    panel.current!.parentElement!.querySelector<HTMLElement>('[role=grid]')?.focus();
    openTool(null);
  };
  return (
    <aside
      ref={panel}
      className="tool"
      aria-label={TITLES[tool.kind]}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && close()}
    >
      <div className="tool-head">
        <h2 className="grow">{TITLES[tool.kind]}</h2>
        <IconButton label="Close the panel" icon={X} onClick={close} />
      </div>
      <div className="tool-body stack" key={tool.cell?.key} tabIndex={0} role="group" aria-label="Contents">
        {tool.kind === 'explain' && <Explanation cell={tool.cell} />}
        {tool.kind === 'history' && <History cell={tool.cell} />}
        {tool.kind === 'goalSeek' && <GoalSeek target={tool.cell} />}
      </div>
    </aside>
  );
}
