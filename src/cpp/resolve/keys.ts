// Types and jobs are told apart by 53 bits of hash. Keys of text would each be joined, copied and hashed again.

export type Key = number;

const HALF = 2 ** 32;

/** `part` is another key, or a count. */
export function keyWith(key: Key, part: number): Key {
  let low = (Math.imul(key, 0x9e3779b1) + (part | 0)) | 0;
  let high = (Math.imul(key / HALF, 0x85ebca6b) + ((part / HALF) | 0)) | 0;
  high ^= Math.imul(low ^ (low >>> 15), 0xc2b2ae35);
  low ^= Math.imul(high ^ (high >>> 13), 0x27d4eb2f);
  high ^= Math.imul(low ^ (low >>> 16), 0x165667b1);
  low ^= high >>> 15;
  return (high >>> 11) * HALF + (low >>> 0);
}

export function keyWithText(key: Key, text: string): Key {
  let all = keyWith(key, text.length);
  for (let index = 0; index < text.length; index += 2) all = keyWith(all, text.charCodeAt(index) + (index + 1 < text.length ? text.charCodeAt(index + 1) * 0x10000 : 0));
  return all;
}

/** A start of its own for each kind of thing. */
export const keyOfKind = (kind: string): Key => keyWithText(0, kind);
