import { fork, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CubewrightError } from '#types';
import { showLogLine } from './show-log-line.js';

export interface Program {
  name: string;
  /** Relative to dist. */
  main: string;
  args?: string[];
  env?: NodeJS.ProcessEnv;
  /** After this long, a process that was asked to stop is killed. */
  stopMs: number;
}

/** A process's first message: that it is ready, or why it cannot be. */
interface Report {
  url?: string;
  failure?: string;
}

/** A child process that is started again whenever it ends, once it has been ready a first time. */
export class SupervisedProcess {
  readonly ready: Promise<Report>;
  private child: ChildProcess | undefined;
  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;

  constructor(private readonly program: Program) {
    let finished!: Promise<void>;
    this.ready = new Promise((resolve, reject) => {
      finished = this.supervise(resolve, reject);
    });
    this.finished = finished;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.child?.kill('SIGTERM');
    // A frozen process handles no signal until it runs again.
    if (process.platform !== 'win32') this.child?.kill('SIGCONT');
    const timer = setTimeout(() => this.child?.kill('SIGKILL'), this.program.stopMs);
    await this.finished;
    clearTimeout(timer);
  }

  private async supervise(onReady: (report: Report) => void, onFailure: (error: Error) => void): Promise<void> {
    const { name } = this.program;
    const { signal } = this.stopping;
    let hasBeenReady = false;
    let pauseMs = 0;
    while (!signal.aborted) {
      const startedAt = Date.now();
      let failure: string | undefined;
      const ending = await this.runOnce((report) => {
        failure = report.failure;
        if (failure) return;
        hasBeenReady = true;
        onReady(report);
      });
      if (signal.aborted) return;
      if (!hasBeenReady)
        return onFailure(new CubewrightError('INVALID_ARGUMENT', failure ?? `The ${name} did not start (${ending}).`));
      process.stderr.write(`warning: The ${name} ended (${failure ?? ending}). Starting it again.\n`);
      pauseMs = Date.now() - startedAt > 5000 ? 0 : Math.min(2000, pauseMs * 2 + 100);
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private runOnce(onReport: (report: Report) => void): Promise<string> {
    const { main, args = [], env } = this.program;
    const child = (this.child = fork(new URL(`../../${main}`, import.meta.url), args, {
      env: { ...process.env, ...env },
      execArgv: [],
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    }));
    child.on('message', onReport);
    if (child.stdout) createInterface({ input: child.stdout }).on('line', showLogLine);
    return new Promise((resolve) => {
      child.on('error', ({ message }) => child.pid === undefined && resolve(message));
      child.on('close', (status, signal) => resolve(signal ?? `status ${status}`));
    });
  }
}
