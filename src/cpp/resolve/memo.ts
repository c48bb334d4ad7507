import { fitted, pushed } from "../collections";
import { LIMITS } from "../limits";

/** Shared: `pushed` never adds to an empty array. */
const NONE: never[] = [];

/** Something that an answer can rest on. */
export class Input {
  /** It may hold an answer twice, and dropped ones until the next sweep: a set would cost far more. */
  dependents: Answer[] = NONE;
}

export type Cache<K, T> = Map<K, Answer<T>>;

export class Answer<T = unknown> extends Input {
  inputs: Input[] = NONE;
  /** Absent while it is being computed. */
  value: T | undefined;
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
  private readonly running: Answer[] = [];

  /** Dropped answers count until the next sweep. */
  get size(): number {
    return this.answers.length;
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
      this.answers.push(answer);
      this.running.push(answer);
      try {
        answer.value = compute();
        if (answer.inputs.length > 2) answer.inputs = fitted(answer.inputs);
        this.running.pop();
      } catch (error) {
        this.running.length = this.running.lastIndexOf(answer);
        this.abandon(answer);
        throw error;
      }
    }
    this.read(answer);
    return answer.value;
  }

  read(input: Input): void {
    const current = this.running[this.running.length - 1];
    const { dependents } = input;
    if (!current || dependents[dependents.length - 1] === current) return;
    input.dependents = pushed(dependents, current);
    current.inputs = pushed(current.inputs, input);
  }

  invalidate(input: Input): void {
    const stale = new Set(input instanceof Answer ? [input] : input.dependents);
    for (const answer of stale) if (!answer.isDropped) for (const dependent of answer.dependents) stale.add(dependent);
    for (const answer of stale) this.drop(answer);
    input.dependents = [];
  }

  /** Drops the answers that none of these rests on. */
  keepOnly(roots: Iterable<Input>): void {
    const live = new Set(roots);
    for (const input of live) if (input instanceof Answer) for (const next of input.inputs) live.add(next);
    for (const answer of this.answers) if (!live.has(answer)) this.drop(answer);
    this.answers = this.answers.filter((answer) => !answer.isDropped);
    for (const input of live) forgetDropped(input);
  }

  /** Whoever catches the failure rests on what led to it. */
  private abandon(answer: Answer): void {
    for (const input of answer.inputs) this.read(input);
    this.invalidate(answer);
  }

  private drop(answer: Answer): void {
    if (answer.cache.get(answer.key) === answer) answer.cache.delete(answer.key);
    answer.isDropped = true;
    answer.value = undefined;
    answer.inputs = [];
    answer.dependents = [];
  }
}

export function forgetDropped(input: Input): void {
  if (input.dependents.some((answer) => answer.isDropped)) input.dependents = input.dependents.filter((answer) => !answer.isDropped);
}
