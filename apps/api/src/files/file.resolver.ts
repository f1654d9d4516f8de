import { Args, ArgsType, ID, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Changes, enumeration, Maybe, Operation, Session, showOperation, WaitArg, Who } from '#service';
import { RowsArgs } from '../views/view.input.js';

export const FileFormat = enumeration('FileFormat', 'The kind of file to write.', {
  csv: 'UTF-8 text. Text that a spreadsheet would run as a formula gets a leading apostrophe.',
  xlsx: 'An Excel workbook, with typed cells and number formats.',
});

@ObjectType({ description: 'A file that is being written for the caller.' })
class Download {
  @Always(Operation, 'The work of writing it.') operation!: Operation;
  @Always(String, 'A path on this server; once the operation has succeeded, GET it with the token.') url!: string;
}

@ArgsType()
class DownloadArgs extends RowsArgs {
  @Maybe(FileFormat, 'The kind of file.', 'csv') format!: 'csv' | 'xlsx' | null;
  @Maybe(Boolean, 'Adds the rows of totals.', false) aggregates?: boolean | null;
}

@ArgsType()
class UploadArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(String, 'The collection whose dimensions and cubes the columns stand for.') collection!: string;
  @Always(ID, 'A CSV or xlsx file that the caller sent to `POST /files`.') file!: string;
  @Maybe(Boolean, 'As in `setData`.', false) createMembers?: boolean | null;
  @Maybe(Boolean, 'As in `setData`.', false) recalculate?: boolean | null;
  @Maybe(String, 'As in `setData`.') requestKey?: string | null;
}

@Resolver()
export class FileResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(Operation, "Enters a file's values as `setData` would, all or none.")
  @Allow('WRITE')
  async upload(
    @Who() session: Session,
    @Args() { instance, requestKey, collection, file, createMembers, recalculate }: UploadArgs,
    @WaitArg() wait: boolean | null,
  ): Promise<Operation> {
    const { instances, store } = this.dispatcher;
    await store.files.get(file, session.administrator ? undefined : session.user);
    const request = { collection, file, createMembers, recalculate };
    const options = { wait: wait ?? true, requestKey };
    return showOperation(
      session,
      await instances.start(instance, 'upload', request, session.caller(instance), options),
    );
  }

  @Changes(Download, 'Writes the rows of a collection that the caller may see to a file.')
  @Allow('READ')
  async download(
    @Who() session: Session,
    @Args() { instance, format, ...view }: DownloadArgs,
    @WaitArg() wait: boolean | null,
  ): Promise<Download> {
    const request = { ...view, format: format ?? 'csv' };
    const { instances } = this.dispatcher;
    const operation = await instances.start(instance, 'download', request, session.caller(instance), {
      wait: wait ?? true,
    });
    return { operation: showOperation(session, operation), url: `/files/${operation.id}` };
  }
}
