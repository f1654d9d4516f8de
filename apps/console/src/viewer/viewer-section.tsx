import './viewer.css';
import type { ReactNode } from 'react';
import { useRoute } from 'wouter';
import { Page } from '../kit/index.js';
import { InstanceTable } from '../operations/instances/instance-table.js';
import { Viewer, type Route } from './viewer.js';

export default function ViewerSection(): ReactNode {
  const [, route] = useRoute<Route>('/viewer/:instance/:tab?/:kind?/:name?');
  if (route) return <Viewer key={route.instance} {...route} instance={route.instance.toUpperCase()} />;
  return (
    <Page
      title="Model viewer"
      description="Look inside an instance: its parts, data, causes and effects, and speed. Opening one loads it."
    >
      <InstanceTable section="/viewer" />
    </Page>
  );
}
