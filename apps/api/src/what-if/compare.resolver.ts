import { Args, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Reads, Session, Who } from '#service';
import { CubewrightError } from '#types';
import { type Ask, compareViews } from './compare-views.js';
import { CompareArgs, Comparison } from './compare.model.js';

@Resolver()
export class CompareResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(Comparison, 'A view, as for `grid`, of two instances of one type. It needs read access to both.')
  @Allow('READ')
  async compare(@Who() session: Session, @Args() { instance, other, ...view }: CompareArgs): Promise<Comparison> {
    const { store, instances, settings } = this.dispatcher;
    session.require('READ', other);
    const [a, b] = await Promise.all([store.instances.get(instance), store.instances.get(other)]);
    if (a.type !== b.type) {
      const message = `${a.id} is of type ${a.type} and ${b.id} of type ${b.type}; compare two instances of one type`;
      throw new CubewrightError('INVALID_ARGUMENT', message);
    }
    const asking =
      (id: string): Ask =>
      (kind, request) =>
        instances.read(id, kind, request, session.caller(id));
    return compareViews([asking(a.id), asking(b.id)], view, settings.requestCells);
  }
}
