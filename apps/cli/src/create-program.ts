import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { addAddress, addAddressPart, addEntry, parseCell, parseEntry } from './arguments/cell-arguments.js';
import { addLimit, parseSeed } from './arguments/load-arguments.js';
import { wholeNumber } from './arguments/whole-number.js';
import { addBatchCommands } from './batch/add-batch-commands.js';
import { lazily } from './lazily.js';

const FOLDER = 'the folder that holds model.yaml';

/** The grammar of the command line. Each command's code is loaded when it runs, so that none pays for the others. */
export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('cubewright/package.json') as Record<string, string>;
  const program = new Command('cubewright').description(description).version(version).exitOverride();
  program.showHelpAfterError('Add --help to see the usage.');

  const loading = (name: string, summary: string): Command =>
    program
      .command(name)
      .description(summary)
      .argument('<folder>', FOLDER)
      .option('--instance <id>', 'read the rows of scenario-managed files that have this PROBINST')
      .option('--limit <name=value>', 'change a limit, such as storedCells=1e9; may be repeated', addLimit);
  const calculating = (name: string, summary: string): Command =>
    loading(name, summary)
      .option('--set <cell=value>', "enter a value first, as 'CUBE[DIM:member]=value'; may be repeated", addEntry)
      .option('--seed <number>', 'make RAND repeatable', parseSeed);

  program
    .command('init')
    .description('write a small working model to start from')
    .argument('<folder>', 'where to put it; made if need be')
    .action(lazily(async () => (await import('./commands/init.js')).init));

  loading('validate', 'check a model and its data, and list every error and warning').action(
    lazily(async () => (await import('./commands/validate.js')).validate),
  );

  calculating('calc', 'calculate a model and print collections')
    .argument('[collection]', 'default: all presentation collections')
    .option('--aggregates', 'add the rows of totals')
    .option('--empty', 'add the rows in which every cube is blank or 0')
    .option('--user <name>', 'what OPRID gives in filters')
    .addOption(
      new Option('--format <format>', "default: what --out's extension says, else table").choices([
        'table',
        'csv',
        'json',
        'xlsx',
      ]),
    )
    .option('--out <path>', 'write to this file, not to standard output')
    .action(lazily(async () => (await import('./commands/calc.js')).calc));

  calculating('eval', 'print the value of a rule')
    .argument('<rule>', 'such as "SALES[MONTHS:Jan] * 2"')
    .option('--at <dimension:member>', 'evaluate at this member; may be repeated', addAddressPart)
    .action(lazily(async () => (await import('./commands/eval.js')).evaluate));

  calculating('spread', 'enter a total, and print the details that it changes; the folder stays as it is')
    .argument('<total=value>', "such as 'UNITS[MONTHS:Year]=1200'", parseEntry)
    .argument('[collection]', 'print this collection afterwards, in place of the details')
    .option('--hold <address>', "leave the cells at '[DIM:member]…' as they are; may be repeated", addAddress)
    .option('--decimals <places>', 'round the parts, so that they still add up', wholeNumber(0, 15))
    .action(lazily(async () => (await import('./commands/what-if.js')).spread));

  calculating('explain', 'print the tree of cells that a value comes from')
    .argument('<cell>', "such as 'SALES[MONTHS:Jan]'", parseCell)
    .option('--depth <levels>', 'how many levels of causes to show; default: 3', wholeNumber(0, 10_000))
    .action(lazily(async () => (await import('./commands/what-if.js')).explain));

  calculating('goal-seek', 'print the input that brings a cell or a total to a value')
    .requiredOption('--change <cell>', "the input, such as 'PRICE[PRODUCTS:Tea]'", parseCell)
    .requiredOption('--target <cell=value>', "such as 'PROFIT=10000'", parseEntry)
    .action(lazily(async () => (await import('./commands/what-if.js')).goalSeek));

  loading('causes', 'list the cubes that these cubes are calculated from')
    .argument('<cube...>')
    .option('--all', 'also their causes, and so on')
    .addOption(new Option('--inputs', 'only the input cubes among all causes').conflicts('all'))
    .action(lazily(async () => (await import('./commands/causes-and-effects.js')).listCauses));

  loading('effects', 'list the cubes that are calculated from these cubes')
    .argument('<cube...>')
    .option('--all', 'also their effects, and so on')
    .action(lazily(async () => (await import('./commands/causes-and-effects.js')).listEffects));

  calculating('profile', "show each cube's size and time, and why it is not compiled or not sparse")
    .addOption(new Option('--format <format>', 'how to print it').choices(['table', 'csv', 'json']).default('table'))
    .action(lazily(async () => (await import('./commands/profile.js')).profile));

  program
    .command('convert-bam')
    .description('convert a BAM 8.8 model into a model folder, and print the log')
    .argument('<file>', 'the model, in the XML layout of docs/bam.md')
    .option('--out <folder>', 'where to put model.yaml; made if need be')
    .option('--name <name>', "the new model's name; default: the document's, converted")
    .option('--dry-run', 'write nothing')
    .action(lazily(async () => (await import('./commands/convert-bam.js')).convertBamFile));

  program
    .command('login')
    .description('sign in to a server and keep the token; the password is asked for, or read from standard input')
    .option('--url <url>', 'the server; default: CUBEWRIGHT_URL, else the last one signed in to, else the local one')
    .option('--user <name>', 'whom to sign in as', 'admin')
    .action(lazily(async () => (await import('./commands/login.js')).login));

  program
    .command('push')
    .description("store a folder's model and rows on a server; rows that were edited there are kept")
    .argument('<folder>', FOLDER)
    .option('--url <url>', 'the server; default: as for login')
    .option('--instance <id>', 'also create this instance if need be, and load it')
    .option('--overwrite', "replace edited rows too, and the instance's entries")
    .option('--dry-run', 'only show what would change, and what data would be stranded')
    .option('--confirm', 'go ahead although data would be stranded')
    .option(
      '--rename <OLD=NEW>',
      'a part has a new name, and its data goes with it; repeatable',
      (rename, all: string[] = []) => [...all, rename],
    )
    .action(lazily(async () => (await import('./commands/push.js')).push));

  program
    .command('pull')
    .description('write a type or an instance from a server as a model folder')
    .argument('<folder>', 'where to put it; made if need be')
    .option('--url <url>', 'the server; default: as for login')
    .addOption(
      new Option('--type <name>', 'the definition, and the rows that belong to no instance').conflicts('instance'),
    )
    .option('--instance <id>', 'the definition, rows and entries of this loaded instance')
    .option('--overwrite', 'replace files that differ')
    .action(lazily(async () => (await import('./commands/pull.js')).pull));

  program
    .command('serve')
    .description('run the API, the admin service and workers; on embedded PostgreSQL unless DATABASE_URL is set')
    .option('--port <number>', 'where to listen; 0 takes any free port', wholeNumber(0, 65_535), 4000)
    .option('--data <folder>', 'where the embedded database is kept', '.cubewright')
    .option('--workers <count>', 'how many worker processes to run', wholeNumber(1, 32), 2)
    .action(lazily(async () => (await import('./commands/serve.js')).serve));

  addBatchCommands(program);
  return program;
}
