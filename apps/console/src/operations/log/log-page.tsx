import type { ReactNode } from 'react';
import { Page } from '../../kit/index.js';
import { FenceCard } from './fence-card.js';
import { LogEntries } from './log-entries.js';

export function LogPage(): ReactNode {
  return (
    <Page title="Log" description="What the workers and services have written, newest first.">
      <FenceCard />
      <LogEntries />
    </Page>
  );
}
