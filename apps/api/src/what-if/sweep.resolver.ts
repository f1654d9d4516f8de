import { Args, ArgsType, ID, InputType, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher, type SweepJob } from '#dispatch';
import { AddressScalar, Allow, Always, Arg, Changes, Maybe, maySee, Operation, Reads, Session } from '#service';
import { showOperation, ValueScalar, Who } from '#service';
import type { StoredOperation } from '#store';
import type { Address, EntryValue } from '#types';
import { CellRef, Evaluation } from '../cells/cell.model.js';

@InputType({ description: 'A cell that a sweep varies.' })
class SweepInput {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'It names every dimension of the cube.') at?: Address | null;
  @Maybe([ValueScalar], 'For a grid: the cases are all combinations, the last input varying fastest.')
  values?: EntryValue[] | null;
}

@ObjectType({ description: "A column of a sweep's table." })
class SweepColumn {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'As it was given.') at?: Address | null;
}

@ObjectType({ description: 'One case of a sweep.' })
class SweepRow {
  @Always([ValueScalar], 'What was entered in each input.') inputs!: readonly EntryValue[];
  @Always([Evaluation], 'What each output then was.') outputs!: Evaluation[];
}

@ObjectType({ description: 'Many what-if cases, run on a snapshot of an instance.' })
class Sweep {
  @Always(ID, 'Also that of its operation, for `operationChanged` and `cancelOperation`.') id!: string;
  @Always(Operation, 'How far it has got.') operation!: Operation;
  @Always([SweepColumn], 'The cells that it varies.') inputs!: readonly SweepColumn[];
  @Always([SweepColumn], 'The cells that it reports.') outputs!: readonly SweepColumn[];
  @Maybe([SweepRow], 'In the order of the cases; null unless it has succeeded.') rows!: SweepRow[] | null;
}

@ArgsType()
class SweepArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always([SweepInput], 'Cells that take entries.') inputs!: SweepInput[];
  @Always([CellRef], 'Any cells or totals.') outputs!: CellRef[];
  @Maybe([[ValueScalar]], 'For a list, in place of `values`: each case has a value for each input.')
  cases?: EntryValue[][] | null;
  @Maybe(Boolean, 'True: returns once the work has ended, and its failure is an error.', false) wait!: boolean | null;
}

@Resolver()
export class SweepResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(Sweep, 'Runs cases across the workers. It never alters the instance, but needs write access.')
  @Allow('WRITE')
  async submitSweep(@Who() session: Session, @Args() { instance, wait, ...sweep }: SweepArgs): Promise<Sweep> {
    const { sweeps } = this.dispatcher;
    return this.show(session, await sweeps.submit(instance, sweep, session.caller(instance), wait ?? false));
  }

  @Reads(Sweep, "One of the caller's sweeps, or for an administrator anyone's; else null.", { nullable: true })
  @Allow('user')
  async sweep(@Who() session: Session, @Arg('id', ID, "The sweep's ID.") id: string): Promise<Sweep | null> {
    const found = await this.dispatcher.operations.find(id);
    return found?.kind === 'sweep' && maySee(session, found) ? this.show(session, found) : null;
  }

  @Reads(
    [Sweep],
    "The caller's newest hundred sweeps, or for an administrator everyone's. Only `sweep` gives the rows.",
  )
  @Allow('user')
  async sweeps(@Who() session: Session): Promise<Sweep[]> {
    const found = await this.dispatcher.store.jobs.sweeps(session.administrator ? undefined : session.user);
    return found.filter((stored) => maySee(session, stored)).map((stored) => outline(session, stored));
  }

  private async show(session: Session, stored: StoredOperation): Promise<Sweep> {
    const rows = stored.status === 'SUCCEEDED' ? await this.dispatcher.store.sweeps.rows(stored.id) : null;
    return { ...outline(session, stored), rows };
  }
}

function outline(session: Session, stored: StoredOperation): Sweep {
  const { inputs, outputs } = stored.job as SweepJob;
  return { id: stored.id, operation: showOperation(session, stored), inputs, outputs, rows: null };
}
