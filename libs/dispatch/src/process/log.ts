import { destination, pino } from 'pino';
import { instanceId, type LogEntry, type LogFences, type Store } from '#store';

/** 1 failures; 2 warnings; 3 life cycle and callers' messages; 4 operations and timings; 5 cells. */
const LEVELS = { error: 1, warning: 2, info: 3, trace: 4, cells: 5 };
const LEVEL_NAMES = Object.keys(LEVELS) as (keyof typeof LEVELS)[];

/** While the database is away, this many entries wait for it. All are on standard output. */
const MOST_WAITING = 10_000;
const LONGEST_TEXT = 8000;
const REPEAT_MS = 10_000;

export interface LogContext {
  instance?: string | null;
  operation?: string | null;
}

/** Writes the entries that pass the fence, as JSON lines on standard output and as rows that can be queried. */
export class Log {
  private fences: LogFences = { overall: LEVELS.info, instances: new Map() };
  private waiting: LogEntry[] = [];
  private timer: NodeJS.Timeout | undefined;
  private readonly lastOutage = new Map<string, number>();
  private readonly output = pino(
    {
      customLevels: LEVELS,
      useOnlyCustomLevels: true,
      levelComparison: 'DESC',
      level: 'cells',
      messageKey: 'text',
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
    },
    destination({ sync: false, maxLength: 16 << 20 }),
  );
  /** Called whenever the fences have been read again. */
  onFences: () => void = () => undefined;

  constructor(
    private readonly store: Store,
    private readonly source: string,
    private readonly announceFence: () => void,
  ) {}

  write(level: number, code: string, message: string, { instance = null, operation = null }: LogContext = {}): void {
    if (level > this.knownFence(instance)) return;
    const text = message.slice(0, LONGEST_TEXT);
    const fields = { worker: this.source, instance, operation, code };
    this.output[LEVEL_NAMES[level - 1]](fields, '%s', text);
    if (this.waiting.length < MOST_WAITING) this.waiting.push({ time: new Date(), level, text, ...fields });
    this.timer ??= setTimeout(() => void this.flush(), 100).unref();
  }

  /** For a failure that repeats until a server is back. */
  outage(code: string, error: unknown): void {
    if (Date.now() - (this.lastOutage.get(code) ?? 0) < REPEAT_MS) return;
    this.lastOutage.set(code, Date.now());
    const { message, code: reason } = error as NodeJS.ErrnoException;
    this.write(LEVELS.warning, code, message || `${reason}`);
  }

  /** The fence as it was last read. */
  knownFence(instance?: string | null): number {
    return (instance && this.fences.instances.get(instance)) || this.fences.overall;
  }

  async fence(instance?: string | null): Promise<number> {
    const id = instance ? (await this.store.instances.get(instance)).id : null;
    await this.readFences();
    return this.knownFence(id);
  }

  /** `null` clears it. Gives the fence now in force. */
  async setFence(level: number | null, instance?: string | null): Promise<number> {
    const fence = await this.store.logs.setFence(level, instance ? instanceId(instance) : null);
    this.announceFence();
    await this.readFences();
    return fence;
  }

  async readFences(): Promise<void> {
    this.fences = await this.store.logs.fences();
    this.onFences();
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const entries = this.waiting.splice(0);
    await this.store.logs
      .write(entries)
      .catch(() => (this.waiting = [...entries, ...this.waiting].slice(-MOST_WAITING)));
  }
}
