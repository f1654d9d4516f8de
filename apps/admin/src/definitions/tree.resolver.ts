import { Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import {
  Allow,
  Arg,
  Changes,
  DimensionArg,
  InstanceArg,
  Reads,
  Session,
  TreeAttachment,
  TreeChange,
  Who,
} from '#service';
import type { StoredInstance } from '#store';
import {
  CubewrightError,
  nearestName,
  type DimensionDefinition,
  type TreeDefinition,
  type TreeItem,
  type TreeAttachment as Attachment,
} from '#types';
import { nextModel } from './next-model.js';

@Resolver()
export class TreeResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(TreeAttachment, "The tree that an instance's next load gives a dimension, or null.", { nullable: true })
  @Allow('administrator')
  async tree(@InstanceArg() id: string, @DimensionArg() dimension: string): Promise<TreeAttachment | null> {
    const instance = await this.dispatcher.store.instances.get(id);
    const { name, tree = null } = await this.dimensionOf(instance, dimension);
    return Object.hasOwn(instance.attachments, name) ? instance.attachments[name] : tree;
  }

  @Reads(TreeAttachment, 'The tree that a dimension of a loaded instance was loaded with, or null.', { nullable: true })
  @Allow('administrator')
  async loadedTree(
    @Who() session: Session,
    @InstanceArg() id: string,
    @DimensionArg() dimension: string,
  ): Promise<TreeAttachment | null> {
    const trees = await this.dispatcher.instances.read(id, 'loadedTrees', {}, session.caller(id));
    return trees[dimensionNamed(id.toUpperCase(), Object.keys(trees), dimension)];
  }

  @Changes(TreeChange, 'Gives a dimension of one instance a tree, from its next load.')
  @Allow('administrator')
  attachTree(
    @InstanceArg() id: string,
    @DimensionArg() dimension: string,
    @Arg('tree', TreeAttachment, 'The tree.') tree: TreeAttachment,
  ): Promise<TreeChange> {
    return this.attach(id, dimension, stored(tree));
  }

  @Changes(TreeChange, 'Leaves a dimension of one instance without a tree, from its next load.')
  @Allow('administrator')
  detachTree(@InstanceArg() id: string, @DimensionArg() dimension: string): Promise<TreeChange> {
    return this.attach(id, dimension, null);
  }

  private async attach(id: string, dimension: string, tree: Attachment | null): Promise<TreeChange> {
    const { store, instances, settings } = this.dispatcher;
    const instance = await store.instances.get(id);
    const { name } = await this.dimensionOf(instance, dimension);
    const { model } = await nextModel(store, { ...instance, attachments: { [name]: tree } }, settings.limits);
    if (tree) checkRoot(model.definition.trees, tree);
    await store.instances.attachTree(instance.id, name, tree);
    const isLoaded = (await instances.status(id)) !== 'NOT_LOADED';
    return { tree, warning: isLoaded ? `${instance.id} is loaded, and keeps its hierarchy until its next load` : null };
  }

  private async dimensionOf({ type }: StoredInstance, typed: string): Promise<DimensionDefinition> {
    const { store, settings } = this.dispatcher;
    const { model } = await nextModel(store, { type, attachments: {} }, settings.limits);
    const { dimensions } = model.definition;
    const names = dimensions.map(({ name }) => name);
    return dimensions[names.indexOf(dimensionNamed(type, names, typed))];
  }
}

function dimensionNamed(owner: string, names: string[], typed: string): string {
  if (names.includes(typed.toUpperCase())) return typed.toUpperCase();
  const nearest = nearestName(typed.toUpperCase(), names);
  throw new CubewrightError(
    'NOT_FOUND',
    `${owner} has no dimension ${typed}${nearest ? `; did you mean ${nearest}?` : ''}`,
  );
}

function stored({
  name,
  setId,
  effectiveDate,
  root,
  detailsStartLevel,
  discardLevel,
  overrides,
}: TreeAttachment): Attachment {
  const levels = { detailsStartLevel: detailsStartLevel ?? 0, discardLevel: discardLevel ?? 0 };
  if (Object.values(levels).some((level) => level < 0))
    throw new CubewrightError('INVALID_ARGUMENT', "A tree's levels count from 1; use 0 for none");
  return {
    name: name.toUpperCase(),
    setId: setId || undefined,
    effectiveDate: effectiveDate || undefined,
    root: root || undefined,
    overrides: overrides?.toUpperCase() || undefined,
    ...levels,
  };
}

/** The nodes of a tree that comes from a record are known only at a load. */
function checkRoot(trees: readonly TreeDefinition[], { name, root }: Attachment): void {
  const holdsRoot = (item: TreeItem): boolean =>
    item.kind === 'node' && (item.name === root || item.children.some(holdsRoot));
  const versions = trees.find((tree) => tree.name === name)?.versions ?? [];
  if (root !== undefined && !versions.some(({ shape }) => shape.form !== 'nodes' || holdsRoot(shape.root)))
    throw new CubewrightError('NOT_FOUND', `The tree ${name} has no node ${JSON.stringify(root)}`);
}
