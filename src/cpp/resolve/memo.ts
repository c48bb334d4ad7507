import { LIMITS } from "../limits";

/** Something that an answer can rest on. */
export class Input {
  readonly dependents = new Set<Answer>();
}

export type Cache<K, T> = Map<K, Answer<T>>;

export class Answer<T = unknown> extends Input {
  readonly inputs: Input[] = [];
  /** Absent while it is being computed. */
  result: { value: T } | undefined;

  constructor(readonly cache: Map<unknown, unknown>, readonly key: unknown) {
    super();
  }
}

/** Remembers answers together with what each rests on, so that an edit drops only those that it can change. */
export class Memo {
  /** Set when an answer was refused for its depth. */
  wasTooDeep = false;
  private readonly answers = new Set<Answer>();
  private readonly running: Answer[] = [];

  get size(): number {
    return this.answers.size;
  }

  /** `undefined` if the answer needs itself, or lies too deep. */
  get<K, T>(cache: Cache<K, T>, key: K, compute: () => T): T | undefined {
    let answer = cache.get(key);
    if (!answer) {
      if (this.running.length >= LIMITS.templateDepth) {
        this.wasTooDeep = true;
        return undefined;
      }
      answer = new Answer<T>(cache, key);
      cache.set(key, answer);
      this.answers.add(answer);
      this.running.push(answer);
      try {
        answer.result = { value: compute() };
      } finally {
        this.running.pop();
        if (!answer.result) this.abandon(answer);
      }
    }
    this.read(answer);
    return answer.result?.value;
  }

  read(input: Input): void {
    const current = this.running[this.running.length - 1];
    if (!current || input.dependents.has(current)) return;
    input.dependents.add(current);
    current.inputs.push(input);
  }

  invalidate(input: Input): void {
    const stale = new Set(input instanceof Answer ? [input] : input.dependents);
    for (const answer of stale) for (const dependent of answer.dependents) stale.add(dependent);
    for (const answer of stale) this.drop(answer);
  }

  /** Drops the answers that none of these rests on. */
  keepOnly(roots: Iterable<Input>): void {
    const live = new Set(roots);
    for (const input of live) if (input instanceof Answer) for (const next of input.inputs) live.add(next);
    for (const answer of this.answers) if (!live.has(answer)) this.drop(answer);
  }

  /** Whoever catches the failure rests on what led to it. */
  private abandon(answer: Answer): void {
    for (const input of answer.inputs) this.read(input);
    this.invalidate(answer);
  }

  private drop(answer: Answer): void {
    if (answer.cache.get(answer.key) === answer) answer.cache.delete(answer.key);
    for (const input of answer.inputs) input.dependents.delete(answer);
    this.answers.delete(answer);
  }
}
