/** A quick scan stays silent. */
const QUIET_MS = 1000;
const TERMINAL_GAP_MS = 100;
const LOG_GAP_MS = 5000;
const CLEAR_LINE = "\r\x1b[K";

/** One line that a terminal redraws, or a line now and then in a log. */
export class Progress {
  private dueAt: number;
  private isShown = false;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "write">, private readonly now: () => number = Date.now) {
    this.dueAt = now() + (stream.isTTY ? QUIET_MS : LOG_GAP_MS);
  }

  readonly update = (done: number, total: number): void => {
    if (this.now() < this.dueAt || done >= total) return;
    const line = done === 0 ? (total > 1 ? `Parsing ${total} files` : "Analysing") : `Analysing: ${done} of ${total} files`;
    this.stream.write(this.stream.isTTY ? CLEAR_LINE + line : `${line}\n`);
    this.isShown = this.stream.isTTY;
    this.dueAt = this.now() + (this.stream.isTTY ? TERMINAL_GAP_MS : LOG_GAP_MS);
  };

  end(): void {
    if (this.isShown) this.stream.write(CLEAR_LINE);
    this.isShown = false;
  }
}
