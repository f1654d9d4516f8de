import { ChevronLeft, LayoutGrid, PencilLine, Table2 } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { hasCode, request, useGraphql, useLoadingRule } from '../graphql/index.js';
import { NotLoaded, useOutline, type Instance } from '../grid/index.js';
import { Empty, Loaded } from '../kit/index.js';
import { GridPage } from './grid-page.js';
import { DEFINITIONS, namedGrids, pathOf, takesInput, type NamedGrid } from './named-grids.js';

export function PlanPage({ id, gridName }: { id: string; gridName: string | undefined }): ReactNode {
  useLoadingRule(
    id,
    useCallback(() => loadsByItself(id, gridName), [id, gridName]),
  );
  const outline = useOutline(id);
  const definitions = useGraphql(DEFINITIONS, { instance: id });
  if (!outline.data && hasCode(outline.error, 'NOT_LOADED')) return <NotLoaded instance={id} />;
  return (
    <Loaded query={outline} label={`Loading ${id}…`}>
      {({ instance, collections }) => (
        <Loaded query={definitions}>
          {({ gridDefinitions }) => (
            <Plan instance={instance} grids={namedGrids(collections, gridDefinitions)} gridName={gridName} />
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

/** Without a name, the first shared grid decides, as it is the one that opens. */
async function loadsByItself(instance: string, gridName: string | undefined): Promise<boolean> {
  const { gridDefinitions } = await request(DEFINITIONS, { instance });
  return !gridDefinitions.find(({ name }) => name === (gridName ?? name))?.options.noAutoLoad;
}

function Plan({
  instance,
  grids,
  gridName,
}: {
  instance: Instance;
  grids: NamedGrid[];
  gridName: string | undefined;
}): ReactNode {
  if (grids.length === 0)
    return <Empty title="This plan has no grids">Its model has no collection that you may use.</Empty>;
  if (gridName === undefined) return <Redirect to={pathOf(instance.id, mainGrid(grids).name)} replace />;
  const current = grids.find(({ name }) => name === gridName);
  const groups = [
    { title: 'Shared grids', Icon: LayoutGrid, members: grids.filter(({ isDefined }) => isDefined) },
    { title: 'Inputs', Icon: PencilLine, members: grids.filter((grid) => !grid.isDefined && takesInput(grid)) },
    { title: 'Reports', Icon: Table2, members: grids.filter((grid) => !grid.isDefined && !takesInput(grid)) },
  ];
  return (
    <div className="plan">
      <nav className="plan-grids" aria-label="Grids">
        <Link href="/plans" className="plan-name" title={`From ${instance.id} back to all plans`}>
          <ChevronLeft aria-hidden /> <span className="truncate">{instance.id}</span>
        </Link>
        {groups.map(
          ({ title, Icon, members }) =>
            members.length > 0 && (
              <div key={title} role="group" aria-label={title}>
                <p className="plan-group">{title}</p>
                {members.map((grid) => (
                  <Link
                    key={grid.name}
                    href={pathOf(instance.id, grid.name)}
                    className={grid.isDefined ? 'plan-grid' : 'plan-grid plan-collection'}
                    title={grid.title}
                    aria-current={grid === current ? 'page' : undefined}
                  >
                    <Icon aria-hidden /> <span className="truncate">{grid.title}</span>
                  </Link>
                ))}
              </div>
            ),
        )}
      </nav>
      {current ? (
        <GridPage key={current.name} instance={instance} grid={current} grids={grids} />
      ) : (
        <Empty title={`This plan has no grid ${gridName}`}>Choose one from the list.</Empty>
      )}
    </div>
  );
}

/** The first shared grid, or else the largest that takes input, which is where the planning is likely to be done. */
function mainGrid(grids: NamedGrid[]): NamedGrid {
  const size = (grid: NamedGrid): number =>
    takesInput(grid) ? grid.collection.dimensions.length * grid.collection.cubes.length : 0;
  return grids[0].isDefined ? grids[0] : grids.reduce((best, grid) => (size(grid) > size(best) ? grid : best));
}
