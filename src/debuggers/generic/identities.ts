import type { DebugProtocol } from '@vscode/debugprotocol';
import { ADDRESS_IDENTITY_NOTE, hex } from '../walk/reader.ts';

/** Extracts object identity from the rows of one debug adapter, which lets the generic reader show sharing. */
export interface IdentityRule {
  /** Returns the object's key and type, null if the row is a plain value, or undefined if the row does not say. */
  identify(row: DebugProtocol.Variable): { key: string; type: string } | null | undefined;
  /** The limits of this rule, which are shown with every capture. */
  notes: string[];
}

const POINTER = /^(.*\S)\s*\*\s*(const)?$/;

/** In CodeLLDB and cppdbg, the `memoryReference` of a pointer is the address of its target. */
const pointerRule: IdentityRule = {
  identify({ type = '', memoryReference, value }) {
    const pointee = POINTER.exec(type)?.[1]
      ?.replace(/\b(const|volatile|struct|class|union)\b/g, '')
      .trim();
    if (!pointee || !/^0x[\da-f]+$/i.test(memoryReference ?? '')) return undefined;
    const address = BigInt(memoryReference!);
    if (address === 0n || pointee === 'char' || pointee === 'void') return null;
    // Some versions give the address of the pointer itself, so it must agree with any address in the row's text.
    const printed = /^0x[\da-f]+/i.exec(value)?.[0];
    if (printed && BigInt(printed) !== address) return undefined;
    return { key: `${hex(address)} ${pointee}`, type: pointee };
  },
  notes: [
    'With this debugger, sharing can be seen only between plain pointers of one type. An object that is also ' +
      'a variable, a member, or behind a smart pointer or a typedef is drawn again. lldb-dap sees all of these.',
    ADDRESS_IDENTITY_NOTE,
  ],
};

/** Java's debugger shows an object as `Type@id`. The virtual machine assigns the id, and never reuses it. */
const javaRule: IdentityRule = {
  identify({ value }) {
    if (value.startsWith('"')) return null;
    const [, type, id] = /^([^\s@"]+(?: \([^\s@]+\))?)@((?:0x)?[\da-f]+)(?= |$)/i.exec(value) ?? [];
    return type && id ? { key: `object ${id}`, type } : undefined;
  },
  notes: [
    "Java's debugger runs a collection's own methods to list it, and `toString` on an object that you graph or open, " +
      'as it does for the Variables view. The settings java.debug.settings.showLogicalStructure and showToString turn that off.',
  ],
};

/** The rules by debug type. The type `lldb` belongs to CodeLLDB. */
export const IDENTITY_RULES = new Map([
  ['lldb', pointerRule],
  ['cppdbg', pointerRule],
  ['java', javaRule],
]);
