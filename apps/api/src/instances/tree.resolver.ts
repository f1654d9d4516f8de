import { Context, Resolver } from '@nestjs/graphql';
import {
  Allow,
  Arg,
  Changes,
  DimensionArg,
  InstanceArg,
  Reads,
  TreeAttachment,
  TreeChange,
  type RequestContext,
} from '#service';
import { AdminLink } from '../admin/admin-link.js';

const VARIABLES = '$instance: ID!, $dimension: String!';
const PLACE = 'instance: $instance, dimension: $dimension';
const TREE = '{ name setId effectiveDate root detailsStartLevel discardLevel overrides }';

/** Trees are checked against the model, which only the admin service and the workers can read. */
@Resolver()
export class TreeResolver {
  constructor(private readonly admin: AdminLink) {}

  @Reads(TreeAttachment, "The tree that an instance's next load gives a dimension, or null.", { nullable: true })
  @Allow('administrator')
  tree(
    @Context() context: RequestContext,
    @InstanceArg() instance: string,
    @DimensionArg() dimension: string,
  ): Promise<TreeAttachment | null> {
    return this.admin.ask(context, `query (${VARIABLES}) { answer: tree(${PLACE}) ${TREE} }`, { instance, dimension });
  }

  @Changes(TreeChange, 'Gives a dimension of one instance a tree, from its next load.')
  @Allow('administrator')
  attachTree(
    @Context() context: RequestContext,
    @InstanceArg() instance: string,
    @DimensionArg() dimension: string,
    @Arg('tree', TreeAttachment, 'The tree.') tree: TreeAttachment,
  ): Promise<TreeChange> {
    const mutation = `mutation (${VARIABLES}, $tree: TreeAttachmentInput!) {
      answer: attachTree(${PLACE}, tree: $tree) { warning tree ${TREE} } }`;
    return this.admin.ask(context, mutation, { instance, dimension, tree });
  }

  @Changes(TreeChange, 'Leaves a dimension of one instance without a tree, from its next load.')
  @Allow('administrator')
  detachTree(
    @Context() context: RequestContext,
    @InstanceArg() instance: string,
    @DimensionArg() dimension: string,
  ): Promise<TreeChange> {
    const mutation = `mutation (${VARIABLES}) { answer: detachTree(${PLACE}) { warning } }`;
    return this.admin.ask(context, mutation, { instance, dimension });
  }
}
