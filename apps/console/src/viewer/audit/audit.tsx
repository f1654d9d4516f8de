import { Eye } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import type { BoundModel } from '#metadata';
import type { Address, CellRef } from '../../graphql/index.js';
import { Button, CheckList, counted, Empty, Notice, SelectField, Table } from '../../kit/index.js';
import { PartLink } from '../../model/part-link.js';
import { RuleText } from '../../rules/rule-text.js';
import { DataGrid } from '../data-grid.js';
import { AuditGraph } from './audit-graph.js';
import { RELATIONS, type Relation } from './relations.js';

const CHOICES = Object.keys(RELATIONS) as Relation[];
const MOST_DRAWN = 150;

interface AuditProps {
  instance: string;
  bound: BoundModel;
  /** Those that may be the subject. */
  cubes: string[];
  /** That of the main grid. */
  slice: Address;
  onInspect(cell: CellRef): void;
}

export default function Audit({ instance, bound, cubes, slice, onInspect }: AuditProps): ReactNode {
  const [search, setSearch] = useSearchParams();
  const relation = CHOICES.find((choice) => choice === search.get('relation')) ?? 'All causes';
  const [subjects, setSubjects] = useState(cubes);
  const [showsData, setShowsData] = useState(false);
  const card = useRef<HTMLElement>(null);
  // The grid comes after the graph and the list, which fill the window.
  useEffect(() => {
    if (showsData) card.current!.nextElementSibling?.scrollIntoView({ block: 'nearest' });
  }, [showsData]);
  const related = useMemo(() => RELATIONS[relation](bound, subjects), [relation, bound, subjects]);
  return (
    <>
      <section className="card stack" aria-label="Audit" ref={card}>
        {cubes.length > 1 && (
          <CheckList label="Cubes to audit" options={cubes} value={subjects} onChange={setSubjects} />
        )}
        <div className="filters">
          <SelectField
            label="Relation"
            value={relation}
            options={CHOICES}
            onChange={(choice) => setSearch({ relation: choice }, { replace: true })}
          />
          <Button
            icon={Eye}
            aria-pressed={showsData}
            disabled={related.length === 0}
            onClick={() => setShowsData(!showsData)}
          >
            View their data
          </Button>
          <p className="grow number muted" role="status">
            {counted(related.length, 'cube')}
          </p>
        </div>
        {related.length === 0 ? (
          <Empty title="No cube stands in this relation">Choose another relation, or another cube.</Empty>
        ) : (
          <>
            {related.length > MOST_DRAWN ? (
              <Notice>The graph is drawn for up to {MOST_DRAWN} cubes. Choose a direct relation to see it.</Notice>
            ) : (
              <AuditGraph key={`${relation} ${subjects.join()}`} {...{ bound, subjects, related, relation }} />
            )}
            <Table
              label="Related cubes"
              rows={bound.cubes.filter(({ name }) => related.includes(name))}
              rowKey={({ name }) => name}
              columns={[
                { header: 'Cube', cell: ({ name }) => <PartLink kind="cube" name={name} /> },
                {
                  header: 'Rule',
                  cell: ({ rule, definition }) =>
                    rule ? <RuleText inline rule={definition.rule!} /> : <span className="muted">Input</span>,
                },
              ]}
            />
          </>
        )}
      </section>
      {showsData && related.length > 0 && (
        <DataGrid
          key={JSON.stringify(slice)}
          readOnly
          instance={instance}
          of={related}
          initialSlice={slice}
          onInspect={onInspect}
        />
      )}
    </>
  );
}
