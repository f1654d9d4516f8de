import { Args, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Changes, Operation, Reads, Session, showOperation, Who } from '#service';
import { ExplainArgs, ExplainedCell, GoalResult, GoalSeekArgs, SpreadArgs } from './what-if.model.js';

@Resolver()
export class WhatIfResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(Operation, 'Enters a total. The editable details under it change in proportion, or evenly if all are empty.')
  @Allow('WRITE')
  async spread(@Who() session: Session, @Args() { instance, requestKey, ...request }: SpreadArgs): Promise<Operation> {
    const caller = session.caller(instance);
    return showOperation(
      session,
      await this.dispatcher.instances.change(instance, 'spread', request, caller, { requestKey }),
    );
  }

  @Reads([ExplainedCell], "A cell and the tree of its causes, depth first, from any of the caller's collections.")
  @Allow('READ')
  explain(@Who() session: Session, @Args() { instance, ...request }: ExplainArgs): Promise<ExplainedCell[]> {
    return this.dispatcher.instances.read(instance, 'explain', request, session.caller(instance));
  }

  @Reads(GoalResult, 'Finds the input that brings a cell to a value. It changes nothing, but needs write access.')
  @Allow('WRITE')
  goalSeek(@Who() session: Session, @Args() { instance, ...request }: GoalSeekArgs): Promise<GoalResult> {
    return this.dispatcher.instances.read(instance, 'goalSeek', request, session.caller(instance));
  }
}
