import { createContext, Script, type Context } from 'node:vm';
import { endSecondThread } from '#engine';
import { CubewrightError } from '#types';

const LONGEST_TIMER = 2 ** 31 - 1;
const CALL = new Script('work()');
let context: Context | undefined;

/**
 * Ends the synchronous work on one instance that takes too long. Node stops it wherever it is, and runs no `finally`, so
 * the instance may be torn: from then on, all work is refused. A run starts a thread for its timer, in 0.1 ms or so.
 */
export class TimeLimit {
  private spentMilliseconds: number = 0;
  private isPassed: boolean = false;

  constructor(private readonly seconds: number) {}

  /** Begins an operation, which has the whole time. */
  run<Result>(work: () => Result): Result {
    this.spentMilliseconds = 0;
    return this.resume(work);
  }

  /** Carries on with the operation, in the time that it has left. What happens in between does not count. */
  resume<Result>(work: () => Result): Result {
    if (this.isPassed) throw this.refusal('Earlier work on this plan', '. Open the model again');
    const timeout = Math.max(1, Math.ceil(this.seconds * 1000 - this.spentMilliseconds));
    if (timeout > LONGEST_TIMER) return work();
    const start = performance.now();
    (context ??= createContext()).work = work;
    try {
      const result = CALL.runInContext(context, { timeout, displayErrors: false }) as Result;
      this.spentMilliseconds += performance.now() - start;
      if (this.spentMilliseconds <= this.seconds * 1000) return result;
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      // It would go on with the loop that it was sharing.
      endSecondThread();
    } finally {
      context.work = undefined;
    }
    this.isPassed = true;
    throw this.refusal('The work', '');
  }

  private refusal(what: string, cure: string): CubewrightError {
    const message = `${what} was ended after ${this.seconds} s, the limit operationSeconds${cure}`;
    return new CubewrightError('LIMIT_EXCEEDED', message);
  }
}
