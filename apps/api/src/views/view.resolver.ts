import { Args, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, InstanceArg, Reads, Session, Who } from '#service';
import { DataArgs, GridArgs } from './view.input.js';
import { Collection, DataPage, Grid } from './view.model.js';

@Resolver()
export class ViewResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Collection], 'The collections that the caller may use, with their cubes and dimensions.')
  @Allow('READ')
  collections(@Who() session: Session, @InstanceArg() instance: string): Promise<Collection[]> {
    return this.dispatcher.instances.read(instance, 'collections', {}, session.caller(instance));
  }

  @Reads(DataPage, "A collection's rows, totals included. Hierarchies are fully open unless told.")
  @Allow('READ')
  getData(@Who() session: Session, @Args() { instance, ...request }: DataArgs): Promise<DataPage> {
    return this.dispatcher.instances.read(instance, 'getData', request, session.caller(instance));
  }

  @Reads(Grid, 'A window of a pivot table. Hierarchies are open one level, and slices at the top, unless told.')
  @Allow('READ')
  grid(@Who() session: Session, @Args() { instance, ...request }: GridArgs): Promise<Grid> {
    return this.dispatcher.instances.read(instance, 'grid', request, session.caller(instance));
  }
}
