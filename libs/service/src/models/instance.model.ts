import { GraphQLISODateTime, ID, ObjectType } from '@nestjs/graphql';
import type { Dispatcher } from '#dispatch';
import type { Access, StoredInstance } from '#store';
import type { Session } from '../authentication/session.js';
import { enumeration } from '../schema/enumeration.js';
import { Always } from '../schema/fields.decorator.js';

export const InstanceStatusEnum = enumeration(
  'InstanceStatus',
  'Whether a worker holds an instance, and how it fares.',
  {
    NOT_LOADED: 'No worker holds it. After an idle time-out or a lost worker, its next use loads it again.',
    LOADING: 'It is being read and calculated.',
    IDLE: 'It is loaded, with no work.',
    BUSY: 'It is running an operation.',
    INACCESSIBLE: 'Its worker has gone silent.',
    TERMINATING: 'It is being ended.',
  },
);

export const AccessEnum = enumeration('Access', 'What a user may do with an instance.', {
  NONE: 'Nothing.',
  READ: 'Load it, and read its collections.',
  WRITE: 'Also enter data, recalculate and unload.',
});

@ObjectType({ description: "One copy of an analytic type's data, such as a budget or a scenario." })
export class Instance {
  @Always(ID, 'In upper case. It may be given in any.') id!: string;
  @Always(String, 'The analytic type, which has the name of its model.') type!: string;
  @Always(InstanceStatusEnum, 'Its state at this moment.') status!: string;
  @Always(String, 'Free text, which may be empty.') description!: string;
  @Always(GraphQLISODateTime, 'When it was created or copied.') createdAt!: Date;
  @Always(AccessEnum, "The caller's access to it.") access!: Access;
}

export async function showInstance(
  dispatcher: Dispatcher,
  session: Session,
  stored: StoredInstance,
): Promise<Instance> {
  return { ...stored, status: await dispatcher.instances.status(stored.id), access: session.access(stored.id) };
}
