export interface Job {
  /** Does the work, once a tick. */
  run(): void;
  /** Runs once, before the first tick. A job without it starts cold. */
  warmUp?(): void;
  /** Gets whatever the job throws. */
  onError?(error: unknown): void;
}

export class Scheduler<J extends Job> {
  constructor(private readonly job: J) {
    job.warmUp?.();
  }

  tick(): void {
    try {
      this.job.run();
    } catch (error) {
      this.job.onError?.(error);
    }
  }
}
