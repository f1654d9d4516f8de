import { nodesOf, type Statement } from '#metadata';
import { isBinding } from '../model/dependencies.js';
import { axisOf, type Term } from '../terms/term.js';
import type { Reads } from './reads.js';
import type { TermContext } from './term-context.js';

/**
 * How contexts are passed among the functions that one call leads to. A coordinate along which they may move is a
 * parameter. Any other stays as the calling rule has it, where the functions can see it.
 */
export class CallContexts {
  readonly moved: Set<number> = new Set();
  /** GROUPBY also looks at the context from before the innermost scan. */
  private readonly passesOuter: boolean;

  constructor(
    private readonly reads: Reads,
    call: Statement & { kind: 'call' },
  ) {
    for (const node of nodesOf(call.callee.body, true)) {
      if (node.kind === 'atHome')
        for (const dimension of reads.graph.model.dimensions.keys()) this.moved.add(dimension);
      if (isBinding(node)) this.moved.add(node.dimension);
    }
    this.passesOuter = [...nodesOf(call, true)].some(({ kind }) => kind === 'inGroup');
  }

  /** The same for contexts that one function can serve. */
  kindOf(context: TermContext): string {
    return this.layersOf(context)
      .map((layer) => {
        const bound = inOrder(layer).map(([dimension, at]) =>
          this.moved.has(dimension) ? `axis ${axisOf(at).id}` : at.id,
        );
        return `${bound.join()} ${layer.dateDimension?.index}`;
      })
      .join(' in ');
  }

  passed(context: TermContext): Term[] {
    return this.layersOf(context).flatMap((layer) =>
      inOrder(layer).flatMap(([dimension, at]) => (this.moved.has(dimension) ? at : [])),
    );
  }

  /** What `resolve` makes in a context of the example's kind, within a `parameter` for each coordinate that is passed. */
  parameterized(example: TermContext, resolve: (entry: TermContext) => Term): Term {
    const { reads, moved } = this;
    const entry = this.layersOf(example).reduceRight<TermContext | null>((outer, layer) => {
      const bound = inOrder(layer).map(
        ([dimension, at]) => [dimension, moved.has(dimension) ? reads.newVariable(axisOf(at)) : at] as const,
      );
      return { coordinates: new Map(bound), dateDimension: layer.dateDimension, outer };
    }, null) as TermContext;
    return this.passed(entry).reduceRight(
      (inner, variable) => reads.graph.terms.make({ kind: 'parameter', variable }, [inner], inner.type),
      resolve(entry),
    );
  }

  private layersOf(context: TermContext): TermContext[] {
    return this.passesOuter && context.outer ? [context, context.outer] : [context];
  }
}

const inOrder = ({ coordinates }: TermContext): [number, Term][] => [...coordinates].sort(([a], [b]) => a - b);
