import type { Access, Identity } from '#store';
import { CubewrightError, type Caller } from '#types';

/** A signed-in caller, with the rights that they had a moment ago. */
export class Session {
  readonly user: string;
  readonly administrator: boolean;

  constructor(
    readonly identity: Identity,
    /** The same caller with the rights that they have now. It fails if the token no longer holds. */
    readonly renew: () => Promise<Session>,
  ) {
    this.user = identity.user;
    this.administrator = identity.administrator;
  }

  access(instance: string): Access {
    return this.administrator ? 'WRITE' : (this.identity.grants.get(instance.toUpperCase()) ?? 'NONE');
  }

  /** The refusal is the same whether or not the instance exists. */
  require(needed: 'READ' | 'WRITE', instance: string): void {
    const access = this.access(instance);
    if (access === needed || access === 'WRITE') return;
    const right = `${needed === 'READ' ? 'read' : 'write'} access to the instance ${instance.slice(0, 40)}`;
    throw new CubewrightError('FORBIDDEN', `${this.user} has no ${right}; an administrator can grant it`);
  }

  requireAdministrator(): void {
    if (!this.administrator)
      throw new CubewrightError('FORBIDDEN', `This needs an administrator, and ${this.user} is not one`);
  }

  /** What an instance is told of the caller. */
  caller(instance?: string): Caller {
    const readOnly = instance !== undefined && this.access(instance) !== 'WRITE';
    return { user: this.user, administrator: this.administrator, readOnly };
  }
}
