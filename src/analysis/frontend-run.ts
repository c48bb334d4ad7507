import type { FileFacts } from "../model/facts";
import type { Frontend, Sources } from "../model/frontend";
import { messageOf } from "../model/problem";
import type { FactStore } from "./fact-store";
import type { FrontendEntry } from "./frontends";

export interface SavedRun {
  facts: FileFacts[];
  /** The front end's own state, as JSON text so that no two front ends share its objects. */
  state?: string;
}

/** One front end's share of the facts. The front end is loaded only once it has work to do. */
export class FrontendRun {
  /** Why the front end gave up. It tries again after the next change. */
  failure: string | undefined;
  private frontend: Frontend | undefined;
  private state: string | undefined;
  private hasWork = true;
  private hasFinishedOnce = false;
  private readonly changed = new Set<string>();
  private readonly files = new Set<string>();

  constructor(readonly entry: FrontendEntry, private readonly sources: Sources, private readonly store: FactStore) {}

  get isCurrent(): boolean {
    return !this.hasWork;
  }

  restore({ facts, state }: SavedRun): void {
    for (const fileFacts of facts) this.put(fileFacts);
    this.state = state;
    this.hasWork = false;
    this.hasFinishedOnce = true;
  }

  save(): SavedRun {
    const state = this.frontend ? JSON.stringify(this.frontend.save()) : this.state;
    return { facts: [...this.files].map((file) => this.store.get(file)!), state };
  }

  invalidate(file: string): void {
    this.changed.add(file);
    this.hasWork = true;
  }

  /** Does a short piece of the work. */
  async step(preferred: string | undefined): Promise<{ done: number; remaining: number }> {
    this.failure = undefined;
    try {
      if (this.sources.files().some(this.entry.isSource)) return await this.advance(preferred);
      this.reset();
    } catch (error) {
      const wasUpdating = this.hasFinishedOnce;
      this.reset();
      // Its earlier state may be to blame, so it gets one fresh start.
      if (wasUpdating) return { done: 0, remaining: 1 };
      this.failure = messageOf(error);
    }
    this.hasWork = false;
    return { done: 0, remaining: 0 };
  }

  /** Forgets everything, so that the next step starts afresh. */
  reset(): void {
    this.dispose();
    for (const file of this.files) this.store.remove(file);
    this.files.clear();
    this.state = undefined;
    this.hasFinishedOnce = false;
    this.hasWork = true;
  }

  dispose(): void {
    this.frontend?.dispose();
    this.frontend = undefined;
  }

  private async advance(preferred: string | undefined): Promise<{ done: number; remaining: number }> {
    if (!this.frontend) {
      // Without a state it treats every file as changed, and would not tell of those that are gone.
      if (this.state === undefined) this.reset();
      const create = await this.entry.load();
      this.frontend = create(this.sources, this.state === undefined ? undefined : JSON.parse(this.state));
      if (this.state === undefined) this.changed.clear();
      this.state = undefined;
    }
    if (this.changed.size > 0) this.frontend.invalidate([...this.changed]);
    this.changed.clear();

    const { facts, removed, remaining } = await this.frontend.step(preferred);
    for (const file of removed) if (this.files.delete(file)) this.store.remove(file);
    for (const fileFacts of facts) this.put(fileFacts);
    this.hasWork = remaining > 0;
    this.hasFinishedOnce ||= !this.hasWork;
    return { done: facts.length, remaining };
  }

  private put(facts: FileFacts): void {
    this.files.add(facts.file);
    this.store.put(facts);
  }
}
