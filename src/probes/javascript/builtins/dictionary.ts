/**
 * Objects with no prototype, so that a look-up cannot reach a getter that the program has added to
 * Object.prototype. These helpers call no built-in, so they also work while the probe is still loading.
 */

/** Copies an object's own properties to an object that has no prototype. */
export function bareCopy<T extends object>(object: T): T {
  return { __proto__: null, ...object };
}

export function dictionary<Value>(entries: Record<string, Value>): Record<PropertyKey, Value | undefined> {
  return bareCopy(entries);
}

/** Makes a set from a list of words that are separated by white space. */
export function wordSet(words: string): Record<PropertyKey, true | undefined> {
  const set = dictionary<true>({});
  for (let index = 0, word = ''; index <= words.length; index++) {
    if (index < words.length && words[index]! > ' ') {
      word += words[index];
    } else if (word) {
      set[word] = true;
      word = '';
    }
  }
  return set;
}
