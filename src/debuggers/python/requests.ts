/** Encodes root requests for the Python probe, which reads them in src/probes/python/roots.py. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { RootRequest, VariableRow } from '../debuggee.ts';
import { rootNameOf, type RootAttempt } from '../roots.ts';

type EncodedRoot = { name: string } & (
  | { kind: 'expression' | 'locals' }
  | { kind: 'followed'; id: number }
  | { kind: 'getter'; id: number; property: string }
  /** `paths` may lead to the row's value. The probe tries each without running the program's code. */
  | { kind: 'row'; reference: number; paths: string[]; shown: string; type?: string; isGlobal: boolean }
);

/** The names of the rows that debugpy invents to group other rows. */
const GROUP_ROW = /^((special|function|class|protected) variables|more|\[\d+:\d+\])$/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** The probe caches a pause's results by `serial`, and remembers by `key` how to find a row again at later pauses. */
export function encodeRootRequest(
  request: RootRequest,
  { sourceId, requestId, isFirst }: RootAttempt,
): EncodedRoot & { key: number; serial: number; isFirst: boolean } {
  const common = { name: rootNameOf(request), key: sourceId, serial: requestId, isFirst };
  const { kind } = request;
  if (kind === 'row') return { ...common, ...encodeRow(request.row) };
  if (kind === 'getter') return { ...common, kind, id: request.id, property: request.key };
  return kind === 'followed' ? { ...common, kind, id: request.id } : { ...common, kind };
}

function encodeRow({ origin, path }: VariableRow): EncodedRoot {
  const row = path.at(-1)!;
  const [top = row, ...descendants] = path.filter(
    ({ name, evaluateName }) => !GROUP_ROW.test(name) || evaluateName?.endsWith(`.${name}`),
  );
  const needsParentheses = origin.kind === 'watch' && descendants.length > 0 && !/^[\w.]+$/.test(top.name);
  const start = needsParentheses ? `(${top.name})` : top.name;
  const expression = start + descendants.map(accessorOf).join('');
  return {
    kind: 'row',
    name:
      start + descendants.map((row, index) => accessorLabelOf(row, descendants[index - 1] ?? top)).join(''),
    reference: row.variablesReference,
    // debugpy bases `evaluateName` on the first path by which it met the parent object, so our own path is tried first.
    paths: [expression, ...(row.evaluateName === undefined ? [] : [row.evaluateName])],
    shown: row.value,
    type: row.type,
    isGlobal: origin.kind === 'scope' && origin.scope.name === 'Globals',
  };
}

/** Returns `.name` or `[key]`. debugpy pads an index with zeros, and names a dict's entry by the `repr` of its key. */
function accessorOf({ name }: DebugProtocol.Variable): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${name.replace(/^0+(?=\d+$)/, '')}]`;
}

/** Like `accessorOf`, but a row that no expression reaches gets `.‹name›`, which deliberately does not parse. */
function accessorLabelOf(row: DebugProtocol.Variable, parent: DebugProtocol.Variable): string {
  // Below a row without an `evaluateName` no row has one, although attributes can still be written normally.
  const isExpressible =
    row.evaluateName !== undefined || (parent.evaluateName === undefined && IDENTIFIER.test(row.name));
  return isExpressible ? accessorOf(row) : `.‹${row.name}›`;
}
