import { Float, GraphQLISODateTime, ID, Int, ObjectType } from '@nestjs/graphql';
import type { StoredOperation } from '#store';
import type { HostedMessage } from '#types';
import type { Session } from '../authentication/session.js';
import { failureFor } from '../errors/failure-for.js';
import { enumeration } from '../schema/enumeration.js';
import { Always, Maybe } from '../schema/fields.decorator.js';

const OperationStatusEnum = enumeration('OperationStatus', 'How far an operation has got.', {
  QUEUED: 'It waits for its turn.',
  RUNNING: 'It is under way.',
  SUCCEEDED: 'It has ended, and what it changed is committed.',
  FAILED: 'It has ended; `failure` says why.',
  CANCELLED: 'It was stopped.',
});

const SeverityEnum = enumeration('Severity', 'How much a message matters.', {
  warning: 'The numbers stand, but something deserves a look.',
  error: 'Something could not be done.',
});

@ObjectType({ description: 'One problem in a model or in a data file.' })
export class Diagnostic {
  @Always(String, 'What is wrong.') message!: string;
  @Always(SeverityEnum, 'Whether it stops the work.') severity!: string;
  @Always(String, 'The file that holds it.') file!: string;
  @Always(Int, 'From 1.') line!: number;
  @Always(Int, 'From 1.') column!: number;
  @Maybe(String, 'The cube, record or other part at fault.') part!: string | null;
  @Maybe(String, 'The text of that line.') excerpt?: string;
  @Maybe(String, 'The likely cure.') suggestion?: string;
}

@ObjectType({ description: 'Why an operation failed.' })
class Failure {
  @Always(String, 'As in the `extensions.code` of an error.') code!: string;
  @Always(String, 'What went wrong, and what to do.') message!: string;
  @Always([Diagnostic], 'Every problem, with MODEL_INVALID and DATA_INVALID.') diagnostics!: readonly Diagnostic[];
}

@ObjectType({ description: 'A warning or an error that an operation raised.' })
export class Message {
  @Always(String, 'A stable name, such as ORPHAN_MEMBER.') code!: string;
  @Always(SeverityEnum, 'How much it matters.') severity!: string;
  @Always(String, 'The message in words.') text!: string;
  @Always([String], 'What the text names. The code says which values, and in what order.') params!: readonly string[];
  @Maybe(ID, 'The operation that raised it.') operationId!: string | null;
  @Always(GraphQLISODateTime, 'When it was raised.') time!: Date;
}

@ObjectType({ description: 'A piece of work. It can be looked up for a day after it ends.' })
export class Operation {
  @Always(ID, 'For `operation` and `operationChanged`.') id!: string;
  @Always(OperationStatusEnum, 'How far it has got.') status!: string;
  @Always(String, 'What it does, such as load, setData or batch.') kind!: string;
  @Maybe(ID, 'Null for a batch job as a whole.') instance!: string | null;
  @Always(String, 'Who asked for it.') user!: string;
  @Always(Float, 'From 0 to 1.') progress!: number;
  @Maybe(String, 'The step that it last began.') stage!: string | null;
  @Maybe(Failure, 'Set once it has failed.') failure!: Failure | null;
  @Always([Message], 'Those that may name hidden members go to administrators only.') messages!: Message[];
  @Always(GraphQLISODateTime, 'When it was asked for.') createdAt!: Date;
  @Maybe(GraphQLISODateTime, 'Null until it ends.') endedAt!: Date | null;
}

export function showOperation(session: Session, stored: StoredOperation): Operation {
  const { id, failure, createdAt, endedAt } = stored;
  const messages = (stored.messages as HostedMessage[])
    .filter(({ administratorsOnly }) => session.administrator || administratorsOnly === false)
    .map((message) => ({ params: [], ...message, operationId: id, time: endedAt ?? createdAt }));
  return { ...stored, messages, failure: failure && { diagnostics: [], ...failureFor(session, failure) } };
}

/** An operation is its own user's, for as long as they may read its instance, and every administrator's. */
export function maySee(session: Session, { user, instance }: StoredOperation): boolean {
  return session.administrator || (user === session.user && (instance === null || session.access(instance) !== 'NONE'));
}
