import type { ReactNode } from 'react';
import { PART_KINDS, type BoundModel } from '#metadata';
import { Properties } from '../../kit/index.js';
import { PartLinks } from '../../model/part-link.js';
import { KINDS, ORGANIZED, useModel, type AnyPart } from '../../model/parts.js';
import { RuleText } from '../../rules/rule-text.js';
import { CollectionPanel } from './collection-panel.js';
import { CubePanel } from './cube-panel.js';
import { DimensionPanel } from './dimension-panel.js';
import { ModelPanel } from './model-panel.js';
import { RecordPanel, TreePanel } from './source-panels.js';

interface PartPanelProps {
  instance: string;
  found: AnyPart | undefined;
  bound: BoundModel | undefined;
}

export function PartPanel(props: PartPanelProps): ReactNode {
  const model = useModel();
  const { description, note } = props.found?.part ?? model;
  return (
    <section className="card stack" aria-label="Properties">
      {description && <p className="prose">{description}</p>}
      <Settings {...props} />
      {note && <Properties items={[['Notes', note]]} />}
    </section>
  );
}

function Settings({ instance, found, bound }: PartPanelProps): ReactNode {
  switch (found?.kind) {
    case undefined:
      return <ModelPanel bound={bound} />;
    case 'collection':
      return <CollectionPanel collection={found.part} />;
    case 'cube':
      return <CubePanel cube={found.part} />;
    case 'dimension':
      return <DimensionPanel instance={instance} dimension={found.part} />;
    case 'function':
      return found.part.rule.trim() ? <RuleText rule={found.part.rule} /> : <Properties items={[['Rule', null]]} />;
    case 'explicitSet':
      return <Properties items={[['Dimensions', <PartLinks kind="dimension" names={found.part.dimensions} />]]} />;
    case 'organizer':
      return (
        <Properties
          items={ORGANIZED.map((kind) => [
            KINDS[kind].title,
            <PartLinks kind={kind} names={found.part[PART_KINDS[kind].section]} />,
          ])}
        />
      );
    case 'record':
      return <RecordPanel record={found.part} />;
    case 'tree':
      return <TreePanel tree={found.part} />;
  }
}
