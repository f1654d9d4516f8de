import { createContext, use } from 'react';
import type { CellRef } from '../graphql/index.js';
import type { MenuEntry } from '../kit/index.js';
import type { SharedValue } from '../kit/shared-value.js';
import type { Draft } from './edits/draft.js';
import type { Collection, Instance } from './outline.js';
import type { View } from './view/view.js';
import type { GridCell } from './window/block.js';
import type { GridWindow } from './window/grid-window.js';
import type { Source } from './window/source.js';

export interface GridOptions {
  /** No entry. The view can still be rearranged. */
  readOnly?: boolean;
  /** No field can be moved between the axes. */
  fixedLayout?: boolean;
  hideSlicer?: boolean;
  /** Dimensions that are not shown while they are on the slicer. It is cosmetic, and keeps no data from anyone. */
  hiddenSlices?: string[];
  /** The same for cubes, while they are on the columns or the slicer. */
  invisibleCubes?: string[];
  /** No Preferences and no Download. */
  hideHeader?: boolean;
  hideNavigation?: boolean;
  /** The grid can fold into its toolbar. */
  collapsible?: boolean;
  startsFolded?: boolean;
  /** The most rows on screen at once. */
  visibleRows?: number;
  /** Says what the grid shows. */
  summary?: string;
  /** Nothing is read until the user asks for it. */
  noAutoSelect?: boolean;
  /** More entries for a cell's menu. */
  cellActions?(cell: CellRef): MenuEntry[];
}

/** A panel beside the grid. */
export type Tool = { kind: 'explain' | 'goalSeek'; cell: GridCell } | { kind: 'history'; cell?: GridCell };

export type GridDialog =
  | { kind: 'filter'; dimension: string }
  | { kind: 'measures' | 'upload' | 'edits' | 'compare' | 'preferences' | 'help' };

export interface Grid extends GridOptions {
  user: string;
  instance: Instance;
  collection: Collection;
  view: View;
  source: Source;
  window: GridWindow;
  draft: Draft;
  activeCell: SharedValue<GridCell | undefined>;
  setView(view: View): void;
  openTool(tool: Tool | null): void;
  openDialog(dialog: GridDialog): void;
}

export const GridContext = createContext<Grid | null>(null);

export function useGrid(): Grid {
  return use(GridContext)!;
}
