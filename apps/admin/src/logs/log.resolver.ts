import { Args, ArgsType, GraphQLISODateTime, ID, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Changes, Maybe, MaybeArg, pageSize, Reads } from '#service';

const LEVELS = '1 failures, 2 warnings, 3 life cycle and messages, 4 operations and timings, 5 cells.';

@ObjectType({ description: 'One line of the log.' })
class LogEntry {
  @Always(ID, 'Give the last one of a page as `before`, for the next.') id!: string;
  @Always(GraphQLISODateTime, 'When it was written.') time!: Date;
  @Always(Int, LEVELS) level!: number;
  @Always(ID, 'The worker or service that wrote it.') worker!: string;
  @Maybe(ID, 'The instance that it concerns.') instance!: string | null;
  @Maybe(ID, 'The operation that it concerns.') operationId!: string | null;
  @Always(String, 'A stable name for what happened.') code!: string;
  @Always(String, 'The same in words.') text!: string;
}

@ObjectType({ description: "An instance's own log fence, which holds in place of the system's." })
class InstanceFence {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(Int, LEVELS) level!: number;
}

@ArgsType()
class LogsArgs {
  @Maybe(ID, 'Only entries of this instance.') instance?: string | null;
  @Maybe(ID, 'Only entries of this worker or service.') worker?: string | null;
  @Maybe(ID, 'Only entries of this operation.') operationId?: string | null;
  @Maybe(String, 'Only entries with this code.') code?: string | null;
  @Maybe(Int, 'Only entries of this level and lower.') level?: number | null;
  @Maybe(GraphQLISODateTime, 'Only entries from this time on.') since?: Date | null;
  @Maybe(ID, 'Only entries older than the one with this ID.') before?: string | null;
  @Maybe(Int, 'At most 1,000.', 100) limit!: number | null;
}

const ScopeArg = (): ParameterDecorator => MaybeArg('instance', ID, 'Left out, the fence of the whole system.');

@Resolver()
export class LogResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([LogEntry], 'The log of all workers and services, newest first.')
  @Allow('administrator')
  async logs(@Args() { instance, operationId, limit, ...filter }: LogsArgs): Promise<LogEntry[]> {
    const query = { ...filter, instance: instance?.toUpperCase(), operation: operationId, limit: pageSize(limit) };
    const entries = await this.dispatcher.store.logs.query(query);
    return entries.map(({ operation, ...entry }) => ({ ...entry, operationId: operation }));
  }

  @Reads(Int, `The highest level that is logged: ${LEVELS}`)
  @Allow('administrator')
  logFence(@ScopeArg() instance?: string | null): Promise<number> {
    return this.dispatcher.log.fence(instance);
  }

  @Reads([InstanceFence], 'The instances that have a log fence of their own.')
  @Allow('administrator')
  async instanceFences(): Promise<InstanceFence[]> {
    const { instances } = await this.dispatcher.store.logs.fences();
    return [...instances.keys()].sort().map((instance) => ({ instance, level: instances.get(instance)! }));
  }

  @Changes(
    Int,
    "Takes effect without a restart. A null level clears an instance's own fence. Returns the fence now in force.",
  )
  @Allow('administrator')
  setLogFence(
    @MaybeArg('level', Int, LEVELS) level?: number | null,
    @ScopeArg() instance?: string | null,
  ): Promise<number> {
    return this.dispatcher.log.setFence(level ?? null, instance);
  }
}
