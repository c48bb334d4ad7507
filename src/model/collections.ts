export function getOrAdd<K, V>(map: { get(key: K): V | undefined; set(key: K, value: V): unknown }, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** `push(...items)` overflows the stack on long lists. */
export function append<T>(target: T[], items: readonly T[]): void {
  for (let index = 0; index < items.length; index++) target.push(items[index]!);
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** An array that has grown by `push` keeps room for sixteen more. Millions of short ones are kept, so they are cut to size. */
export function fitted<T>(items: T[]): T[] {
  return items.length > 0 ? items.slice() : items;
}

/** The same saving for an array that is seldom longer than one. */
export function pushed<T>(items: T[], item: T): T[] {
  if (items.length < 2) return items.length === 0 ? [item] : [items[0]!, item];
  items.push(item);
  return items;
}

/** `flatMap` for the places that run often: V8's own takes several times as long for each item. */
export function gathered<T, U>(items: readonly T[], listOf: (item: T) => readonly U[]): U[] {
  const all: U[] = [];
  for (let index = 0; index < items.length; index++) {
    const list = listOf(items[index]!);
    for (let inner = 0; inner < list.length; inner++) all.push(list[inner]!);
  }
  return all;
}

export const flattened = <T>(lists: readonly (readonly T[])[]): T[] => gathered(lists, (list) => list);

export function memoized<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}

/** For keys that are mostly short-lived. */
export function weaklyMemoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => getOrAdd(known, key, () => compute(key));
}
