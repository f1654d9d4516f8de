import { Int, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Session } from '../authentication/session.js';
import { Allow, Who } from '../permissions/allow.decorator.js';
import { Changes, MaybeArg, Reads } from '../schema/fields.decorator.js';
import { InstanceArg, WaitArg } from '../schema/arguments.decorator.js';
import { Instance, InstanceStatusEnum, showInstance } from '../models/instance.model.js';
import { Operation, showOperation } from '../models/operation.model.js';

/** Finding, loading and unloading instances, which both services offer. */
@Resolver()
export class LoadingResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(Instance, 'An instance, or null if there is none with that ID.', { nullable: true })
  @Allow('READ', 'id')
  async instance(@Who() session: Session, @InstanceArg('id') id: string): Promise<Instance | null> {
    const stored = await this.dispatcher.store.instances.find(id);
    return stored && showInstance(this.dispatcher, session, stored);
  }

  @Reads([Instance], 'The instances that the caller may read, by ID.')
  @Allow('user')
  async instances(
    @Who() session: Session,
    @MaybeArg('type', String, 'Only those of this analytic type.') type: string | null,
    @MaybeArg('status', InstanceStatusEnum, 'Only those in this state.') status: string | null,
  ): Promise<Instance[]> {
    const { store, instances } = this.dispatcher;
    const [stored, statuses] = await Promise.all([store.instances.list({ type }), instances.statuses()]);
    return stored
      .map((each) => ({ ...each, status: statuses.get(each.id) ?? 'NOT_LOADED', access: session.access(each.id) }))
      .filter((each) => each.access !== 'NONE' && (!status || each.status === status));
  }

  @Changes(Operation, 'Gives an instance to a worker, which reads and calculates it. A loaded one is ALREADY_LOADED.')
  @Allow('READ', 'id')
  async loadInstance(
    @Who() session: Session,
    @InstanceArg('id') id: string,
    @MaybeArg(
      'idleMinutes',
      Int,
      "Unloads it after so long unused. 0 is never, and -1 the server's setting; any other than -1 needs write access.",
      -1,
    )
    idleMinutes: number | null,
    @WaitArg() wait: boolean | null,
  ): Promise<Operation> {
    const options = { idleMinutes: idleMinutes ?? -1, wait: wait ?? true };
    if (options.idleMinutes !== -1) session.require('WRITE', id);
    return showOperation(session, await this.dispatcher.instances.load(id, session.caller(id), options));
  }

  @Changes(Instance, "Frees an instance's slot once its queued work is done. Nothing that was entered is lost.")
  @Allow('WRITE', 'id')
  async unloadInstance(@Who() session: Session, @InstanceArg('id') id: string): Promise<Instance> {
    await this.dispatcher.instances.unload(id);
    return showInstance(this.dispatcher, session, await this.dispatcher.store.instances.get(id));
  }
}
