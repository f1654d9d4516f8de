import { ID, ObjectType, Resolver } from '@nestjs/graphql';
import { logText } from '#bam';
import { Dispatcher } from '#dispatch';
import { Allow, Always, Arg, Changes, Maybe, MaybeArg, Session, Who } from '#service';
import { runFolderTask } from '../folders/folder-tasks.js';

@ObjectType({ description: 'A BAM part and what it became.' })
class BamName {
  @Always(String, 'The name of its element, such as dataCube.') partKind!: string;
  @Always(String, 'Its name in BAM.') sourceName!: string;
  @Always(String, 'Its name in the new model.') newName!: string;
}

@ObjectType({ description: "A line of a conversion's log." })
class BamLogEntry {
  @Always(String, 'info, warning or error.') severity!: string;
  @Always(String, 'Such as NAME_NUMBERED.') code!: string;
  @Maybe(String, "The name of the part's element; null for the model as a whole.") partKind!: string | null;
  @Maybe(String, "The part's name in BAM.") sourceName!: string | null;
  @Maybe(String, 'Its name in the new model, if it has one.') newName!: string | null;
  @Always(String, 'What happened, and what is left to do.') text!: string;
}

@ObjectType({ description: 'A converted BAM model.' })
class BamConversion {
  @Always(String, 'The new analytic type.') type!: string;
  @Always(String, 'Its model.yaml, which may not validate yet.') text!: string;
  @Always([BamName], 'Each converted part.') names!: BamName[];
  @Always([BamLogEntry], 'What was changed, lost, or left to do.') log!: BamLogEntry[];
  @Always(String, 'The log as text, with its counts and ending.') logText!: string;
}

@Resolver()
export class BamResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(
    BamConversion,
    'Makes a new type from a BAM 8.8 model, in the XML layout of docs/bam.md. It overwrites none.',
  )
  @Allow('administrator')
  async convertBam(
    @Who() { user }: Session,
    @Arg('file', ID, 'What `POST /files` gave for the document.') file: string,
    @MaybeArg('name', String, "The type's name; by default the document's, converted.") name: string | null,
    @MaybeArg('dryRun', Boolean, 'Stores nothing.', false) dryRun: boolean | null,
  ): Promise<BamConversion> {
    const request = { file, name: name ?? null, dryRun: dryRun ?? false, user };
    const conversion = await runFolderTask(this.dispatcher.settings, 'convertStagedBam', request);
    return { ...conversion, logText: logText(conversion.log) };
  }
}
