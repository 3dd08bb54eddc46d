// Converts between the names of Go types that Delve reports, that Delve accepts, and that the graph shows.

/**
 * Converts a reported type to a name that Delve can look up. Delve reports a non-nil interface as `error(*main.T)`, and
 * the slice type that it synthesises for an expression as `[]struct main.T`.
 */
export function staticTypeOf(reported = ''): string {
  const name = reported.replace(/^(\[\d*\])struct (?=[^{])/, '$1');
  const bracket = indexOutsideBrackets(name, '(');
  // In a type that is not an interface, the first parenthesis follows `func` or `chan `.
  return bracket < 0 || /(\bfunc| )$/.test(name.slice(0, bracket)) ? name : name.slice(0, bracket);
}

/** Splits `K: V`, which Delve reports as the type of a row that shows both the key and the value of a map entry. */
export function splitEntryTypes(rowType: string): string[] {
  const colon = indexOutsideBrackets(rowType, ': ');
  return colon < 0 ? [rowType] : [rowType.slice(0, colon), rowType.slice(colon + 2)];
}

/** Searches a type name, skipping type arguments, parameter lists and struct bodies with their quoted tags. */
function indexOutsideBrackets(name: string, wanted: string): number {
  let depth = 0;
  for (const { 0: token, index } of name.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if (depth === 0 && name.startsWith(wanted, index)) return index;
    if ('{[('.includes(token)) depth++;
    else if ('}])'.includes(token)) depth--;
  }
  return -1;
}

/** Shortens each import path to its last element. A version such as `v2` also keeps the element before it. */
export function shortTypeName(name: string): string {
  return name.replace(/[\w.~%+-]+\/(?!v\d+\.)/g, '').replaceAll('%2e', '.');
}

/** Distinguishes types that share a short name, such as `a/model.Item` and `b/model.Item`, for a whole session. */
export class TypeDigests {
  private readonly fullNames = new Map<string, string[]>();

  /** Returns the digest for objects of this type. The first type seen with each short name needs none. */
  digestOf(name: string): string | undefined {
    const short = shortTypeName(name);
    const names = this.fullNames.get(short) ?? [];
    if (!names.includes(name)) names.push(name);
    this.fullNames.set(short, names);
    const position = names.indexOf(name);
    return position === 0 ? undefined : `class-${position + 1}`;
  }
}
