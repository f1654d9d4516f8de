import { Args, ArgsType, ID, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Changes, Maybe, Operation, Reads, Session, showOperation, Who } from '#service';
import { InCollection } from '../cells/cell.model.js';

@ObjectType({ description: 'A member of a dimension.' })
class Member {
  @Always(String, "The member's name.") name!: string;
  @Always(String, 'What to put in an address: the name, after `NODE.` where a detail has the same.') key!: string;
  @Maybe(String, "From the dimension's label cube.") label!: string | null;
  @Maybe(String, "Its parent's name; null at the top.") parent!: string | null;
  @Always(Int, '0 at the top.') depth!: number;
  @Always(Boolean, 'Whether it is a total.') aggregate!: boolean;
}

@ArgsType()
class MembersArgs extends InCollection {
  @Always(String, "The dimension's name.") dimension!: string;
  @Maybe(
    String,
    'A user function in place of the collection\'s filter, or "" for none. It never shows what is hidden from the caller.',
  )
  filter?: string | null;
  @Maybe(String, 'Keeps the members whose name or label holds this, in any letter case.') search?: string | null;
  @Maybe(Int, 'How many to skip.') offset?: number | null;
  @Maybe(Int, 'The most to return.') limit?: number | null;
}

@ArgsType()
class MemberArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(String, "The dimension's name.") dimension!: string;
  @Always(String, "The member's name.") name!: string;
  @Maybe(String, 'As in `setData`.') requestKey?: string | null;
}

@ArgsType()
class RenameArgs extends MemberArgs {
  @Always(String, 'A name that no member of the dimension has.') newName!: string;
}

@Resolver()
export class MemberResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Member], 'The members that the caller may see, depth first.')
  @Allow('READ')
  members(@Who() session: Session, @Args() { instance, ...request }: MembersArgs): Promise<Member[]> {
    return this.dispatcher.instances.read(instance, 'members', request, session.caller(instance));
  }

  @Changes(Operation, 'Adds a detail member, unless it exists.')
  @Allow('WRITE')
  addMember(@Who() session: Session, @Args() args: MemberArgs): Promise<Operation> {
    return this.change(session, 'addMember', args);
  }

  @Changes(Operation, 'Renames a member, which keeps its cells and its parent.')
  @Allow('WRITE')
  renameMember(@Who() session: Session, @Args() args: RenameArgs): Promise<Operation> {
    return this.change(session, 'renameMember', args);
  }

  @Changes(Operation, 'Removes a detail member and its cells. One that a tree, the model or a rule names is refused.')
  @Allow('WRITE')
  removeMember(@Who() session: Session, @Args() args: MemberArgs): Promise<Operation> {
    return this.change(session, 'removeMember', args);
  }

  private async change(
    session: Session,
    kind: 'addMember' | 'renameMember' | 'removeMember',
    { instance, requestKey, ...request }: MemberArgs,
  ): Promise<Operation> {
    const { instances } = this.dispatcher;
    return showOperation(
      session,
      await instances.change(instance, kind, request, session.caller(instance), { requestKey }),
    );
  }
}
