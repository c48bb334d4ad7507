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
