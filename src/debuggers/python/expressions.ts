/** Builds the Python expressions that install, call and remove the probe, using no name that a program can shadow. */
import { randomUUID } from 'node:crypto';
import { LOADER, MODULES } from './probe-sources.ts';

/** Reaches `sys` through a class of the import system, which precedes all of the program's classes in this list. */
const SYS =
  "(c for c in ().__class__.__base__.__subclasses__() if c.__name__ == '_ModuleLock').__next__().__init__.__globals__['sys']";

/** The probes are stored in a dict under `PROBES_KEY` in the globals of pydevd, the debugger's own module. */
const PYDEVD_GLOBALS = `${SYS}.modules['pydevd'].__dict__`;
const PROBES_KEY = "'_identity_graph'";

/** The prefix of this process's probe ids. A program has one debugger, so probes with another prefix are stale. */
const CLIENT_ID = randomUUID();

export const createProbeId = (): string => `${CLIENT_ID} ${randomUUID()}`;

/** `@` is escaped because debugpy would turn `@LINE@` into a line break, even inside a string. */
export function toPythonLiteral(data: unknown): string {
  const json = JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'boolean' ? Number(value) : value,
  );
  return json.replaceAll('@', '\\x40');
}

/** The expression runs `source` and returns its globals. It trusts `eval` and `compile`, as debugpy itself does. */
export function buildExec(source: string, name: string): string {
  const code = `b.compile(${toPythonLiteral(source)}, ${toPythonLiteral(`<identity-graph ${name}>`)}, 'exec')`;
  return `(lambda b, g: b.eval(${code}, g) or g)(${SYS}.modules['builtins'], {})`;
}

export function buildInstall(probeId: string): string {
  const probe = `${buildExec(LOADER, 'loader')}['load'](${SYS}, ${toPythonLiteral(MODULES)})`;
  const ownProbes = `{k: p for k, p in store.get(${PROBES_KEY}, {}).items() if k.startswith(${toPythonLiteral(CLIENT_ID)})}`;
  return `(lambda store, probe: store.__setitem__(${PROBES_KEY}, {**${ownProbes}, ${toPythonLiteral(probeId)}: probe}))(${PYDEVD_GLOBALS}, ${probe})`;
}

export function buildCall(probeId: string, request: object): string {
  return `${PYDEVD_GLOBALS}[${PROBES_KEY}][${toPythonLiteral(probeId)}](${toPythonLiteral(request)})`;
}

/** The expression closes the probe if it is installed, and deletes the dict of probes once that is empty. */
export function buildUninstall(probeId: string): string {
  const close = `store.get(${PROBES_KEY}, {}).pop(${toPythonLiteral(probeId)}, lambda _: None)(${toPythonLiteral({ command: 'close' })})`;
  return `(lambda store: ${close} or not store.get(${PROBES_KEY}) and store.pop(${PROBES_KEY}, None) or None)(${PYDEVD_GLOBALS})`;
}
