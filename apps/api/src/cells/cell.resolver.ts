import { Args, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import {
  AddressScalar,
  Allow,
  Arg,
  Changes,
  Instance,
  InstanceArg,
  MaybeArg,
  Operation,
  Reads,
  Session,
  showInstance,
  showOperation,
  Who,
} from '#service';
import type { Address } from '#types';
import {
  Cell,
  CellProperties,
  CellPropertiesArgs,
  CellsArgs,
  CubeProfile,
  Evaluation,
  SetDataArgs,
} from './cell.model.js';

@Resolver()
export class CellResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Cell], 'Cells in the order asked for, all from one moment and never stale.')
  @Allow('READ')
  cells(@Who() session: Session, @Args() { instance, ...request }: CellsArgs): Promise<Cell[]> {
    return this.dispatcher.instances.read(instance, 'cells', request, session.caller(instance));
  }

  @Reads(CellProperties, 'How a cell gets its value.')
  @Allow('READ')
  cellProperties(
    @Who() session: Session,
    @Args() { instance, ...request }: CellPropertiesArgs,
  ): Promise<CellProperties> {
    return this.dispatcher.instances.read(instance, 'cellProperties', request, session.caller(instance));
  }

  @Reads(Evaluation, 'The value of any rule.')
  @Allow('administrator')
  evaluate(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @Arg('rule', String, 'Such as `SALES[MONTHS:Jan] * 2`.') rule: string,
    @MaybeArg('at', AddressScalar, 'The members to evaluate it at.') at: Address | null,
  ): Promise<Evaluation> {
    return this.dispatcher.instances.read(instance, 'evaluate', { rule, at }, session.caller(instance));
  }

  @Reads([CubeProfile], 'The size and time of each cube.')
  @Allow('administrator')
  profile(@Who() session: Session, @InstanceArg() instance: string): Promise<CubeProfile[]> {
    return this.dispatcher.instances.read(instance, 'profile', {}, session.caller(instance));
  }

  @Changes(Operation, 'Enters values, all or none. Returns once the entries are committed.')
  @Allow('WRITE')
  async setData(
    @Who() session: Session,
    @Args() { instance, requestKey, ...request }: SetDataArgs,
  ): Promise<Operation> {
    const { instances } = this.dispatcher;
    return showOperation(
      session,
      await instances.change(instance, 'setData', request, session.caller(instance), { requestKey }),
    );
  }

  @Changes(Instance, 'Brings one cube and its causes up to date, and writes nothing.')
  @Allow('WRITE')
  async calculateCube(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @Arg('cube', String, "The cube's name.") cube: string,
  ): Promise<Instance> {
    await this.dispatcher.instances.read(instance, 'calculateCube', { cube }, session.caller(instance));
    return showInstance(this.dispatcher, session, await this.dispatcher.store.instances.get(instance));
  }
}
