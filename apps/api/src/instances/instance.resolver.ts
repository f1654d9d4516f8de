import { Float, ID, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import {
  Allow,
  Always,
  Arg,
  Changes,
  enumeration,
  Instance,
  InstanceArg,
  Maybe,
  MaybeArg,
  Message,
  Operation,
  Reads,
  Session,
  showInstance,
  showOperation,
  Streams,
  WaitArg,
  whileAllowed,
  Who,
} from '#service';
import { outliveIdentities } from '#store';

@ObjectType({ description: 'A model with its records, of which instances are made.' })
class AnalyticType {
  @Always(String, 'The name of its model.') name!: string;
  @Always(Int, 'The newest version of its definition.') version!: number;
}

const InstanceEventKind = enumeration('InstanceEventKind', 'What happened to an instance.', {
  CHANGED: 'Its cells or members changed.',
  LOADED: 'It was loaded.',
  UNLOADED: 'It was unloaded or terminated.',
  LOST: 'Its worker was lost. Its next use loads it again.',
  MISSED: 'Events may have been missed: read again.',
});

@ObjectType({ description: 'A sign to read again. It carries no cells or members, as users see different ones.' })
class InstanceEvent {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(InstanceEventKind, 'What happened.') kind!: string;
  @Maybe(Float, 'It rises with each committed change, and is that of `history`.') revision?: number | null;
  @Maybe(String, 'Who caused it.') user?: string | null;
  @Maybe(ID, 'The operation that caused it, by which a client knows its own edits.') operationId?: string | null;
}

const ReplaceArg = (): ParameterDecorator =>
  MaybeArg('replace', Boolean, 'First deletes an unloaded instance that has the ID, with its data and grants.', false);

@Resolver()
export class InstanceResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([AnalyticType], 'The types of the instances that the caller may read; for an administrator, all.')
  @Allow('user')
  async types(@Who() session: Session): Promise<AnalyticType[]> {
    const { definitions, instances } = this.dispatcher.store;
    const readable = (await instances.list()).filter(({ id }) => session.access(id) !== 'NONE');
    const types = await definitions.types();
    return types.filter(({ name }) => session.administrator || readable.some(({ type }) => type === name));
  }

  @Changes(Instance, "Registers an instance with its type's starting rows. It is not loaded.")
  @Allow('administrator')
  async createInstance(
    @Who() session: Session,
    @Arg('type', String, 'The analytic type.') type: string,
    @MaybeArg('id', ID, 'Up to 20 letters, digits and underscores. Made up if left out.') id: string | null,
    @MaybeArg('description', String, 'Free text.') description: string | null,
    @ReplaceArg() replace: boolean,
  ): Promise<Instance> {
    const created = await this.dispatcher.store.instances.create({
      type,
      id,
      description,
      replace,
      user: session.user,
    });
    if (replace) await outliveIdentities();
    return showInstance(this.dispatcher, session, created);
  }

  @Changes(
    Instance,
    'Copies all that is committed: rows, entries, members and trees. The copy is not loaded, and has no grants.',
  )
  @Allow('administrator')
  async copyInstance(
    @Who() session: Session,
    @InstanceArg('id') id: string,
    @Arg('newId', ID, "The copy's ID.") newId: string,
    @ReplaceArg() replace: boolean,
  ): Promise<Instance> {
    const copy = await this.dispatcher.store.instances.copy(id, newId, { replace, user: session.user });
    if (replace) await outliveIdentities();
    return showInstance(this.dispatcher, session, copy);
  }

  @Changes(ID, 'Removes an instance with its own rows and its grants, and returns its ID.')
  @Allow('administrator')
  async deleteInstance(
    @InstanceArg('id') id: string,
    @MaybeArg('unload', Boolean, 'Unloads it first. Without this, a loaded instance is refused.', false)
    unload: boolean,
  ): Promise<string> {
    if (unload) await this.dispatcher.instances.unload(id);
    await this.dispatcher.store.instances.delete(id);
    await outliveIdentities();
    return id.toUpperCase();
  }

  @Changes(Instance, 'Drops the entries that no record holds, from an instance that is not loaded.')
  @Allow('administrator')
  async discardEntries(
    @Who() session: Session,
    @InstanceArg() id: string,
    @MaybeArg('cubes', [String], 'Only those of these cubes. Default: all.') cubes: string[] | null,
    @MaybeArg('members', Boolean, 'Also forgets added members, and the order of members.', false)
    members: boolean | null,
  ): Promise<Instance> {
    const { instances } = this.dispatcher.store;
    await instances.discardEntries(id, session.user, { cubes, members });
    return showInstance(this.dispatcher, session, await instances.get(id));
  }

  @Changes(Operation, 'Takes in outside changes to readable records, calculates, and writes the writable records.')
  @Allow('WRITE')
  async recalculate(
    @Who() session: Session,
    @InstanceArg() id: string,
    @WaitArg() wait: boolean | null,
  ): Promise<Operation> {
    const { instances } = this.dispatcher;
    return showOperation(
      session,
      await instances.start(id, 'recalculate', {}, session.caller(id), { wait: wait ?? true }),
    );
  }

  @Changes([Message], "An instance's newest 1,000 messages, oldest first. Each is given once.")
  @Allow('administrator')
  async takeMessages(@InstanceArg() id: string): Promise<Message[]> {
    const { instances, messages } = this.dispatcher.store;
    return messages.take((await instances.get(id)).id);
  }

  @Streams(InstanceEvent, 'Tells of each change to an instance, whichever server made it.')
  @Allow('READ')
  async instanceChanged(@Who() session: Session, @InstanceArg() id: string): Promise<AsyncIterator<InstanceEvent>> {
    const events = await this.dispatcher.instances.watch((await this.dispatcher.store.instances.get(id)).id);
    return whileAllowed(
      session,
      events,
      (current) => current.require('READ', id),
      (event) => event,
    );
  }
}
