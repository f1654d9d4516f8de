import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { PartKind } from '#types';
import { None } from '../kit/index.js';
import { usePartPath } from './parts.js';

export function PartLink({ kind, name }: { kind: PartKind; name: string | undefined }): ReactNode {
  const pathOf = usePartPath();
  return name === undefined ? (
    <None />
  ) : (
    <Link href={pathOf({ kind, name })} className="name-link">
      {name}
    </Link>
  );
}

export function PartLinks({ kind, names }: { kind: PartKind; names: readonly string[] }): ReactNode {
  if (names.length === 0) return <None />;
  return names.map((name, index) => (
    <Fragment key={name}>
      {index > 0 && ', '}
      <PartLink kind={kind} name={name} />
    </Fragment>
  ));
}
