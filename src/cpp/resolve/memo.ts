import { LIMITS } from "../limits";
import { Dependencies, Input } from "./dependencies";

export type Cache<K, T> = Map<K, Answer<T>>;

export class Answer<T = unknown> extends Input {
  /** Absent while it is being computed. */
  value: T | undefined = undefined;
  isDropped = false;

  constructor(readonly cache: Map<unknown, unknown>, readonly key: unknown) {
    super();
  }
}

/** Remembers answers together with what each rests on, so that an edit drops only those that it can change. */
export class Memo {
  /** Set when an answer was refused for its depth. */
  wasTooDeep = false;
  private answers: Answer[] = [];
  private readonly dependencies = new Dependencies<Answer>();
  private current: Answer | undefined;
  private depth = 0;

  /** Dropped answers count until the next sweep. */
  get size(): number {
    return this.answers.length;
  }

  /** `undefined` if the answer needs itself, or lies too deep. Hot callers pass `compute` its arguments, and so make no closure. */
  get<K, T>(cache: Cache<K, T>, key: K, compute: () => T): T | undefined;
  get<K, T, A, B>(cache: Cache<K, T>, key: K, compute: (a: A, b: B) => T, a: A, b: B): T | undefined;
  get<K, T, A, B, C>(cache: Cache<K, T>, key: K, compute: (a: A, b: B, c: C) => T, a: A, b: B, c: C): T | undefined;
  get<K, T, A, B, C, D>(cache: Cache<K, T>, key: K, compute: (a: A, b: B, c: C, d: D) => T, a: A, b: B, c: C, d: D): T | undefined;
  get<K, T>(cache: Cache<K, T>, key: K, compute: (...given: unknown[]) => T, a?: unknown, b?: unknown, c?: unknown, d?: unknown): T | undefined {
    const { current } = this;
    let answer = cache.get(key);
    if (!answer) {
      if (this.depth >= LIMITS.templateDepth) {
        this.wasTooDeep = true;
        return undefined;
      }
      answer = new Answer<T>(cache, key);
      cache.set(key, answer);
      this.answers.push(answer);
      this.current = answer;
      const depth = this.depth++;
      try {
        answer.value = compute(a, b, c, d);
      } catch (error) {
        this.current = current;
        this.depth = depth;
        this.abandon(answer);
        throw error;
      }
      this.current = current;
      this.depth = depth;
    }
    if (current) this.dependencies.add(current, answer);
    return answer.value;
  }

  read(input: Input): void {
    if (this.current) this.dependencies.add(this.current, input);
  }

  invalidate(input: Input): void {
    const stale = input instanceof Answer ? [input] : this.dependencies.takeReaders(input);
    for (let answer = stale.pop(); answer; answer = stale.pop()) {
      if (answer.isDropped) continue;
      this.drop(answer);
      for (const reader of this.dependencies.takeReaders(answer)) stale.push(reader);
    }
  }

  /** Drops the answers that none of these rests on. */
  keepOnly(roots: Iterable<Input>): void {
    const live = new Set(roots);
    for (const input of live) if (input instanceof Answer && !input.isDropped) for (const next of this.dependencies.inputsOf(input)) live.add(next);
    for (const answer of this.answers) if (!live.has(answer)) this.drop(answer);
    this.answers = this.answers.filter((answer) => !answer.isDropped);
    this.dependencies.keepOnly((reader) => !reader.isDropped);
  }

  /** Whoever catches the failure rests on what led to it. */
  private abandon(answer: Answer): void {
    if (!answer.isDropped) for (const input of this.dependencies.inputsOf(answer)) this.read(input);
    this.invalidate(answer);
  }

  private drop(answer: Answer): void {
    if (answer.cache.get(answer.key) === answer) answer.cache.delete(answer.key);
    answer.isDropped = true;
    answer.value = undefined;
  }
}
