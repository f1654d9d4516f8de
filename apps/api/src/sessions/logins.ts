import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Dispatcher } from '#dispatch';
import type { IssuedToken } from '#store';
import { CubewrightError } from '#types';

/** Checks passwords, and stops those who guess. */
@Injectable()
export class Logins {
  /** The last check in line for each user and address. Taking turns keeps parallel guesses within the limit. */
  private readonly lines = new Map<string, Promise<unknown>>();

  constructor(private readonly dispatcher: Dispatcher) {}

  async start(user: string, password: string, address: string): Promise<IssuedToken> {
    const { store, settings } = this.dispatcher;
    await this.check(user, password, address);
    return store.tokens.issue({
      user,
      name: null,
      expiresAt: new Date(Date.now() + settings.sessionHours * 3_600_000),
    });
  }

  async check(user: string, password: string, address: string): Promise<void> {
    // Hashed, as people type their password in the wrong box.
    const attempt = createHash('sha256').update(`${address} ${user}`).digest('base64url');
    const run = (): Promise<void> => this.checkNow(attempt, user, password, address);
    const turn = this.lines.get(attempt)?.then(run, run) ?? run();
    this.lines.set(attempt, turn);
    await turn.finally(() => this.lines.get(attempt) === turn && this.lines.delete(attempt));
  }

  private async checkNow(attempt: string, user: string, password: string, address: string): Promise<void> {
    const { store, settings, log } = this.dispatcher;
    if ((await store.failedLogins.count(attempt)) >= settings.failedLogins)
      throw new CubewrightError(
        'LIMIT_EXCEEDED',
        `The limit failedLogins (${settings.failedLogins} a minute) has been reached; try again in a minute`,
      );
    if (await store.users.hasPassword(user, password)) return;
    await store.failedLogins.add(attempt);
    log.write(2, 'LOGIN_FAILED', `A login from ${address} failed`);
    throw new CubewrightError('UNAUTHENTICATED', 'The user or the password is wrong');
  }
}
