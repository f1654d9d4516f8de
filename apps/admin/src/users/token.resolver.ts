import { GraphQLISODateTime, ID, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, Maybe, MaybeArg, Reads } from '#service';

@ObjectType({ description: 'An API token or a session, without its secret.' })
class Token {
  @Always(ID, 'For `revokeToken`.') id!: string;
  @Always(String, 'Whose rights it has.') user!: string;
  @Maybe(String, 'What it is for. Null for a session, which `login` starts.') name!: string | null;
  @Always(GraphQLISODateTime, 'When it was made.') createdAt!: Date;
  @Maybe(GraphQLISODateTime, 'Null if it works until it is revoked.') expiresAt!: Date | null;
}

@ObjectType({ description: 'An API token that has just been made.' })
class NewToken extends Token {
  @Always(String, 'The secret. It is not stored, so it cannot be shown again.') token!: string;
}

@Resolver()
export class TokenResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads([Token], 'The tokens and sessions that still work, newest first.')
  @Allow('administrator')
  tokens(@MaybeArg('user', String, "Only this user's.") user?: string | null): Promise<Token[]> {
    return this.dispatcher.store.tokens.list(user);
  }

  @Changes(NewToken, 'Makes a token for a program.')
  @Allow('administrator')
  createToken(
    @Arg('user', String, 'Whose rights it has.') user: string,
    @Arg('name', String, 'What it is for.') name: string,
    @MaybeArg('expiresAt', GraphQLISODateTime, 'Default: never.') expiresAt?: Date | null,
  ): Promise<NewToken> {
    return this.dispatcher.store.tokens.issue({ user, name, expiresAt: expiresAt ?? null });
  }

  @Changes(ID, 'Ends a token or a session, and returns its ID. Once it returns, no server accepts the token.')
  @Allow('administrator')
  async revokeToken(@Arg('id', ID, "The token's ID.") id: string): Promise<string> {
    await this.dispatcher.store.tokens.revoke(id);
    return id;
  }
}
