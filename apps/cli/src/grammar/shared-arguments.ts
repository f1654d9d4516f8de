import { Argument, InvalidArgumentError, Option } from 'commander';

export function modelFolderArgument(): Argument {
  return new Argument('<folder>', 'the folder that holds model.yaml').argParser(notEmpty);
}

export function newFolderArgument(): Argument {
  return new Argument('<folder>', 'where to put it; made if need be').argParser(notEmpty);
}

export function urlOption(): Option {
  return new Option(
    '--url <url>',
    'the server; default: CUBEWRIGHT_URL, else the last one signed in to, else the local one',
  );
}

/** A shell variable that is not set must not stand for the current folder. */
function notEmpty(path: string): string {
  if (path === '') throw new InvalidArgumentError('Name a folder; . is the current one.');
  return path;
}
