import { useQuery } from '@tanstack/react-query';
import { BarChart, LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TooltipComponent } from 'echarts/components';
import { init, use as install, type EChartsCoreOption, type EChartsType } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { Button, Empty, Loaded } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { FOLLOWS_CELLS } from '../outline.js';
import { NOTATION } from '../values/notation.js';
import { isPercent, showValue } from '../values/show-value.js';
import type { View } from '../view/view.js';
import type { Block } from '../window/block.js';
import { readRange } from '../window/read-block.js';
import type { Source } from '../window/source.js';
import { chartData, MOST_LINES, type ChartData } from './chart-data.js';

install([BarChart, LineChart, GridComponent, LegendComponent, TooltipComponent, SVGRenderer]);

type Kind = NonNullable<View['chart']>;

const KINDS: Record<Kind, string> = { bar: 'Bars', stacked: 'Stacked', line: 'Lines' };
/** With more categories, only some are named, at even steps. */
const MOST_ALL_NAMED = 12;
const COLOURS = [
  '#2f62d9',
  '#1fa48a',
  '#f0a020',
  '#8b5cd6',
  '#e0605a',
  '#3bb0e0',
  '#6b7a99',
  '#c9569b',
  '#7fae3a',
  '#a8763e',
];

export default function Chart({ source }: { source: Source }): ReactNode {
  const { view, setView } = useGrid();
  const query = useQuery({
    queryKey: ['chart', source],
    queryFn: (): Promise<Block> => readRange(source, { top: 0, left: 0, bottom: MOST_LINES, right: MOST_LINES }),
    meta: FOLLOWS_CELLS,
    placeholderData: (last) => last,
  });
  const data = useMemo(() => query.data && chartData(query.data, view.labels), [query.data, view.labels]);
  return (
    <section className="grid-chart" aria-label="Chart">
      <div className="row">
        <p className="grow muted">{data?.isCut && 'The chart shows only the first rows and columns of this view.'}</p>
        {Object.entries(KINDS).map(([kind, label]) => (
          <Button
            key={kind}
            variant="ghost"
            aria-pressed={view.chart === kind}
            onClick={() => setView({ ...view, chart: kind as Kind })}
          >
            {label}
          </Button>
        ))}
      </div>
      <Loaded query={query}>
        {() =>
          data?.series.length ? (
            <Drawing data={data} kind={view.chart!} />
          ) : (
            <Empty title="This view has no numbers to chart" />
          )
        }
      </Loaded>
    </section>
  );
}

function Drawing({ data, kind }: { data: ChartData; kind: Kind }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>(null);
  useEffect(() => {
    const made = (chart.current = init(element.current, null, { renderer: 'svg' }));
    const observer = new ResizeObserver(() => made.resize());
    observer.observe(element.current!);
    return () => {
      observer.disconnect();
      made.dispose();
    };
  }, []);
  useEffect(() => chart.current!.setOption(optionsOf(data, kind), true), [data, kind]);
  return (
    <div
      ref={element}
      className="grid-chart-canvas"
      role="img"
      aria-label={`Chart of ${data.series.map(({ name }) => name).join(', ')}`}
    />
  );
}

/**
 * ECharts caches the widths of texts in a plain object, and for `__proto__` would write to the prototype of every object.
 * Behind a space of no width, neither a name nor any cut-off part of it is such a key.
 */
function asLabel(name: string): string {
  return `\u200B${name.replace(/\s+/g, ' ')}`;
}

/** Percentages beside amounts are lines, on an axis of their own. */
function optionsOf({ categories, series }: ChartData, kind: Kind): EChartsCoreOption {
  const percentages = series.filter(({ format }) => isPercent(format));
  const isMixed = percentages.length > 0 && percentages.length < series.length;
  const axis = (style: 'decimal' | 'percent'): object => {
    const numbers = new Intl.NumberFormat(NOTATION.locale, { style, notation: 'compact', maximumSignificantDigits: 3 });
    return {
      type: 'value',
      alignTicks: true,
      axisLabel: { formatter: numbers.format },
      splitLine: { lineStyle: { color: '#e9ecf2' } },
    };
  };
  return {
    color: COLOURS,
    animation: false,
    textStyle: { fontFamily: 'Inter, system-ui, sans-serif' },
    grid: { left: 64, right: isMixed ? 56 : 24, top: 12, bottom: 56 },
    legend: { type: 'scroll', bottom: 6, itemWidth: 14, itemHeight: 10 },
    // Drawn, not HTML: the names of members are users' text.
    tooltip: { trigger: 'axis', renderMode: 'richText', confine: true },
    xAxis: {
      type: 'category',
      data: categories.map(asLabel),
      axisLine: { lineStyle: { color: '#c5ccda' } },
      axisLabel: {
        color: '#566077',
        width: 140,
        overflow: 'truncate',
        hideOverlap: true,
        interval: categories.length > MOST_ALL_NAMED ? 'auto' : 0,
      },
    },
    yAxis: isMixed ? [axis('decimal'), axis('percent')] : axis(percentages.length > 0 ? 'percent' : 'decimal'),
    series: series.map(({ name, format, values }) => {
      const isAside = isMixed && isPercent(format);
      return {
        name: asLabel(name),
        data: values,
        type: kind === 'line' || isAside ? 'line' : 'bar',
        yAxisIndex: isAside ? 1 : 0,
        stack: kind === 'stacked' && !isAside ? 'all' : undefined,
        barMaxWidth: 44,
        tooltip: { valueFormatter: (value?: number) => showValue(value ?? null, format) },
      };
    }),
  };
}
