import type * as vscode from 'vscode';

const NAME = String.raw`#?[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const SIMPLE_INDEX = String.raw`\[[\p{ID_Continue}$.'"]+\]`;
const TYPE_ARGUMENTS = typeArguments(4);
/** What leads from one name to the next in `ns::Box<int>::count`, or in Rust's `Vec::<u8>::new`. */
const SCOPE_STEP = String.raw`(?:(?:::)?${TYPE_ARGUMENTS})?::`;
const SCOPE_STEPS = new RegExp(String.raw`^(?:${SCOPE_STEP}${NAME})+`, 'u');

const WITHOUT_SCOPES = chainPattern(NAME);
const WITH_SCOPES = chainPattern(String.raw`(?:::)?${NAME}(?:${SCOPE_STEP}${NAME})*`);
const ENDS_IN_ACCESS_OR_QUOTE = /((?<!\.\.)\.|->)\s*$|['"]$/;
/** In these languages `::` is part of a slice, as in `items[start::step]`. */
const SLICING_LANGUAGES = new Set(['python', 'cython', 'starlark']);

/** A regular expression cannot count brackets, so this one spells out each level. */
function typeArguments(depth: number): string {
  const inner = depth > 1 ? `|${typeArguments(depth - 1)}` : '';
  return String.raw`<(?:[^<>;{}=|?]${inner})*>`;
}

/** A name with its members and simple indexes. A member may be a number, as in a Rust tuple. */
function chainPattern(name: string): RegExp {
  return new RegExp(String.raw`${name}(?:(?:[?!]?\.|->)${name}|\.\d+|${SIMPLE_INDEX})*`, 'gu');
}

export function selectedExpression(editor: vscode.TextEditor | undefined): string | undefined {
  return editor?.document.getText(editor.selection).trim() || undefined;
}

/**
 * The name at a column, with what leads to it: on `b` in `a.b.c`, it is `a.b`. A qualified name is one name, so anywhere
 * on `Registry::count` it is all of that. A member of anything else, such as a call, gives nothing: alone, its name
 * would mean another value. `language` is the editor's id for the file's language.
 */
export function expressionAt(line: string, column: number, language = ''): string | undefined {
  const hasScopes = !SLICING_LANGUAGES.has(language);
  for (const { 0: chain, index: start } of line.matchAll(hasScopes ? WITH_SCOPES : WITHOUT_SCOPES)) {
    if (column < start || column > start + chain.length) continue;
    const before = line.slice(0, start);
    if (ENDS_IN_ACCESS_OR_QUOTE.test(before)) return undefined;
    // The scope is something that was not understood, such as `<T as Trait>` or `decltype(a)`.
    if (hasScopes && (chain.startsWith('::') ? /[>)\]]$/ : /::\s*$/).test(before)) return undefined;
    const offset = column - start;
    const end = offset + /^:{0,2}#?[\p{ID_Continue}$]*/u.exec(chain.slice(offset))![0].length;
    const bracket = lastOpenBracket(chain.slice(0, end));
    if (bracket >= 0) return expressionAt(chain.slice(bracket + 1), offset - bracket - 1, language);
    const upToName = chain.slice(0, end).replace(/(?:[?!.:-]|->)+$/, '');
    const qualified = upToName + (SCOPE_STEPS.exec(chain.slice(upToName.length))?.[0] ?? '');
    return qualified.replaceAll('!.', '.');
  }
  return undefined;
}

/** The position of the innermost index or list of type arguments that the text leaves open, or -1. */
function lastOpenBracket(text: string): number {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/->|[[\]<>]/g)) {
    if (token === '[' || token === '<') open.push(index);
    else if (token !== '->') open.pop();
  }
  return open.at(-1) ?? -1;
}
