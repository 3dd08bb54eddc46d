// The names of Go types: as Delve reports them, and as the graph shows them.

/**
 * The name by which Delve finds a type again. It reports a filled interface as `error(*main.T)`, and the slice type
 * that it makes up for an expression as `[]struct main.T`.
 */
export function staticType(reported = ''): string {
  const name = reported.replace(/^(\[\d*\])struct (?=[^{])/, '$1');
  const bracket = indexOutsideBrackets(name, '(');
  // In any other type, the first bracket follows `func` or `chan `.
  return bracket < 0 || /(\bfunc| )$/.test(name.slice(0, bracket)) ? name : name.slice(0, bracket);
}

/** Splits `key: value`, which is the type of a row that holds both halves of a map's entry. */
export function entryTypes(both: string): string[] {
  const colon = indexOutsideBrackets(both, ': ');
  return colon < 0 ? [both] : [both.slice(0, colon), both.slice(colon + 2)];
}

/** Searches a type's name, passing over type arguments, parameters and struct fields with their quoted tags. */
function indexOutsideBrackets(name: string, wanted: string): number {
  let depth = 0;
  for (const { 0: token, index } of name.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if (depth === 0 && name.startsWith(wanted, index)) return index;
    if ('{[('.includes(token)) depth++;
    else if ('}])'.includes(token)) depth--;
  }
  return -1;
}

/** Drops the folders of each package's path. A version such as `v2` keeps the folder before it, which names it. */
export function shortType(name: string): string {
  return name.replace(/[\w.~%+-]+\/(?!v\d+\.)/g, '').replaceAll('%2e', '.');
}

/** Numbers the types whose short names are alike, such as `a/model.Item` and `b/model.Item`, for a whole session. */
export class Namesakes {
  private readonly fullNames = new Map<string, string[]>();

  /** The digest for an object of this type. The first type of each short name needs none. */
  digestOf(name: string): string | undefined {
    const short = shortType(name);
    const known = this.fullNames.get(short) ?? [];
    if (!known.includes(name)) this.fullNames.set(short, known.concat(name));
    const position = this.fullNames.get(short)!.indexOf(name);
    return position === 0 ? undefined : `class-${position + 1}`;
  }
}
