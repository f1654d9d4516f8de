import { ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, InstanceArg, JsonObjectScalar, MaybeArg, Reads, Session, Who } from '#service';
import { CubewrightError, nearestName } from '#types';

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
    "The named grids of an instance's type, over collections that the caller may use. The instance need not be loaded.",
  )
  @Allow('READ')
  async gridDefinitions(@Who() session: Session, @InstanceArg() instance: string): Promise<GridDefinition[]> {
    const type = await this.typeOf(instance);
    const grids = await this.dispatcher.store.grids.definitions(type);
    if (session.administrator) return grids;
    const usable = await this.usableCollections(session, instance, type);
    return grids.filter(({ collection }) => usable.some(({ name }) => name === collection));
  }

  @Changes(GridDefinition, 'Stores a named grid, in place of any with that name.')
  @Allow('administrator')
  async saveGridDefinition(
    @TypeArg() type: string,
    @GridArg('name') name: string,
    @Arg('collection', String, "The collection that it shows, in the type's newest version.") collection: string,
    @Arg('settings', JsonObjectScalar, 'Everyone who may use the collection can read them.') settings: object,
  ): Promise<GridDefinition> {
    const { definitions, grids } = this.dispatcher.store;
    const stored = (await definitions.get(type)).type;
    const names = (await definitions.collections(stored)).map((known) => known.name);
    if (!names.includes(collection.toUpperCase())) {
      const nearest = nearestName(collection.toUpperCase(), names);
      const cure = nearest ? `did you mean ${nearest}?` : 'add it to the model first';
      throw new CubewrightError('NOT_FOUND', `The type ${stored} has no collection ${collection}; ${cure}`);
    }
    return grids.define({ type: stored, name, collection, settings });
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

  /** A planner's, in the version that the instance has loaded, or else in the one that it would load. */
  private async usableCollections(session: Session, instance: string, type: string): Promise<{ name: string }[]> {
    try {
      return await this.dispatcher.instances.read(instance, 'collections', {}, session.caller(instance));
    } catch (error) {
      if (!(error instanceof CubewrightError && error.code === 'NOT_LOADED')) throw error;
      return (await this.dispatcher.store.definitions.collections(type)).filter(({ intermediate }) => !intermediate);
    }
  }

  private async typeOf(instance: string): Promise<string> {
    return (await this.dispatcher.store.instances.get(instance)).type;
  }
}
