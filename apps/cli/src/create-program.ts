import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addBatchCommands } from './grammar/add-batch-commands.js';
import { addFolderCommands } from './grammar/add-folder-commands.js';
import { addServerCommands } from './grammar/add-server-commands.js';

/** The grammar of the command line. Each command's code is loaded when it runs, so that none pays for the others. */
export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('cubewright/package.json') as Record<string, string>;
  const program = new Command('cubewright').description(description).version(version).exitOverride();
  program.showHelpAfterError('Add --help to see the usage.');
  // With their arguments, the names leave a narrow terminal no room for the summaries.
  program.configureHelp({ subcommandTerm: (command) => command.name() });
  program.addHelpText('after', '\nTo begin: cubewright init plan, then cubewright calc plan');

  addFolderCommands(program.commandsGroup('On a model folder:'));
  addServerCommands(program.commandsGroup('With a server:'));
  addBatchCommands(program);
  return program.commandsGroup('Help:').helpCommand('help [command]', "show a command's arguments and options");
}
