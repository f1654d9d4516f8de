import { Float, GraphQLISODateTime, ID, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import {
  Allow,
  Always,
  Changes,
  enumeration,
  Instance,
  InstanceArg,
  Maybe,
  Operation,
  Reads,
  Session,
  showInstance,
  showOperation,
  WaitArg,
  Who,
} from '#service';
import { CubewrightError } from '#types';
import { runFolderTask } from '../folders/folder-tasks.js';

const ServerState = enumeration('ServerState', 'What a slot is doing.', {
  FREE: 'It holds no instance.',
  LOADING: 'It is reading and calculating its instance.',
  IDLE: 'It holds an instance, with no work.',
  BUSY: 'It is running an operation.',
  INACCESSIBLE: 'Its worker has gone silent.',
  TERMINATING: 'It is ending its instance.',
});

@ObjectType({ description: 'One slot of a worker. What concerns an instance is null while it is free.' })
class Server {
  @Always(ID, "The worker's name, which is new at each start.") worker!: string;
  @Always(String, "The worker's machine.") host!: string;
  @Always(Int, "The worker's process.") pid!: number;
  @Always(Int, 'Its number in the worker, from 0.') slot!: number;
  @Always(ServerState, 'What it is doing.') state!: string;
  @Always(Boolean, 'True while the worker is stopping, and takes no new instance.') draining!: boolean;
  @Maybe(ID, 'The instance that it holds.') instance!: string | null;
  @Maybe(String, "The instance's type, which is also its model's name.") type!: string | null;
  @Maybe(String, 'Who loaded it.') loadedBy!: string | null;
  @Maybe(GraphQLISODateTime, 'When it was loaded.') loadedAt!: Date | null;
  @Maybe(GraphQLISODateTime, 'When it was last used.') activeAt!: Date | null;
  @Maybe(Float, 'Its idle time-out; 0 is never.') idleMinutes!: number | null;
  @Maybe(String, 'The kind of operation that it is running.') operation!: string | null;
  @Maybe(Float, "The memory of the instance's thread.") memoryBytes!: number | null;
}

@Resolver()
export class ServerResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Server], 'Every slot of every worker.')
  @Allow('administrator')
  servers(): Promise<Server[]> {
    return this.dispatcher.servers.list();
  }

  @Changes(Instance, 'Ends a loaded instance at once. Its running and queued operations fail with TERMINATED.')
  @Allow('administrator')
  async terminateInstance(@Who() session: Session, @InstanceArg('id') id: string): Promise<Instance> {
    await this.dispatcher.instances.terminate(id);
    return showInstance(this.dispatcher, session, await this.dispatcher.store.instances.get(id));
  }

  @Changes(
    Operation,
    'Unloads an instance and loads its newest definition and trees, with the same time-out. A loaded instance is first read and calculated on trial, also without `wait`, and keeps running if that fails.',
  )
  @Allow('administrator')
  async reloadInstance(
    @Who() session: Session,
    @InstanceArg('id') id: string,
    @WaitArg() wait: boolean | null,
  ): Promise<Operation> {
    const { store, instances, settings } = this.dispatcher;
    const { id: instance, loadSettings } = await store.instances.get(id);
    if (await store.leases.find(instance)) {
      const outcome = `${instance} keeps running as it was, as it would not load again`;
      await runFolderTask(settings, 'tryLoad', instance).catch(failWith(outcome));
    }
    await instances.unload(instance);
    const options = { idleMinutes: loadSettings?.idleMinutes, wait: wait ?? true };
    const outcome = `${instance} is not loaded; mend this or restore an earlier version, and then load it`;
    return showOperation(session, await instances.load(instance, session.caller(id), options).catch(failWith(outcome)));
  }
}

/** Puts what has become of the instance before a refusal. A load that is only slow carries on. */
function failWith(outcome: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof CubewrightError) || ['TIMEOUT', 'ALREADY_LOADED'].includes(error.code)) throw error;
    throw new CubewrightError(error.code, `${outcome}: ${error.message}`, error.diagnostics);
  };
}
