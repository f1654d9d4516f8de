import { ID, Int, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import type { StoredOperation } from '#store';
import { CubewrightError } from '#types';
import { Session } from '../authentication/session.js';
import { Allow, Who } from '../permissions/allow.decorator.js';
import { whileAllowed } from '../permissions/while-allowed.js';
import { Arg, Changes, MaybeArg, Reads, Streams } from '../schema/fields.decorator.js';
import { pageSize } from '../schema/page-size.js';
import { maySee, Operation, showOperation } from '../models/operation.model.js';

const OperationId = (): ParameterDecorator => Arg('id', ID, 'The operation.');

@Resolver()
export class OperationResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(Operation, "One of the caller's operations, or for an administrator anyone's; else null.", { nullable: true })
  @Allow('user')
  async operation(@Who() session: Session, @OperationId() id: string): Promise<Operation | null> {
    const found = await this.dispatcher.operations.find(id);
    return found && maySee(session, found) ? showOperation(session, found) : null;
  }

  @Reads([Operation], "Everyone's operations, newest first.")
  @Allow('administrator')
  async operations(
    @Who() session: Session,
    @MaybeArg('instance', ID, 'Only those of this instance.') instance: string | null,
    @MaybeArg('limit', Int, 'At most 1,000.', 100) limit: number | null,
  ): Promise<Operation[]> {
    const filter = { instance: instance?.toUpperCase(), limit: pageSize(limit) };
    return (await this.dispatcher.store.operations.list(filter)).map((found) => showOperation(session, found));
  }

  @Changes(Operation, 'Cancels a batch job, or an operation that has not begun. One that has ended stays as it is.')
  @Allow('user')
  async cancelOperation(@Who() session: Session, @OperationId() id: string): Promise<Operation> {
    await ownOperation(this.dispatcher, session, id);
    return showOperation(session, await this.dispatcher.operations.cancel(id));
  }

  @Streams(Operation, 'An operation as it is now and after each change, until it ends.')
  @Allow('user')
  async operationChanged(@Who() session: Session, @OperationId() id: string): Promise<AsyncIterator<Operation>> {
    const operation = await ownOperation(this.dispatcher, session, id);
    const check = (current: Session): void => {
      if (!maySee(current, operation)) throw new CubewrightError('FORBIDDEN', 'The access to its instance has ended');
    };
    const changes = this.dispatcher.operations.watch(id);
    return whileAllowed(session, changes, check, (change, current) => showOperation(current, change));
  }
}

/** Another user's operation is refused just as one that does not exist. */
async function ownOperation(dispatcher: Dispatcher, session: Session, id: string): Promise<StoredOperation> {
  const found = await dispatcher.operations.find(id);
  if (found && maySee(session, found)) return found;
  throw new CubewrightError('NOT_FOUND', `${session.user} has no operation ${id.slice(0, 40)}; it may have expired`);
}
