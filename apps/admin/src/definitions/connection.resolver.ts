import { ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, Reads } from '#service';

@ObjectType({
  description: 'A PostgreSQL database that records can name as their `source`. Its password is never shown.',
})
class Connection {
  @Always(String, 'In upper case.') name!: string;
  @Always(String, 'With the port, if one was given.') host!: string;
  @Always(String, "The database's name.") database!: string;
  @Always(String, 'The role that connects.') user!: string;
}

const NameArg = (): ParameterDecorator => Arg('name', String, "The connection's name.");

@Resolver()
export class ConnectionResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Connection], 'The named connections.')
  @Allow('administrator')
  connections(): Promise<Connection[]> {
    return this.dispatcher.store.connections.list();
  }

  @Changes(Connection, 'Adds or replaces a connection. Loaded instances use it from their next load.')
  @Allow('administrator')
  saveConnection(
    @NameArg() name: string,
    @Arg('url', String, 'As postgres://user:password@host:5432/database.') url: string,
  ): Promise<Connection> {
    return this.dispatcher.store.connections.set(name, url);
  }

  @Changes(String, 'Removes a connection, and returns its name.')
  @Allow('administrator')
  async deleteConnection(@NameArg() name: string): Promise<string> {
    await this.dispatcher.store.connections.delete(name);
    return name.toUpperCase();
  }
}
