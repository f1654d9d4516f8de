import './plans.css';
import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { PlanList } from './plan-list.js';
import { PlanPage } from './plan-page.js';

export default function PlansSection(): ReactNode {
  return (
    <Switch>
      <Route path="/plans/:instance/:grid?">
        {({ instance, grid }) => (
          <PlanPage
            key={instance}
            id={instance.toUpperCase()}
            gridName={grid && decodeURIComponent(grid).toUpperCase()}
          />
        )}
      </Route>
      <Route component={PlanList} />
    </Switch>
  );
}
