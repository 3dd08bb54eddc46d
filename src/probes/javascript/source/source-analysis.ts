/** Reads what only a function's source tells. It runs outside the debuggee, or in a realm of its own there. */
import {
  parse,
  type AnyNode,
  type ExpressionStatement,
  type FunctionExpression,
  type Node,
  type Options,
} from 'acorn';
import { analyze, type Scope } from 'eslint-scope';

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  ranges: true,
  checkPrivateFields: false,
  allowSuperOutsideMethod: true,
  allowImportExportEverywhere: true,
};

/** `toString` gives a function, or a method with nothing around it. The outer function allows `new.target`. */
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

/** The variables that a function or an expression uses and does not declare. Undefined: it could use any. */
export function freeVariables(source: string): string[] | undefined {
  return capturedNames(source)?.filter((name) => name !== 'this');
}

/** The free variables, and `this` if an arrow function takes that from the code around it. */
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
  // An arrow function's `arguments` was taken for the wrapper's.
  if (scopes[1]!.set.get('arguments')!.references.length > 0) names.add('arguments');
  const isArrow = parsed.inner.type === 'ArrowFunctionExpression';
  if (isArrow && usesOuterThis(scopes[1]!, source)) names.add('this');
  return names.has('eval') ? undefined : [...names];
}

/** eslint-scope notes a `this` on the nearest function, arrow or not, and takes no note of `super`, which implies it. */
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

/** The private names that a class gives its instances: those that hold a value, and all of them. */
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

/** The private fields of an instance of these classes. Undefined where two share a name, or one cannot be parsed. */
export function privateLayout(classSources: ArrayLike<string>): string[] | undefined {
  const classes = Array.from(classSources, privateNames);
  if (!classes.every((names) => names !== undefined)) return undefined;
  const all = classes.flatMap((names) => names.all);
  return new Set(all).size === all.length ? classes.flatMap((names) => names.fields) : undefined;
}
