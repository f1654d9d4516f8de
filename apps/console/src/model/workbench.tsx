import './model.css';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Badge, Empty, inWords, useTitle } from '../kit/index.js';
import { KINDS, ModelIcon, nounOf, useModel, type AnyPart } from './parts.js';

interface WorkbenchProps {
  section: { label: string; path: string };
  title: string;
  status: ReactNode;
  tabs: { label: string; path: string; current: boolean }[];
  actions: ReactNode;
  children: ReactNode;
}

/** The frame that the viewer and the designer share. */
export function Workbench({ section, title, status, tabs, actions, children }: WorkbenchProps): ReactNode {
  useTitle(`${title} · ${section.label}`);
  return (
    <div className="workbench">
      <div className="workbench-bar">
        <div className="row">
          <Link href={section.path} className="name-link nowrap">
            {section.label}
          </Link>
          <ChevronRight className="muted" aria-hidden />
          <h1 className="truncate">{title}</h1>
          {status}
        </div>
        <nav aria-label="Views">
          {tabs.map(({ label, path, current }) => (
            <Link key={label} href={path} aria-current={current ? 'page' : undefined}>
              {label}
            </Link>
          ))}
        </nav>
        <div className="row row-end">{actions}</div>
      </div>
      {children}
    </div>
  );
}

/** Without a part, the heading of the model. */
export function PartHeading({ found, children }: { found: AnyPart | undefined; children?: ReactNode }): ReactNode {
  const model = useModel();
  const Icon = found ? KINDS[found.kind].Icon : ModelIcon;
  return (
    <div className="row part-heading">
      <Icon aria-hidden />
      <h2 className="truncate">{(found?.part ?? model).name}</h2>
      <Badge>{inWords(found ? nounOf(found.kind) : 'model')}</Badge>
      <div className="row row-end grow">{children}</div>
    </div>
  );
}

export function NoSuchPart({ name }: { name: string | undefined }): ReactNode {
  return (
    <Empty title={`There is no part ${name ?? ''}`}>
      It may have been renamed or deleted. Choose another from the list.
    </Empty>
  );
}
