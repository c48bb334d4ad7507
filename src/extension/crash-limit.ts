const MAX_RESTARTS = 3;
const WINDOW_MS = 3 * 60 * 1000;

/** Decides whether a crashed server is started again: it is, unless it keeps crashing. */
export class CrashLimit {
  private crashes: number[] = [];

  allowsRestart(now: number = Date.now()): boolean {
    this.crashes = [...this.crashes.filter((time) => now - time < WINDOW_MS), now];
    return this.crashes.length <= MAX_RESTARTS;
  }
}
