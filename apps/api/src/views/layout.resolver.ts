import { ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, InstanceArg, JsonObjectScalar, MaybeArg, Reads, Session, Who } from '#service';
import { CubewrightError } from '#types';

@ObjectType({ description: 'A named grid, shared by all instances of a type.' })
class GridDefinition {
  @Always(String, 'In upper case.') name!: string;
  @Always(String, 'The collection that it shows.') collection!: string;
  @Always(JsonObjectScalar, 'Its title, first layout and options, in the form that the client gave.') settings!: object;
}

const GridArg = (name: string): ParameterDecorator =>
  Arg(name, String, "The grid's name: letters, digits and # $ @ _.");
const TypeArg = (): ParameterDecorator => Arg('type', String, 'The analytic type.');

@Resolver()
export class LayoutResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(
    [GridDefinition],
    "The named grids of an instance's type, over collections that the caller may use. Until the instance is loaded, a planner gets every grid, with only the settings that are true or false.",
  )
  @Allow('READ')
  async gridDefinitions(@Who() session: Session, @InstanceArg() instance: string): Promise<GridDefinition[]> {
    const grids = await this.dispatcher.store.grids.definitions(await this.typeOf(instance));
    if (session.administrator) return grids;
    try {
      const usable = await this.dispatcher.instances.read(instance, 'collections', {}, session.caller(instance));
      return grids.filter(({ collection }) => usable.some(({ name }) => name === collection));
    } catch (error) {
      if (!(error instanceof CubewrightError && error.code === 'NOT_LOADED')) throw error;
      // A client needs a grid's switches to know whether to load. The rest may name what the caller must not see.
      return grids.map(({ settings, ...grid }) => ({
        ...grid,
        settings: Object.fromEntries(Object.entries(settings).filter(([, value]) => typeof value === 'boolean')),
      }));
    }
  }

  @Changes(GridDefinition, 'Stores a named grid, in place of any with that name.')
  @Allow('administrator')
  async saveGridDefinition(
    @TypeArg() type: string,
    @GridArg('name') name: string,
    @Arg('collection', String, 'The collection that it shows.') collection: string,
    @Arg('settings', JsonObjectScalar, 'Everyone who may use the collection can read them.') settings: object,
  ): Promise<GridDefinition> {
    const { definitions, grids } = this.dispatcher.store;
    return grids.define({ type: (await definitions.get(type)).type, name, collection, settings });
  }

  @Changes(String, 'Removes a named grid, and returns its name.')
  @Allow('administrator')
  async deleteGridDefinition(@TypeArg() type: string, @GridArg('name') name: string): Promise<string> {
    const { definitions, grids } = this.dispatcher.store;
    await grids.deleteDefinition((await definitions.get(type)).type, name);
    return name.toUpperCase();
  }

  @Reads(JsonObjectScalar, "The caller's own layout of a grid, or null.", { nullable: true })
  @Allow('READ')
  async layout(
    @Who() { user }: Session,
    @InstanceArg() instance: string,
    @GridArg('grid') grid: string,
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
    @GridArg('grid') grid: string,
    @MaybeArg('layout', JsonObjectScalar, 'In any form that the client likes. Null forgets it.') layout?: object | null,
  ): Promise<boolean> {
    await this.dispatcher.store.grids.saveLayout(user, await this.typeOf(instance), grid, layout ?? null);
    return Boolean(layout);
  }

  private async typeOf(instance: string): Promise<string> {
    return (await this.dispatcher.store.instances.get(instance)).type;
  }
}
