import { Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { AccessEnum, Allow, Arg, Changes, InstanceArg, MaybeArg, Reads, User } from '#service';
import type { Access } from '#store';

const UserArg = (name = 'user'): ParameterDecorator => Arg(name, String, "The user's name. Letter case counts.");
const PasswordArg = (): ParameterDecorator => Arg('password', String, 'Only its scrypt hash is stored.');
const AdministratorArg = (): ParameterDecorator =>
  MaybeArg('administrator', Boolean, 'Lets them do everything.', false);

@Resolver()
export class UserResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([User], 'Every user, by name.')
  @Allow('administrator')
  users(): Promise<User[]> {
    return this.dispatcher.store.users.list();
  }

  @Changes(User, 'Adds a user who signs in with a password.')
  @Allow('administrator')
  createUser(
    @UserArg('name') name: string,
    @PasswordArg() password: string,
    @AdministratorArg() administrator: boolean | null,
  ): Promise<User> {
    return this.dispatcher.store.users.create(name, password, administrator ?? false);
  }

  @Changes(User, "Adds a user who signs in at the OIDC provider. The name is that in their tokens' user claim.")
  @Allow('administrator')
  createOidcUser(@UserArg('name') name: string, @AdministratorArg() administrator: boolean | null): Promise<User> {
    return this.dispatcher.store.users.create(name, null, administrator ?? false);
  }

  @Changes(User, "Replaces a user's password, and ends their sessions. Their API tokens stay.")
  @Allow('administrator')
  setPassword(@UserArg() user: string, @PasswordArg() password: string): Promise<User> {
    return this.dispatcher.store.users.setPassword(user, password);
  }

  @Changes(User, 'Gives or takes the role. The last administrator keeps it.')
  @Allow('administrator')
  setAdministrator(
    @UserArg() user: string,
    @Arg('administrator', Boolean, 'Whether they are one from now on.') administrator: boolean,
  ): Promise<User> {
    return this.dispatcher.store.users.setAdministrator(user, administrator);
  }

  @Changes(String, 'Removes a user with their tokens, grants and layouts, and returns the name.')
  @Allow('administrator')
  async deleteUser(@UserArg('name') name: string): Promise<string> {
    await this.dispatcher.store.users.delete(name);
    return name;
  }

  @Changes(
    User,
    "Sets a user's access to an instance. Once it returns, it holds on every server and in open subscriptions.",
  )
  @Allow('administrator')
  grant(
    @UserArg() user: string,
    @InstanceArg() instance: string,
    @Arg('access', AccessEnum, 'NONE takes the grant away.') access: Access,
  ): Promise<User> {
    return this.dispatcher.store.users.grant(user, instance, access);
  }
}
