/**
 * Parses a function's source to find the variables that it captures, and a class's to find its private fields.
 * This runs in the debugger or in a separate `vm` context, so unlike the rest of the probe it may use built-ins.
 */
import type { AnyNode, ExpressionStatement, FunctionExpression, Node, Options } from 'acorn';
import { parse } from 'acorn';
import { analyze, type Scope } from 'eslint-scope';

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  ranges: true,
  checkPrivateFields: false,
  allowSuperOutsideMethod: true,
  allowImportExportEverywhere: true,
};

/** A source is a function or a bare method, so each form is tried. The outer function allows `new.target`. */
const WRAPPERS: [before: string, after: string][] = [
  ['(function () { (', '\n) })'],
  ['(function () { ({', '\n}) })'],
  ['(function () { (class {', '\n}) })'],
];

function parseWrapped(source: string): { program: Node; inner: AnyNode } | undefined {
  for (const [before, after] of WRAPPERS) {
    try {
      const program = parse(before + source + after, OPTIONS);
      const outer = (program.body[0] as ExpressionStatement).expression as FunctionExpression;
      return { program, inner: (outer.body.body[0] as ExpressionStatement).expression };
    } catch {
      // The next wrapper may fit.
    }
  }
  return undefined;
}

/** Returns the variables that the code uses but does not declare, or undefined if `eval` could use any. */
export function freeVariables(source: string): string[] | undefined {
  return capturedNames(source)?.filter((name) => name !== 'this');
}

/** Like `freeVariables`, but includes `this` if an arrow function takes it from the enclosing code. */
export function capturedNames(source: string): string[] | undefined {
  const parsed = parseWrapped(source);
  if (!parsed) return source.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? [];
  // A declared function that calls itself does so through the variable outside it.
  if (parsed.inner.type === 'FunctionExpression') parsed.inner.id = null;
  const { scopes } = analyze(parsed.program as unknown as Parameters<typeof analyze>[0], {
    ecmaVersion: 2022,
    optimistic: true,
    fallback: 'iteration',
  });
  const names = new Set(scopes[1]!.through.map((reference) => reference.identifier.name));
  // eslint-scope resolves an arrow function's `arguments` to our wrapper's, so it is not listed as free.
  if (scopes[1]!.set.get('arguments')!.references.length > 0) names.add('arguments');
  const isArrow = parsed.inner.type === 'ArrowFunctionExpression';
  if (isArrow && usesOuterThis(scopes[1]!, source)) names.add('this');
  return names.has('eval') ? undefined : [...names];
}

/** eslint-scope records `this` on the nearest function, even an arrow, and misses the `this` of `super`. */
function usesOuterThis(wrapper: Scope, source: string): boolean {
  const scopes = [wrapper];
  for (const scope of scopes) {
    if (scope.thisFound) return true;
    const hasOwnThis = ({ type, block }: Scope): boolean =>
      type.startsWith('class-') || (type === 'function' && block.type !== 'ArrowFunctionExpression');
    scopes.push(...scope.childScopes.filter((child) => !hasOwnThis(child)));
  }
  return /\bsuper\s*[.[(]/.test(source);
}

/** Returns a class's private instance fields, and `all` its private instance names, including methods. */
function privateNames(classSource: string): { fields: string[]; all: string[] } | undefined {
  const declaration = parseWrapped(classSource)?.inner;
  if (declaration?.type !== 'ClassExpression') return undefined;
  const fields: string[] = [];
  const all = new Set<string>();
  for (const member of declaration.body.body) {
    if (member.type === 'StaticBlock' || member.static || member.key.type !== 'PrivateIdentifier') continue;
    all.add(`#${member.key.name}`);
    if (member.type === 'PropertyDefinition') fields.push(`#${member.key.name}`);
  }
  return { fields, all: [...all] };
}

/** Lists a class chain's private fields. Returns undefined if a name repeats or a class does not parse. */
export function privateLayout(classSources: ArrayLike<string>): string[] | undefined {
  const classes = Array.from(classSources, privateNames);
  if (!classes.every((names) => names !== undefined)) return undefined;
  const all = classes.flatMap((names) => names.all);
  return new Set(all).size === all.length ? classes.flatMap((names) => names.fields) : undefined;
}
