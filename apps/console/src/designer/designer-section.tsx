import './designer.css';
import type { ReactNode } from 'react';
import { useRoute } from 'wouter';
import { Loaded } from '../kit/index.js';
import { useDefinition } from '../model/definition.js';
import { Designer, type Route } from './designer.js';
import { ModelsPage } from './models-page.js';

export default function DesignerSection(): ReactNode {
  const [, route] = useRoute<Route>('/designer/:type/:tab?/:kind?/:name?');
  return route ? <OpenModel key={route.type} {...route} /> : <ModelsPage />;
}

function OpenModel(route: Route): ReactNode {
  return <Loaded query={useDefinition(route.type)}>{(newest) => <Designer {...route} newest={newest} />}</Loaded>;
}
