const NONE: readonly never[] = [];

/** Items under string keys, which can be taken out again by the batch. */
export class MultiMap<T> {
  private readonly items = new Map<string, T[]>();

  get(key: string): readonly T[] {
    return this.items.get(key) ?? NONE;
  }

  add(key: string, item: T): void {
    const list = this.items.get(key);
    if (list) list.push(item);
    else this.items.set(key, [item]);
  }

  entries(): Iterable<[string, T[]]> {
    return this.items;
  }

  removeAll(batch: MultiMap<T>): void {
    for (const [key, gone] of batch.entries()) {
      const list = this.get(key);
      if (list.length <= gone.length) {
        this.items.delete(key);
        continue;
      }
      const goneSet = new Set(gone);
      this.items.set(key, list.filter((item) => !goneSet.has(item)));
    }
  }
}
