import { ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Changes, InstanceArg, Operation, Session, showOperation, WaitArg, Who } from '#service';

@ObjectType({ description: 'A zip of one instance, with which its numbers can be reproduced anywhere.' })
class Capture {
  @Always(Operation, 'The work of writing it.') operation!: Operation;
  @Always(String, 'A path on this server; once the operation has succeeded, GET it with the token for the zip.')
  url!: string;
}

@Resolver()
export class CaptureResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(Capture, "Packs a loaded instance's model, rows and entries, as of one moment.")
  @Allow('administrator')
  async exportCapture(
    @Who() session: Session,
    @InstanceArg() id: string,
    @WaitArg() wait: boolean | null,
  ): Promise<Capture> {
    const { instances } = this.dispatcher;
    const operation = await instances.start(id, 'exportCapture', {}, session.caller(id), { wait: wait ?? true });
    return { operation: showOperation(session, operation), url: `/files/${operation.id}` };
  }
}
