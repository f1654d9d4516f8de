import { createParamDecorator, SetMetadata } from '@nestjs/common';
import { contextOf } from './request-context.js';

export interface Permission {
  needs: 'anyone' | 'user' | 'administrator' | 'READ' | 'WRITE';
  /** With `READ` and `WRITE`: the argument that names the instance, or several. */
  argument: string;
}

export const PERMISSION = 'cubewright:permission';

/** Who may use a query, mutation, subscription or route. One without it is refused to all. */
export function Allow(needs: Permission['needs'], argument = 'instance'): MethodDecorator {
  return SetMetadata(PERMISSION, { needs, argument } satisfies Permission);
}

/** The caller's `Session`. */
export const Who = createParamDecorator((_: unknown, host) => contextOf(host).session);
