/** Finds the expression that the user right-clicked in a text editor. */

const NAME = String.raw`#?[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const SIMPLE_INDEX = String.raw`\[[\p{ID_Continue}$.'"]+\]`;
const TYPE_ARGUMENTS = typeArgumentsPattern(4);
/** Matches what separates two names in `ns::Box<int>::count`, or in Rust's `Vec::<u8>::new`. */
const SCOPE_OPERATOR = String.raw`(?:(?:::)?${TYPE_ARGUMENTS})?::`;
const QUALIFIED_SUFFIX = new RegExp(String.raw`^(?:${SCOPE_OPERATOR}${NAME})+`, 'u');

const PLAIN_CHAIN = chainPattern(NAME);
const QUALIFIED_CHAIN = chainPattern(String.raw`(?:::)?${NAME}(?:${SCOPE_OPERATOR}${NAME})*`);
const ENDS_IN_ACCESS_OR_QUOTE = /((?<!\.\.)\.|->)\s*$|['"]$/;
/** In these languages `::` is part of a slice, as in `items[start::step]`. */
const SLICING_LANGUAGES = new Set(['python', 'cython', 'starlark']);

/** A regular expression cannot balance brackets, so the pattern repeats itself for each level of nesting. */
function typeArgumentsPattern(depth: number): string {
  const inner = depth > 1 ? `|${typeArgumentsPattern(depth - 1)}` : '';
  return String.raw`<(?:[^<>;{}=|?]${inner})*>`;
}

/** Matches a name followed by member accesses and simple indexes. A member may be a number, as in Rust. */
function chainPattern(name: string): RegExp {
  return new RegExp(String.raw`${name}(?:(?:[?!]?\.|->)${name}|\.\d+|${SIMPLE_INDEX})*`, 'gu');
}

/**
 * Returns the expression at a column: the name there and the accesses that lead to it. On `b` in `a.b.c` the
 * result is `a.b`. A qualified name such as `Registry::count` counts as one name. A member of anything else,
 * such as a call, gives undefined, because its name alone would mean a different value. `language` is VS
 * Code's language id for the file.
 */
export function expressionAt(line: string, column: number, language = ''): string | undefined {
  const hasScopes = !SLICING_LANGUAGES.has(language);
  for (const { 0: chain, index: start } of line.matchAll(hasScopes ? QUALIFIED_CHAIN : PLAIN_CHAIN)) {
    if (column < start || column > start + chain.length) continue;
    const before = line.slice(0, start);
    if (ENDS_IN_ACCESS_OR_QUOTE.test(before)) return undefined;
    // The name is qualified by a scope that the pattern cannot parse, such as `<T as Trait>` or `decltype(a)`.
    if (hasScopes && (chain.startsWith('::') ? /[>)\]]$/ : /::\s*$/).test(before)) return undefined;
    const offset = column - start;
    const end = offset + /^:{0,2}#?[\p{ID_Continue}$]*/u.exec(chain.slice(offset))![0].length;
    const bracket = lastOpenBracket(chain.slice(0, end));
    if (bracket >= 0) return expressionAt(chain.slice(bracket + 1), offset - bracket - 1, language);
    const upToName = chain.slice(0, end).replace(/(?:[?!.:-]|->)+$/, '');
    const qualified = upToName + (QUALIFIED_SUFFIX.exec(chain.slice(upToName.length))?.[0] ?? '');
    return qualified.replaceAll('!.', '.');
  }
  return undefined;
}

/** Returns the position of the innermost `[` or `<` that is still open at the end of the text, or -1. */
function lastOpenBracket(text: string): number {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/->|[[\]<>]/g)) {
    if (token === '[' || token === '<') open.push(index);
    else if (token !== '->') open.pop();
  }
  return open.at(-1) ?? -1;
}
