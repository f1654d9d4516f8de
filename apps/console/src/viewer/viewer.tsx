import { PencilRuler, RefreshCw } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction, useGraphql } from '../graphql/index.js';
import { Badge, Button, ErrorState, inWords, Loading, Notice } from '../kit/index.js';
import { checkModel } from '../model/check-model.js';
import { TYPES } from '../model/definition.js';
import { useLoadedDefinition, type LoadedDefinition } from '../model/loaded-definition.js';
import { PartBrowser } from '../model/part-browser.js';
import { lookUp, ModelContext, pathOfPart } from '../model/parts.js';
import { NoSuchPart, Workbench } from '../model/workbench.js';
import { reload } from '../operations/instances/life-cycle.js';
import { ReloadFailure } from '../operations/instances/reload-failure.js';
import { FenceCard } from '../operations/log/fence-card.js';
import { LogEntries } from '../operations/log/log-entries.js';
import { PartPage } from './part-page.js';
import { ProfilePage } from './profile-page.js';

const TABS = ['properties', 'debugging', 'profile', 'log'] as const;
const NEWEST_POLL = { refetchInterval: 10_000 };

export type Route = { instance: string; tab?: string; kind?: string; name?: string };

export function Viewer(route: Route): ReactNode {
  const query = useLoadedDefinition(route.instance);
  if (query.data) return <LoadedViewer {...route} loaded={query.data} />;
  if (!query.isError) return <Loading label={`Loading ${route.instance}…`} />;
  const log = (
    <Link href={`/operations/log?instance=${encodeURIComponent(route.instance)}`} className="button">
      See its log
    </Link>
  );
  return <ErrorState error={query.error} onRetry={() => void query.refetch()} action={log} />;
}

function LoadedViewer({
  instance,
  kind,
  name,
  loaded: { type, version, model },
  ...route
}: Route & { loaded: LoadedDefinition }): ReactNode {
  const tab = TABS.find((other) => other === route.tab) ?? TABS[0];
  const hasParts = tab === 'properties' || tab === 'debugging';
  const base = `/viewer/${instance}/${hasParts ? tab : TABS[0]}`;
  const context = useMemo(() => ({ model, base }), [model, base]);
  const { bound } = useMemo(() => checkModel(model), [model]);
  const found = kind === undefined ? undefined : lookUp(model, kind, name);
  const partPath = pathOfPart(found);
  const newest =
    useGraphql(TYPES, {}, NEWEST_POLL).data?.types.find((other) => other.name === type)?.version ?? version;
  const { run, done } = reload(instance);
  const reloading = useAction(run, { done, quiet: true });

  return (
    <ModelContext value={context}>
      <Workbench
        section={{ label: 'Model viewer', path: '/viewer' }}
        title={instance}
        status={<Badge tone={newest > version ? 'warning' : 'neutral'}>Version {version}</Badge>}
        tabs={TABS.map((other) => ({
          label: inWords(other),
          path: `/viewer/${instance}/${other}${partPath}`,
          current: other === tab,
        }))}
        actions={
          <>
            <Link href={`/designer/${type}/parts${partPath}`} className="button button-ghost">
              <PencilRuler aria-hidden /> Edit in the designer
            </Link>
            <Button
              variant={newest > version ? 'primary' : 'plain'}
              icon={RefreshCw}
              busy={reloading.isPending}
              onClick={() => reloading.mutate()}
            >
              Reload model
            </Button>
          </>
        }
      >
        {newest > version && (
          <Notice tone="warning">
            This instance runs version {version} of {type}, and version {newest} has been saved. Reload the model to use
            it.
          </Notice>
        )}
        <ReloadFailure error={reloading.error} type={type} />
        <div className="side-layout">
          {hasParts && <PartBrowser selected={found} />}
          <div className="side-content" key={`${version}${partPath}`}>
            <div className="workbench-page">
              {tab === 'profile' && <ProfilePage instance={instance} />}
              {tab === 'log' && (
                <>
                  <FenceCard instance={instance} />
                  <LogEntries instance={instance} />
                </>
              )}
              {hasParts &&
                (kind !== undefined && !found ? (
                  <NoSuchPart name={name} />
                ) : (
                  <PartPage {...{ instance, found, bound }} audits={tab === 'debugging'} />
                ))}
            </div>
          </div>
        </div>
      </Workbench>
    </ModelContext>
  );
}
