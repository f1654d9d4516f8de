import './operations.css';
import {
  Activity,
  Boxes,
  CalendarClock,
  Database,
  FlaskConical,
  KeyRound,
  ListChecks,
  ScrollText,
  Server,
  Users,
} from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { ActivityPage } from './activity-page.js';
import { ConnectionsPage } from './connections-page.js';
import { InstancesPage } from './instances/instances-page.js';
import { JobsPage } from './jobs/jobs-page.js';
import { SchedulesPage } from './jobs/schedules-page.js';
import { LogPage } from './log/log-page.js';
import { ServersPage } from './servers-page.js';
import { SweepsPage } from './sweeps/sweeps-page.js';
import { TokensPage } from './users/tokens-page.js';
import { UsersPage } from './users/users-page.js';

const GROUPS = {
  Run: [
    { path: '/operations/instances', label: 'Instances', Icon: Boxes, Page: InstancesPage },
    { path: '/operations/jobs', label: 'Batch jobs', Icon: ListChecks, Page: JobsPage },
    { path: '/operations/schedules', label: 'Schedules', Icon: CalendarClock, Page: SchedulesPage },
    { path: '/operations/sweeps', label: 'Sweeps', Icon: FlaskConical, Page: SweepsPage },
  ],
  Monitor: [
    { path: '/operations/servers', label: 'Servers', Icon: Server, Page: ServersPage },
    { path: '/operations/activity', label: 'Activity', Icon: Activity, Page: ActivityPage },
    { path: '/operations/log', label: 'Log', Icon: ScrollText, Page: LogPage },
  ],
  Access: [
    { path: '/operations/users', label: 'Users', Icon: Users, Page: UsersPage },
    { path: '/operations/tokens', label: 'Tokens', Icon: KeyRound, Page: TokensPage },
    { path: '/operations/connections', label: 'Connections', Icon: Database, Page: ConnectionsPage },
  ],
};

export default function OperationsSection(): ReactNode {
  const [location] = useLocation();
  const current = Object.values(GROUPS)
    .flat()
    .find(({ path }) => path === location);
  if (!current) return <Redirect to={GROUPS.Run[0].path} replace />;
  return (
    <div className="side-layout">
      <nav className="side-bar" aria-label="Operations">
        {Object.entries(GROUPS).map(([title, pages]) => (
          <Fragment key={title}>
            <p>{title}</p>
            {pages.map(({ path, label, Icon }) => (
              <Link key={path} href={path} className="side-link" aria-current={path === location ? 'page' : undefined}>
                <Icon aria-hidden /> {label}
              </Link>
            ))}
          </Fragment>
        ))}
      </nav>
      <div className="side-content">
        <current.Page />
      </div>
    </div>
  );
}
