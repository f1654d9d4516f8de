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
  {
    path: '/viewer',
    label: 'Model viewer',
    administratorsOnly: true,
    Page: lazy(() => import('../viewer/viewer-section.js')),
  },
  {
    path: '/designer',
    label: 'Designer',
    administratorsOnly: true,
    Page: lazy(() => import('../designer/designer-section.js')),
  },
  {
    path: '/operations',
    label: 'Operations',
    administratorsOnly: true,
    Page: lazy(() => import('../operations/operations-section.js')),
  },
];
