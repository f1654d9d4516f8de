import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { Session } from '../authentication/session.js';
import { PERMISSION, type Permission } from './allow.decorator.js';
import { contextOf, type RequestContext } from './request-context.js';

/** Checks the token, and gives the session of one who may use this service at all. */
export type Admit = (context: RequestContext) => Promise<Session>;

/** Enforces `@Allow`. It asks anew for each field, as an earlier one in the request may have taken minutes. */
export class PermissionGuard implements CanActivate {
  constructor(private readonly admit: Admit) {}

  async canActivate(host: ExecutionContext): Promise<boolean> {
    const permission = Reflect.getMetadata(PERMISSION, host.getHandler()) as Permission | undefined;
    if (!permission) throw new Error(`${host.getClass().name}.${host.getHandler().name} has no @Allow`);
    const { needs, argument } = permission;
    if (needs === 'anyone') return true;
    const session = await this.admit(contextOf(host));
    if (needs === 'administrator') session.requireAdministrator();
    else if (needs !== 'user') {
      const named = host.getArgByIndex<Record<string, string | string[]>>(1)[argument];
      for (const instance of [named].flat()) session.require(needs, instance);
    }
    return true;
  }
}
