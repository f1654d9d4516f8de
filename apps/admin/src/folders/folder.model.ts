import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Instance, Message } from '#service';
import { PartChange, StrandedData } from '../versions/version.model.js';

@InputType({ description: 'One file of a model folder.' })
export class FolderFile {
  @Always(String, 'Its path in the folder, such as data/units.csv.') path!: string;
  @Always(ID, 'What `POST /files` gave for it.') file!: string;
}

@InputType({ description: 'A part that has another name in a pushed folder than on the server.' })
export class PushedRename {
  @Always(String, 'Its name in the stored version.') from!: string;
  @Always(String, 'Its name in the folder.') to!: string;
}

@ObjectType({ description: 'What a push has stored.' })
export class Push {
  @Always(String, "The analytic type, which has the model's name.") type!: string;
  @Always(Int, "The definition's version, which stays the same if model.yaml has not changed.") version!: number;
  @Always([Message], 'Warnings, such as ROWS_KEPT.') messages!: Message[];
  @Always([PartChange], 'What differs from the version before.') changes!: PartChange[];
  @Always([StrandedData], 'What the new version leaves out of instances.') stranded!: StrandedData[];
}

@ObjectType({ description: 'A model folder, ready to be fetched.' })
export class Pull {
  @Always(String, 'A path on this server; GET it with the token for a zip of the folder.') url!: string;
}

@ObjectType({ description: 'An instance made from a capture.' })
export class CaptureImport {
  @Always(Instance, 'It has its own copy of every record.') instance!: Instance;
  @Always([Message], 'CAPTURE_DIFFERS says where values are not those that were captured.') messages!: Message[];
}
