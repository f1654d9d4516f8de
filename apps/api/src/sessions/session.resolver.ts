import { Context, GraphQLISODateTime, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, Reads, Session, User, Who, type RequestContext } from '#service';
import { Logins } from './logins.js';

@ObjectType({ description: 'A session that has begun.' })
class Login {
  @Always(String, 'Send it as `Authorization: Bearer TOKEN`.') token!: string;
  @Always(GraphQLISODateTime, 'When the token stops working.') expiresAt!: Date | null;
}

@Resolver()
export class SessionResolver {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly logins: Logins,
  ) {}

  @Reads(User, 'The caller.')
  @Allow('user')
  viewer(@Who() { user }: Session): Promise<User> {
    return this.dispatcher.store.users.get(user);
  }

  @Changes(Login, 'Signs in. It needs no token if it is the only field of the request.')
  @Allow('anyone')
  login(
    @Context() { address }: RequestContext,
    @Arg('user', String, "The user's name.") user: string,
    @Arg('password', String, "The user's password.") password: string,
  ): Promise<Login> {
    return this.logins.start(user, password, address);
  }

  @Changes(Boolean, "Revokes the request's token. False for the token of an OIDC provider, which is left as it is.")
  @Allow('user')
  async logout(@Who() { identity: { tokenId } }: Session): Promise<boolean> {
    if (tokenId !== null) await this.dispatcher.store.tokens.revoke(tokenId);
    return tokenId !== null;
  }

  @Changes(User, "Changes the caller's password, and ends their other sessions.")
  @Allow('user')
  async changePassword(
    @Who() { user, identity }: Session,
    @Context() { address }: RequestContext,
    @Arg('password', String, 'The present password.') password: string,
    @Arg('newPassword', String, 'The one to replace it.') newPassword: string,
  ): Promise<User> {
    await this.logins.check(user, password, address);
    return this.dispatcher.store.users.setPassword(user, newPassword, identity.tokenId);
  }
}
