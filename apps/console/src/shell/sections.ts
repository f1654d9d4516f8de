import { lazy, type ComponentType } from 'react';

export interface Section {
  /** It gets every path under this one, and routes among them itself. */
  path: string;
  label: string;
  administratorsOnly: boolean;
  Page: ComponentType;
}

/** The top bar, in order. Each section's code is fetched when it is first opened. */
export const SECTIONS: Section[] = [
  { path: '/plans', label: 'Plans', administratorsOnly: false, Page: lazy(() => import('../plans/plans-section.js')) },
];
