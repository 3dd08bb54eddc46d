/** The Python expressions that install the probe, call it and remove it. They use no name that a program can shadow. */
import { randomUUID } from 'node:crypto';
import { LOADER, MODULES } from './probe-sources.ts';

/** By way of the import system, whose classes come before any of the program's. */
const SYS =
  "(c for c in ().__class__.__base__.__subclasses__() if c.__name__ == '_ModuleLock').__next__().__init__.__globals__['sys']";

/** The probe lives in the debugger's own module. A program has one debugger, so a probe of another editor is stale. */
const HOME = `${SYS}.modules['pydevd'].__dict__`;
const SLOT = "'_identity_graph'";

const THIS_EDITOR = randomUUID();

/** Names one probe. */
export const newToken = (): string => `${THIS_EDITOR} ${randomUUID()}`;

/** Data as a Python literal. debugpy would turn `@LINE@` into a line break, even inside a string. */
export function toPythonLiteral(data: unknown): string {
  const json = JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'boolean' ? Number(value) : value,
  );
  return json.replaceAll('@', '\\x40');
}

/** Runs a file's text, and gives its global variables. The debugger itself relies on `eval` and `compile`. */
export function run(source: string, name: string): string {
  const code = `b.compile(${toPythonLiteral(source)}, ${toPythonLiteral(`<identity-graph ${name}>`)}, 'exec')`;
  return `(lambda b, g: b.eval(${code}, g) or g)(${SYS}.modules['builtins'], {})`;
}

export function install(token: string): string {
  const probe = `${run(LOADER, 'loader')}['load'](${SYS}, ${toPythonLiteral(MODULES)})`;
  const ours = `{k: p for k, p in home.get(${SLOT}, {}).items() if k.startswith(${toPythonLiteral(THIS_EDITOR)})}`;
  return `(lambda home, probe: home.__setitem__(${SLOT}, {**${ours}, ${toPythonLiteral(token)}: probe}))(${HOME}, ${probe})`;
}

export function call(token: string, request: object): string {
  return `${HOME}[${SLOT}][${toPythonLiteral(token)}](${toPythonLiteral(request)})`;
}

/** Closes a probe, if it is there. The slot goes with its last probe. */
export function remove(token: string): string {
  const close = `home.get(${SLOT}, {}).pop(${toPythonLiteral(token)}, lambda _: None)(${toPythonLiteral({ command: 'close' })})`;
  return `(lambda home: ${close} or not home.get(${SLOT}) and home.pop(${SLOT}, None) or None)(${HOME})`;
}
