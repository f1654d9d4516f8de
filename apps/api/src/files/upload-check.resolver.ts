import { ID, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import {
  AddressScalar,
  Allow,
  Always,
  Arg,
  Diagnostic,
  InstanceArg,
  Maybe,
  Reads,
  Session,
  ValueScalar,
  Who,
} from '#service';
import type { Address, EntryValue } from '#types';

@ObjectType({ description: 'A value that a file has for a cell.' })
class UploadedCell {
  @Always(String, "The cube's name.") cube!: string;
  @Always(AddressScalar, 'The members, as the file spells them.') at?: Address | null;
  @Maybe(ValueScalar, 'The value, as it was read.') value?: EntryValue;
}

@ObjectType({ description: 'A message that `upload` would give.' })
class UploadWarning {
  @Always(String, 'A stable name, such as UNREAD_COLUMN.') code!: string;
  @Always(String, 'The message in words.') text!: string;
}

@ObjectType({ description: 'What `upload` would do with a file.' })
class UploadCheck {
  @Always(Number, 'The cells that it has values for.') cells!: number;
  @Always([UploadedCell], 'The first ten of them.') sample!: UploadedCell[];
  @Always([Diagnostic], 'Up to 100, each at its first line. Any one of them refuses the whole file.')
  problems!: readonly Diagnostic[];
  @Always([UploadWarning], 'What may be read otherwise than was meant, such as a column that is left out.')
  warnings?: readonly UploadWarning[];
}

@Resolver()
export class UploadCheckResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(UploadCheck, 'Checks a file as `upload` would without `createMembers`, and enters nothing.')
  @Allow('WRITE')
  checkUpload(
    @Who() session: Session,
    @InstanceArg() instance: string,
    @Arg('collection', String, 'The collection whose dimensions and cubes the columns stand for.') collection: string,
    @Arg('file', ID, 'A CSV or xlsx file that the caller sent to `POST /files`.') file: string,
  ): Promise<UploadCheck> {
    return this.dispatcher.instances.read(instance, 'checkUpload', { collection, file }, session.caller(instance));
  }
}
