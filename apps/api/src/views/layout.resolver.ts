import { Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Arg, Changes, InstanceArg, JsonObjectScalar, MaybeArg, Reads, Session, Who } from '#service';

const GridArg = (): ParameterDecorator => Arg('grid', String, "The grid's name: letters, digits and # $ @ _.");

@Resolver()
export class LayoutResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(JsonObjectScalar, "The caller's own layout of a grid, or null.", { nullable: true })
  @Allow('READ')
  async layout(
    @Who() { user }: Session,
    @InstanceArg() instance: string,
    @GridArg() grid: string,
  ): Promise<object | null> {
    return this.dispatcher.store.grids.layout(user, await this.typeOf(instance), grid);
  }

  @Changes(
    Boolean,
    "Keeps the caller's own layout of a grid, for all instances of the type. Returns whether one is now kept.",
  )
  @Allow('READ')
  async saveLayout(
    @Who() { user }: Session,
    @InstanceArg() instance: string,
    @GridArg() grid: string,
    @MaybeArg('layout', JsonObjectScalar, 'In any form that the client likes. Null forgets it.') layout?: object | null,
  ): Promise<boolean> {
    await this.dispatcher.store.grids.saveLayout(user, await this.typeOf(instance), grid, layout ?? null);
    return Boolean(layout);
  }

  private async typeOf(instance: string): Promise<string> {
    return (await this.dispatcher.store.instances.get(instance)).type;
  }
}
