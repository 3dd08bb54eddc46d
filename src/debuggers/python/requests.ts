import type { DebugProtocol } from '@vscode/debugprotocol';
import type { RootRequest, VariableRow } from '../debuggee.ts';

/** A root as the probe is asked for it. src/probes/python/roots.py reads these. */
type ProbeRoot = { name: string } & (
  | { kind: 'expression' | 'locals' }
  | { kind: 'followed'; id: number }
  | { kind: 'getter'; id: number; property: string }
  /** `paths` may lead to the row's value. The probe tries each, without running the program's code. */
  | { kind: 'row'; reference: number; paths: string[]; shown: string; type?: string; isGlobal: boolean }
);

/** Rows that debugpy makes up to hold others. */
const GROUPING = /^((special|function|class|protected) variables|more|\[\d+:\d+\])$/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** Numbers the requests, so that the probe resolves each once in a pause, and with side effects only once at all. */
export class ProbeRoots {
  private readonly keys = new WeakMap<RootRequest | VariableRow, number>();
  private lastKey = 0;

  /** A new request for a known row has the row's `key`, by which the probe finds it again, and a `serial` of its own. */
  describe(request: RootRequest): ProbeRoot & { key: number; serial: number; isFirst: boolean } {
    const subject = request.kind === 'row' ? request.row : request;
    const isNew = !this.keys.has(subject);
    for (const each of [subject, request]) if (!this.keys.has(each)) this.keys.set(each, ++this.lastKey);
    const isRepeat = request.kind === 'expression' && request.isRepeat === true;
    return {
      ...probeRoot(request),
      key: this.keys.get(subject)!,
      serial: this.keys.get(request)!,
      isFirst: isNew && !isRepeat,
    };
  }
}

function probeRoot(request: RootRequest): ProbeRoot {
  switch (request.kind) {
    case 'expression':
      return { kind: 'expression', name: request.expression };
    case 'locals':
      return { kind: 'locals', name: 'local variables' };
    case 'followed':
      return { kind: 'followed', name: request.name, id: request.id };
    case 'getter':
      return { kind: 'getter', name: request.name, id: request.id, property: request.key };
    case 'row':
      return rowRoot(request.row);
  }
}

function rowRoot({ origin, path }: VariableRow): ProbeRoot {
  const row = path.at(-1)!;
  const [top = row, ...below] = path.filter(
    ({ name, evaluateName }) => !GROUPING.test(name) || evaluateName?.endsWith(`.${name}`),
  );
  const start = origin.kind === 'watch' && !/^[\w.]+$/.test(top.name) ? `(${top.name})` : top.name;
  const walked = below.length === 0 ? top.name : start + below.map(stepTo).join('');
  return {
    kind: 'row',
    name:
      below.length === 0
        ? top.name
        : start + below.map((row, index) => describedStepTo(row, below[index - 1] ?? top)).join(''),
    reference: row.variablesReference,
    // debugpy names an object's children after the first way by which it met that object, so the rows go first.
    paths: [walked, ...(row.evaluateName === undefined ? [] : [row.evaluateName])],
    shown: row.value,
    type: row.type,
    isGlobal: origin.kind === 'scope' && origin.scope.name === 'Globals',
  };
}

/** debugpy pads an index with zeros, and names an entry by its key's `repr`. */
function stepTo({ name }: DebugProtocol.Variable): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${name.replace(/^0+(?=\d+$)/, '')}]`;
}

/** A step that the debugger cannot spell is put in words that do not parse. */
function describedStepTo(row: DebugProtocol.Variable, parent: DebugProtocol.Variable): string {
  // Below one such step, no row has an `evaluateName`.
  const isSpelt =
    row.evaluateName !== undefined || (parent.evaluateName === undefined && IDENTIFIER.test(row.name));
  return isSpelt ? stepTo(row) : `.‹${row.name}›`;
}
