import { GraphQLISODateTime, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe, Operation } from '#service';
import { FileFormat } from '../files/file.resolver.js';

@ObjectType({ description: 'A file that a batch job enters.' })
@InputType('BatchRowsInput', { description: 'A file to enter, as `upload` does.' })
class BatchRows {
  @Always(ID, 'From `POST /files`.') file!: string;
  @Always(String, 'The collection that its columns belong to.') collection!: string;
  @Maybe(Boolean, 'As in `setData`.') createMembers?: boolean | null;
}

@ObjectType({ description: 'A file that a batch job writes for each instance.' })
@InputType('BatchExportInput', { description: 'A file to write for each instance, as `download` does.' })
class BatchExport {
  @Always(String, 'The collection to write.') collection!: string;
  @Always(FileFormat, 'The kind of file.') format!: 'csv' | 'xlsx';
  @Maybe(Boolean, 'Adds the rows of totals.') aggregates?: boolean | null;
}

const STEPS =
  'For each instance: load it if need be, enter rows, recalculate and save, export, and unload what was loaded.';

@ObjectType({ description: STEPS })
@InputType('BatchStepsInput', { description: STEPS })
export class BatchSteps {
  @Always([ID], 'Up to 1,000.') instances!: readonly string[];
  @Maybe(BatchRows, 'A file to enter first.') rows?: BatchRows | null;
  @Maybe(Boolean, 'False leaves out the recalculation and the save.') recalculate?: boolean | null;
  @Maybe(BatchExport, 'A collection to write out last.') export?: BatchExport | null;
  @Maybe(Int, 'Further attempts after a failure that may pass: 0 to 10, and 2 if null.') retries?: number | null;
}

@ObjectType({ description: "A batch job's work on one instance." })
export class BatchRun {
  @Always(Operation, 'Its instance, progress and outcome.') operation!: Operation;
  @Always(Int, 'How often it has been started.') attempts!: number;
  @Maybe(String, 'Once it has succeeded, the path of its export; GET it with the token.') url!: string | null;
}

@ObjectType({ description: 'Queued work on one instance or many.' })
export class BatchJob {
  @Always(ID, 'The same as that of its operation.') id!: string;
  @Always(Operation, 'The job as a whole. Follow it, or cancel it, as any other operation.') operation!: Operation;
  @Always([BatchRun], 'One for each of its instances that the caller may read.') runs!: BatchRun[];
}

@ObjectType({ description: 'A batch job that repeats.' })
export class Schedule {
  @Always(String, 'Its name.') name!: string;
  @Always(String, 'When it runs.') cron!: string;
  @Always(String, 'The time zone of `cron`.') timeZone!: string;
  @Always(BatchSteps, 'What it does.') job!: BatchSteps;
  @Always(String, 'Who saved it, and whom it runs as.') user!: string;
  @Maybe(GraphQLISODateTime, 'When it runs next.') nextRunAt!: Date | null;
}
