import type { DebugProtocol } from '@vscode/debugprotocol';
import { ADDRESS_IDENTITY_NOTE } from '../walk/reader.ts';

/** How one adapter's rows tell which object they show. */
export interface Identity {
  /** The object's key and type. `null` for a row that is a value, and undefined where the row does not say. */
  of(row: DebugProtocol.Variable): { key: string; type: string } | null | undefined;
  notes: string[];
}

const POINTER = /^(.*\S)\s*\*\s*(const)?$/;

/** A pointer's `memoryReference` is its target. */
const pointers: Identity = {
  of({ type = '', memoryReference, value }) {
    const pointee = POINTER.exec(type)?.[1]
      ?.replace(/\b(const|volatile|struct|class|union)\b/g, '')
      .trim();
    if (!pointee || !/^0x[\da-f]+$/i.test(memoryReference ?? '')) return undefined;
    const address = BigInt(memoryReference!);
    if (address === 0n || pointee === 'char' || pointee === 'void') return null;
    // Where the row prints an address too, the two must agree: some versions give the pointer's own.
    const printed = /^0x[\da-f]+/i.exec(value)?.[0];
    return printed && BigInt(printed) !== address
      ? undefined
      : { key: `0x${address.toString(16)} ${pointee}`, type: pointee };
  },
  notes: [
    'With this debugger, sharing can be seen only between plain pointers of one type. An object that is also ' +
      'a variable, a member, or behind a smart pointer or a typedef is drawn again. lldb-dap sees all of these.',
    ADDRESS_IDENTITY_NOTE,
  ],
};

/** `Type@id`, where the id is the virtual machine's own, and is never reused. */
const java: Identity = {
  of({ value }) {
    if (value.startsWith('"')) return null;
    const [, type, id] = /^([^\s@"]+(?: \([^\s@]+\))?)@((?:0x)?[\da-f]+)(?= |$)/i.exec(value) ?? [];
    return type && id ? { key: `object ${id}`, type } : undefined;
  },
  notes: [
    "Java's debugger runs a collection's own methods to list it, and `toString` on an object that you graph or open, " +
      'as it does for the Variables view. The settings java.debug.settings.showLogicalStructure and showToString turn that off.',
  ],
};

/** By debug type. `lldb` is CodeLLDB. */
export const IDENTITIES = new Map([
  ['lldb', pointers],
  ['cppdbg', pointers],
  ['java', java],
]);
