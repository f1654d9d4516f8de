import { Args, ArgsType, Float, GraphQLISODateTime, ID, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { AddressScalar, Allow, Always, Arg, Changes, InstanceArg, Maybe, MaybeArg, Operation } from '#service';
import { pageSize, Reads, Session, showOperation, Who } from '#service';
import { CubewrightError, type Address } from '#types';
import { Evaluation } from '../cells/cell.model.js';

@ObjectType({ description: 'A cell that a change entered.' })
class ChangedCell {
  @Always(String, "The cube's name.") cube!: string;
  @Always(AddressScalar, "Under its members' present names.") at!: Address;
  @Always(Evaluation, 'What it held.') before!: Evaluation;
  @Always(Evaluation, 'What it was given.') after!: Evaluation;
}

@ObjectType({ description: 'Entries that were committed together.' })
class Change {
  @Always(Float, 'Its number, for `undo`: a whole one, which may outgrow an Int.') revision!: number;
  @Always(GraphQLISODateTime, 'When it was committed.') time!: Date;
  @Always(String, 'Who made it.') user!: string;
  @Always(String, 'setData, spread, upload, undo or discardUnsaved.') kind!: string;
  @Maybe(ID, 'The operation that made it, by which a client finds its own.') operationId!: string | null;
  @Maybe(Float, 'For an undo, the revision that it took back.') undoes!: number | null;
  @Always([ChangedCell], 'Those that match, and that the caller may read.') cells!: ChangedCell[];
  @Always(Boolean, 'Whether it has more of those than `cellLimit`.') moreCells!: boolean;
}

@ObjectType({ description: "A page of an instance's history." })
class HistoryPage {
  @Always([Change], 'Newest first. There may be fewer than `limit` although `next` is set.') changes!: Change[];
  @Maybe(Float, 'What to give as `before` for older changes; null at the end.') next!: number | null;
}

@ArgsType()
class HistoryArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Maybe(String, "Only this cube's cells.") cube?: string | null;
  @Maybe(AddressScalar, 'With `cube`: only the cells at or under these members.') at?: Address | null;
  @Maybe(String, "Only this user's changes.") user?: string | null;
  @Maybe(GraphQLISODateTime, 'Only changes at or after this time.') since?: Date | null;
  @Maybe(GraphQLISODateTime, 'Only changes before this time.') until?: Date | null;
  @Maybe(Float, 'Only changes with a lower revision.') before?: number | null;
  @Maybe(Int, 'How many changes to list; at most 1,000.', 100) limit!: number | null;
  @Maybe(Int, 'How many cells to list of each; at most 1,000.', 100) cellLimit!: number | null;
}

const RequestKeyArg = (): ParameterDecorator => MaybeArg('requestKey', String, 'As for `setData`.');

function requireRevision(revision: number, argument: string): void {
  if (Number.isSafeInteger(revision)) return;
  throw new CubewrightError('INVALID_ARGUMENT', `${argument} is ${revision}; give a whole number from history`);
}

@Resolver()
export class HistoryResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(HistoryPage, 'Who changed which cell, when, and from what to what.')
  @Allow('READ')
  async history(
    @Who() session: Session,
    @Args() { instance, since, until, ...given }: HistoryArgs,
  ): Promise<HistoryPage> {
    requireRevision(given.before ?? 0, 'before');
    const sizes = { limit: pageSize(given.limit), cellLimit: pageSize(given.cellLimit) };
    const request = { ...given, ...sizes, since: since?.toJSON(), until: until?.toJSON() };
    const { changes, next } = await this.dispatcher.instances.read(
      instance,
      'history',
      request,
      session.caller(instance),
    );
    return { changes: changes.map((change) => ({ ...change, time: new Date(change.time) })), next };
  }

  @Changes(Operation, 'Gives all cells of a change the values that they had before it. An undo can be undone too.')
  @Allow('WRITE')
  async undo(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @Arg('revision', Float, 'From `history`.') revision: number,
    @MaybeArg(
      'force',
      Boolean,
      'Also where a cell has been changed since, which is otherwise CONFIRMATION_NEEDED.',
      false,
    )
    force: boolean | null,
    @RequestKeyArg() requestKey: string | null,
  ): Promise<Operation> {
    requireRevision(revision, 'revision');
    const { instances } = this.dispatcher;
    const caller = session.caller(instance);
    return showOperation(
      session,
      await instances.change(instance, 'undo', { revision, force }, caller, { requestKey }),
    );
  }

  @Changes(
    Operation,
    'Discards the entries that no record holds, in the cells that the caller may write. It can be undone.',
  )
  @Allow('WRITE')
  async discardUnsaved(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @MaybeArg('cubes', [String], 'Default: all.') cubes: string[] | null,
    @RequestKeyArg() requestKey: string | null,
  ): Promise<Operation> {
    const { instances } = this.dispatcher;
    const caller = session.caller(instance);
    return showOperation(
      session,
      await instances.change(instance, 'discardUnsaved', { cubes }, caller, { requestKey }),
    );
  }
}
