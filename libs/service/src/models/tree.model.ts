import { InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../schema/fields.decorator.js';

@ObjectType({ description: 'The tree that gives a dimension its hierarchy.' })
@InputType('TreeAttachmentInput', { description: 'A tree, and how much of it a dimension takes.' })
export class TreeAttachment {
  @Always(String, 'A tree of the model.') name!: string;
  @Maybe(String, 'Picks among its versions.') setId?: string | null;
  @Maybe(String, 'YYYY-MM-DD; picks among its versions. Null is the latest.') effectiveDate?: string | null;
  @Maybe(String, "The node to start from. Null is the tree's own root.") root?: string | null;
  @Maybe(Int, 'Nodes of this level and below become details; the root is level 1. 0 or null is none.')
  detailsStartLevel?: number | null;
  @Maybe(Int, 'Nodes of this level and below are left out. 0 or null is none.') discardLevel?: number | null;
  @Maybe(String, 'The record of member overrides.') overrides?: string | null;
}

@ObjectType({ description: "The outcome of attaching or detaching a dimension's tree." })
export class TreeChange {
  @Maybe(TreeAttachment, 'What the next load will use.') tree!: TreeAttachment | null;
  @Maybe(String, 'Set if the instance is loaded, as it keeps its hierarchy until its next load.') warning!:
    | string
    | null;
}
