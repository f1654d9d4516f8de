import { Option, type Command } from 'commander';
import { addRename } from '../arguments/add-rename.js';
import { wholeNumber } from '../arguments/whole-number.js';
import { lazily } from './lazily.js';
import { modelFolderArgument, newFolderArgument, urlOption } from './shared-arguments.js';

const dataOption = (): Option =>
  new Option('--data <folder>', 'where the embedded database is kept').default('.cubewright');

export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .summary('run a server, with its console')
    .description('run the API, the admin service and workers; on embedded PostgreSQL unless DATABASE_URL is set')
    .option('--port <number>', 'where to listen; 0 takes any free port', wholeNumber(0, 65_535), 4000)
    .addOption(dataOption())
    .option('--workers <count>', 'how many worker processes to run', wholeNumber(1, 32), 2)
    .action(lazily(async () => (await import('../commands/serve.js')).serve));

  program
    .command('set-password')
    .summary('replace a lost password, without signing in')
    .description(
      "replace a user's password in the database of DATABASE_URL, or else in that of the server which runs on --data; the new one is asked for, or read from standard input",
    )
    .addOption(dataOption())
    .option('--user <name>', 'whose password to replace', 'admin')
    .action(lazily(async () => (await import('../commands/set-password.js')).setPassword));

  program
    .command('login')
    .summary('sign in to a server and keep the token')
    .description('sign in to a server and keep the token; the password is asked for, or read from standard input')
    .addOption(urlOption())
    .option('--user <name>', 'whom to sign in as', 'admin')
    .action(lazily(async () => (await import('../commands/login.js')).login));

  program
    .command('push')
    .summary("store a folder's model and rows on a server")
    .description("store a folder's model and rows on a server; rows that were edited there are kept")
    .addArgument(modelFolderArgument())
    .addOption(urlOption())
    .option('--instance <id>', 'also create this instance if need be, and load it')
    .option('--overwrite', "replace edited rows too, and the instance's entries")
    .option('--dry-run', 'only show what would change, and what data would be stranded')
    .option('--confirm', 'go ahead although data would be stranded')
    .option('--rename <old=new>', 'a part has a new name, and its data goes with it; may be repeated', addRename)
    .action(lazily(async () => (await import('../commands/push.js')).push));

  program
    .command('pull')
    .description('write a type or an instance from a server as a model folder')
    .addArgument(newFolderArgument())
    .addOption(urlOption())
    .addOption(
      new Option('--type <name>', 'the definition, and the rows that belong to no instance').conflicts('instance'),
    )
    .option('--instance <id>', 'the definition, rows and entries of this loaded instance')
    .option('--overwrite', 'replace files that differ')
    .action(lazily(async () => (await import('../commands/pull.js')).pull));
}
