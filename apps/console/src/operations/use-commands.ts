import { useAction } from '../graphql/index.js';
import { confirm, toast } from '../kit/index.js';

export interface Command {
  /** Asked first, for what cannot be taken back. */
  ask?: { title: string; description: string; action: string };
  run(): Promise<unknown>;
  done: string;
}

/** `consequence` says what else is lost. */
export function deletion(name: string, consequence: string, run: Command['run']): Command {
  return {
    ask: { title: `Delete ${name}?`, description: consequence, action: 'Delete' },
    run,
    done: `Deleted ${name}`,
  };
}

/** Runs the one-step actions of a page, each with its own question and toast. */
export function useCommands(): (command: Command) => void {
  const { mutate } = useAction(async ({ ask, run, done }: Command) => {
    if (ask && !(await confirm({ ...ask, danger: true }))) return;
    await run();
    toast(done);
  });
  return mutate;
}
