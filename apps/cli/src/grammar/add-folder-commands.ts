import { Option, type Command } from 'commander';
import { addAddress, addAddressPart, addEntry, parseCell, parseEntry } from '../arguments/cell-arguments.js';
import { addLimit } from '../arguments/add-limit.js';
import { wholeNumber } from '../arguments/whole-number.js';
import { lazily } from './lazily.js';
import { modelFolderArgument, newFolderArgument } from './shared-arguments.js';

/** The commands that need no server. */
export function addFolderCommands(program: Command): void {
  const loading = (name: string, summary: string): Command =>
    program
      .command(name)
      .description(summary)
      .addArgument(modelFolderArgument())
      .option('--instance <id>', 'read the rows of scenario-managed files that have this PROBINST')
      .option('--limit <name=value>', 'change a limit, such as storedCells=1e9; may be repeated', addLimit);
  const calculating = (name: string, summary: string): Command =>
    loading(name, summary)
      .option('--set <cell=value>', "enter a value first, as 'CUBE[DIM:member]=value'; may be repeated", addEntry)
      .option('--seed <number>', 'make RAND repeatable', wholeNumber(0, 2 ** 32 - 1));

  program
    .command('init')
    .description('write a small working model to start from')
    .addArgument(newFolderArgument())
    .action(lazily(async () => (await import('../commands/init.js')).init));

  loading('validate', 'check a model and its data, and list every error and warning').action(
    lazily(async () => (await import('../commands/validate.js')).validate),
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
    .action(lazily(async () => (await import('../commands/calc.js')).calc));

  calculating('eval', 'print the value of a rule')
    .argument('<rule>', 'such as "SALES[MONTHS:Jan] * 2"')
    .option('--at <dimension:member>', 'evaluate at this member; may be repeated', addAddressPart)
    .action(lazily(async () => (await import('../commands/eval.js')).evaluate));

  calculating('spread', 'share a total out, and print the details that it changes')
    .argument('<total=value>', "such as 'UNITS[MONTHS:Year]=1200'", parseEntry)
    .argument('[collection]', 'print this collection afterwards, in place of the details')
    .option('--hold <address>', "leave the cells at '[DIM:member]…' as they are; may be repeated", addAddress)
    .option(
      '--decimals <places>',
      'round the parts, so that they still add up; -3 gives thousands',
      wholeNumber(-15, 15),
    )
    .action(lazily(async () => (await import('../commands/spread.js')).spread));

  calculating('explain', 'print the tree of cells that a value comes from')
    .argument('<cell>', "such as 'SALES[MONTHS:Jan]'", parseCell)
    .option('--depth <levels>', 'how many levels of causes to show; default: 3', wholeNumber(0, 10_000))
    .action(lazily(async () => (await import('../commands/explain.js')).explain));

  calculating('goal-seek', 'print the input that brings a cell or a total to a value')
    .requiredOption('--change <cell>', "the input, such as 'PRICE[PRODUCTS:Tea]'", parseCell)
    .requiredOption('--target <cell=value>', "such as 'PROFIT=10000'", parseEntry)
    .action(lazily(async () => (await import('../commands/goal-seek.js')).goalSeek));

  loading('causes', 'list the cubes that these cubes are calculated from')
    .argument('<cube...>', 'the cubes to start from')
    .option('--all', 'also their causes, and so on')
    .addOption(new Option('--inputs', 'only the input cubes among all causes').conflicts('all'))
    .action(lazily(async () => (await import('../commands/causes-and-effects.js')).listCauses));

  loading('effects', 'list the cubes that are calculated from these cubes')
    .argument('<cube...>', 'the cubes to start from')
    .option('--all', 'also their effects, and so on')
    .action(lazily(async () => (await import('../commands/causes-and-effects.js')).listEffects));

  calculating('profile', "show each cube's size and time, and why it is slow or dense")
    .addOption(new Option('--format <format>', 'how to print it').choices(['table', 'csv', 'json']).default('table'))
    .action(lazily(async () => (await import('../commands/profile.js')).profile));

  program
    .command('convert-bam')
    .description('convert a BAM 8.8 model into a model folder, and print the log')
    .argument('<file>', "the model, in Cubewright's XML layout for BAM")
    .option('--out <folder>', 'where to put model.yaml; made if need be')
    .option('--name <name>', "the new model's name; default: the document's, converted")
    .option('--dry-run', 'write nothing')
    .action(lazily(async () => (await import('../commands/convert-bam.js')).convertBamFile));
}
