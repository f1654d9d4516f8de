import '@xyflow/react/dist/style.css';
import dagre from '@dagrejs/dagre';
import {
  Background,
  BaseEdge,
  Controls,
  Handle,
  MarkerType,
  Position,
  ReactFlow,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
  type ReactFlowInstance,
} from '@xyflow/react';
import { useMemo, useRef, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { BoundModel } from '#metadata';
import { usePartPath } from '../../model/parts.js';
import { linksOf, type Relation } from './relations.js';

type CubeNode = Node<{ kind: string; isSubject: boolean; relation: Relation }, 'cube'>;

type Point = { x: number; y: number };
type RoutedEdge = Edge<{ via: Point[]; isForward: boolean }, 'routed'>;

const HEIGHT = 44;
const LINE = '#7d89a3';
const LETTER_PX = 8.4;
const NODE_TYPES = { cube: Cube };
const EDGE_TYPES = { routed: Route };
const FIT = { maxZoom: 1, padding: { x: '52px', y: '16px' } } as const;
const STEP_PX = 80;
const PANS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: STEP_PX, y: 0 },
  ArrowRight: { x: -STEP_PX, y: 0 },
  ArrowUp: { x: 0, y: STEP_PX },
  ArrowDown: { x: 0, y: -STEP_PX },
};

interface AuditGraphProps {
  bound: BoundModel;
  subjects: string[];
  related: string[];
  relation: Relation;
}

/** Causes stand to the left of their effects. The arrow keys pan, as does a Tab to a cube that is out of view. */
export function AuditGraph({ bound, subjects, related, relation }: AuditGraphProps): ReactNode {
  const { nodes, edges } = useMemo(
    () => layOut({ bound, subjects, related, relation }),
    [bound, subjects, related, relation],
  );
  const flow = useRef<ReactFlowInstance<CubeNode, RoutedEdge>>(null);
  const pan = (by: Point): void => {
    const { x, y, zoom } = flow.current!.getViewport();
    void flow.current!.setViewport({ x: x + by.x, y: y + by.y, zoom });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = PANS[event.key];
    if (!by || event.altKey) return;
    event.preventDefault();
    pan(by);
  };
  const onFocus = ({ target, currentTarget }: FocusEvent): void => {
    if (!target.matches('.audit-node:focus-visible')) return;
    // The browser has scrolled to it, which the graph knows nothing of.
    for (const box of [currentTarget, ...currentTarget.querySelectorAll('.react-flow')]) box.scrollTo(0, 0);
    const [cube, frame] = [target, currentTarget].map((element) => element.getBoundingClientRect());
    const shift = (start: 'left' | 'top', end: 'right' | 'bottom'): number =>
      cube[start] >= frame[start] && cube[end] <= frame[end]
        ? 0
        : (frame[start] + frame[end] - cube[start] - cube[end]) / 2;
    pan({ x: shift('left', 'right'), y: shift('top', 'bottom') });
    currentTarget.scrollIntoView({ block: 'nearest' });
  };
  return (
    <div className="audit-graph" {...{ onKeyDown, onFocus }}>
      <ReactFlow
        {...{ nodes, edges }}
        onInit={(instance) => (flow.current = instance)}
        aria-label="Graph of causes and effects"
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        fitView
        fitViewOptions={FIT}
        minZoom={0.1}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        zoomOnScroll={false}
        preventScrolling={false}
      >
        <Background />
        <Controls position="top-right" showInteractive={false} fitViewOptions={FIT} />
      </ReactFlow>
    </div>
  );
}

function Cube({ id, data: { kind, isSubject, relation } }: NodeProps<CubeNode>): ReactNode {
  const path = usePartPath()({ kind: 'cube', name: id });
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Link
        href={`${path}?${new URLSearchParams({ relation })}`}
        className="audit-node nopan"
        data-kind={kind}
        data-subject={isSubject || undefined}
      >
        <strong>{id}</strong> <span>{kind}</span>
      </Link>
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
}

/** It follows the layout's own route: a straight line could pass behind a cube, and seem to come from it. */
function Route({ data, sourceX, sourceY, targetX, targetY, markerEnd, style }: EdgeProps<RoutedEdge>): ReactNode {
  const { via, isForward } = data!;
  const [first, ...rest] = isForward
    ? [{ x: sourceX, y: sourceY }, ...via.slice(1, -1), { x: targetX, y: targetY }]
    : via;
  // Each inner point pulls a curve that ends half-way to the next one.
  const curves = rest.slice(0, -1).map(({ x, y }, index) => {
    const next = rest[index + 1];
    return index === rest.length - 2
      ? `Q${x},${y} ${next.x},${next.y}`
      : `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return <BaseEdge path={`M${first.x},${first.y} ${curves.join(' ')}`} markerEnd={markerEnd} style={style} />;
}

function layOut({ bound, subjects, related, relation }: AuditGraphProps): { nodes: CubeNode[]; edges: RoutedEdge[] } {
  const cubes = bound.cubes.filter(({ name }) => subjects.includes(name) || related.includes(name));
  const all = linksOf(bound, subjects, related, relation);
  const links = all.filter(({ cause, effect }) => cause !== effect);
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 8, ranksep: 64 });
  for (const { name } of cubes)
    graph.setNode(name, { width: Math.max(124, name.length * LETTER_PX + 24), height: HEIGHT });
  for (const { cause, effect } of links) graph.setEdge(cause, effect, {});
  dagre.layout(graph);
  return {
    nodes: cubes.map(({ name, rule, virtual }) => {
      const { x, y, width } = graph.node(name) as { x: number; y: number; width: number };
      const readsItself = all.some(({ cause, effect }) => cause === name && effect === name);
      const kind = readsItself ? 'Reads itself' : !rule ? 'Input' : virtual ? 'Virtual' : 'Calculated';
      const position = { x: x - width / 2, y: y - HEIGHT / 2 };
      return {
        id: name,
        type: 'cube',
        position,
        width,
        height: HEIGHT,
        data: { kind, relation, isSubject: subjects.includes(name) },
      };
    }),
    edges: links.map(({ cause, effect, direct }) => ({
      id: `${cause} ${effect}`,
      source: cause,
      target: effect,
      type: 'routed',
      data: { via: graph.edge(cause, effect).points as Point[], isForward: graph.node(cause).x < graph.node(effect).x },
      markerEnd: { type: MarkerType.ArrowClosed, width: 20, height: 20, color: LINE },
      style: { stroke: LINE, strokeDasharray: direct ? undefined : 4 },
    })),
  };
}
