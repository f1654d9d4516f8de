import { Args, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Arg, Changes, InstanceArg, Reads, Session, Who } from '#service';
import type { StoredGrid } from '#store';
import { CubewrightError, mapView, nearestName, type SharedView, type ViewNames } from '#types';
import { checkGridDefinition } from './check-grid-definition.js';
import { GridDefinition, GridDefinitionArgs, GridView } from './grid-definition.model.js';

const upper = (name: string): string => name.toUpperCase();
const AS_STORED: ViewNames = { dimension: upper, cube: upper, filter: upper, instance: upper, member: (key) => key };

@Resolver()
export class GridDefinitionResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(
    [GridDefinition],
    "The named grids of an instance's type, over collections that the caller may use. The instance need not be loaded.",
  )
  @Allow('READ')
  async gridDefinitions(@Who() session: Session, @InstanceArg() instance: string): Promise<GridDefinition[]> {
    const { instances, grids } = this.dispatcher.store;
    const { type } = await instances.get(instance);
    return this.usable(session, instance, type, await grids.definitions(type));
  }

  @Reads(
    GridView,
    'The view of one of `gridDefinitions`, or null. An administrator gets it as it was saved. Others need the instance loaded, and get it without the names that it lacks or hides from them, and without instances that they may not read. If that takes a slice away, no dimension without one is hidden from the slicer.',
    { nullable: true },
  )
  @Allow('READ')
  async gridView(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @Arg('grid', String, "The grid's name.") name: string,
  ): Promise<SharedView | null> {
    const { store, instances } = this.dispatcher;
    const { type } = await store.instances.get(instance);
    const named = (await store.grids.definitions(type)).filter((grid) => grid.name === upper(name));
    const [grid] = await this.usable(session, instance, type, named);
    if (!grid) return null;
    const { collection, view } = grid;
    if (session.administrator) return view;
    const readable = view.compare && session.access(view.compare) !== 'NONE' ? [view.compare] : [];
    return instances.read(instance, 'narrowView', { collection, view, instances: readable }, session.caller(instance));
  }

  @Changes(GridDefinition, 'Stores a named grid, in place of any with that name.')
  @Allow('administrator')
  async saveGridDefinition(@Args() given: GridDefinitionArgs): Promise<GridDefinition> {
    const { definitions, grids } = this.dispatcher.store;
    const { type } = await definitions.get(given.type);
    const collection = upper(given.collection);
    const names = (await definitions.collections(type)).map((known) => known.name);
    if (!names.includes(collection)) {
      const nearest = nearestName(collection, names);
      const cure = nearest ? `did you mean ${nearest}?` : 'add it to the model first';
      throw new CubewrightError('NOT_FOUND', `The type ${type} has no collection ${given.collection}; ${cure}`);
    }
    checkGridDefinition(given);
    return grids.define(type, {
      name: given.name,
      collection,
      title: given.title ?? '',
      summary: given.summary ?? '',
      options: given.options ?? {},
      view: mapView(given.view ?? {}, AS_STORED),
    });
  }

  @Changes(String, 'Removes a named grid, and returns its name.')
  @Allow('administrator')
  async deleteGridDefinition(
    @Arg('type', String, 'The analytic type.') type: string,
    @Arg('name', String, "The grid's name.") name: string,
  ): Promise<string> {
    const { definitions, grids } = this.dispatcher.store;
    await grids.deleteDefinition((await definitions.get(type)).type, name);
    return upper(name);
  }

  /** For a planner, that follows the version which the instance has loaded, or else the one that it would load. */
  private async usable(session: Session, instance: string, type: string, grids: StoredGrid[]): Promise<StoredGrid[]> {
    if (session.administrator || grids.length === 0) return grids;
    const { instances, store } = this.dispatcher;
    const collections = await instances
      .read(instance, 'collections', {}, session.caller(instance))
      .catch(async (error: unknown) => {
        if (!(error instanceof CubewrightError && error.code === 'NOT_LOADED')) throw error;
        return (await store.definitions.collections(type)).filter(({ intermediate }) => !intermediate);
      });
    return grids.filter(({ collection }) => collections.some(({ name }) => name === collection));
  }
}
