import { printable, textWidth, type Progress } from '#folder';

const CLEAR_LINE = '\r\u001b[K';
const DEFAULT_COLUMNS = 80;

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/**
 * One line on a terminal that says how far a load has come; elsewhere, nothing. It is drawn when told and not by a
 * timer, which would never fire during a synchronous load.
 */
export class ProgressLine {
  private readonly canRedraw: boolean;
  private shown = '';

  constructor(
    private readonly terminal: Terminal,
    terminalType: string | undefined = process.env.TERM,
  ) {
    this.canRedraw = terminal.isTTY && terminalType !== 'dumb';
  }

  show(progress: Progress): void {
    if (!this.canRedraw) return;
    this.draw(progress.stage === 'reading' ? this.readingText(progress) : 'Calculating...');
  }

  clear(): void {
    this.draw('');
  }

  /** A line that wraps cannot be drawn over, so a long path loses its beginning. */
  private readingText({ file, bytesRead, totalBytes }: Progress & { stage: 'reading' }): string {
    const percent = totalBytes > 0 ? Math.floor((100 * bytesRead) / totalBytes) : 100;
    const room = (this.terminal.columns || DEFAULT_COLUMNS) - 'Reading : 100% '.length;
    const path = [...printable(file)];
    while (path.length > 0 && textWidth(path.join('')) > room) path.shift();
    return `Reading ${path.join('')}: ${percent}%`;
  }

  private draw(text: string): void {
    if (text !== this.shown) this.terminal.write(CLEAR_LINE + text);
    this.shown = text;
  }
}
