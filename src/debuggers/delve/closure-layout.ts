/**
 * Finds where a closure record stores each of its free variables, the variables that the closure has captured.
 *
 * Delve lists the variables in no useful order, with an address for each. The address is either inside the record, or
 * was read from a word of the record. The second case should mean capture by reference, but the compiler also describes
 * a struct or an array that way when it has copied it into the record. So a backtracking search finds every layout that
 * agrees with Delve's addresses, and drops those that the memory or the program's types rule out. A variable is read
 * only if all the remaining layouts agree about it.
 */
import { isDeepStrictEqual } from 'node:util';
import { ifReadable } from './delve-frame.ts';
import { roundUp, type GoType } from './go-types.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';

/** The compiler copies a variable into the record only if it has at most this many bytes. */
const MAX_COPIED_SIZE = 128;
/** The search gives up after this many steps. A typical closure takes one step for each variable. */
const MAX_STEPS = 2000;

export interface FreeVariable {
  name: string;
  type: GoType;
  /** The address that Delve reports. It is undefined for a compiler-generated variable, which has no expression. */
  address: bigint | undefined;
}

interface ClosureSlot {
  variable: FreeVariable;
  offset: number;
  isByReference: boolean;
}

/** The slot of each variable, or undefined for a variable whose position is not certain. */
export type ClosureLayout = Map<FreeVariable, ClosureSlot | undefined>;

export async function findClosureLayout(
  program: GoProgram,
  record: bigint,
  variables: FreeVariable[],
): Promise<ClosureLayout> {
  let layouts = await findPossibleLayouts(program, record, variables);
  if (layouts.length > 1) {
    const hasType = await Promise.all(layouts.map((layout) => hasRecordType(program, layout)));
    if (hasType.includes(true)) layouts = layouts.filter((_, index) => hasType[index]);
  }
  const certainSlotOf = (variable: FreeVariable): ClosureSlot | undefined => {
    const [first, ...others] = layouts.flat().filter((slot) => slot.variable === variable);
    return others.every((slot) => isDeepStrictEqual(slot, first)) ? first : undefined;
  };
  return new Map(variables.map((variable) => [variable, certainSlotOf(variable)]));
}

async function findPossibleLayouts(
  program: GoProgram,
  record: bigint,
  variables: FreeVariable[],
): Promise<ClosureSlot[][]> {
  const { wordSize } = program;
  const layouts: ClosureSlot[][] = [];
  const partialLayouts = [{ slots: [] as ClosureSlot[], end: wordSize }];
  for (let step = 0; partialLayouts.length > 0; step++) {
    if (step === MAX_STEPS) return [];
    const { slots, end } = partialLayouts.pop()!;
    if (slots.length === variables.length) layouts.push(slots);
    for (const variable of variables) {
      if (slots.some((slot) => slot.variable === variable)) continue;
      for (const isByReference of [false, true]) {
        const { size, align } = isByReference ? { size: wordSize, align: wordSize } : variable.type;
        const slot = { variable, offset: roundUp(end, align), isByReference };
        if (await ifReadable(isPlausibleSlot(program, record, slot)))
          partialLayouts.push({ slots: [...slots, slot], end: slot.offset + size });
      }
    }
  }
  return layouts;
}

async function isPlausibleSlot(program: GoProgram, record: bigint, slot: ClosureSlot): Promise<boolean> {
  const { name, type, address } = slot.variable;
  const slotAddress = record + BigInt(slot.offset);
  if (address === slotAddress && !slot.isByReference) return true;
  // A method's receiver and a generic function's type arguments are always copied.
  if (name.startsWith('.')) return !slot.isByReference;
  const word = await program.readWordAt(slotAddress);
  if (address !== undefined && address !== word) return false;
  if (slot.isByReference) return isWellFormed(new GoVariable(program, type, word));
  const mayBeMisdescribed = (type.kind === 'struct' || type.kind === 'array') && type.size <= MAX_COPIED_SIZE;
  if (!mayBeMisdescribed && address !== undefined) return false;
  return isWellFormed(new GoVariable(program, type, slotAddress));
}

/** Whether the bytes could be a value of the type. It throws if a reference in them leads to unreadable memory. */
async function isWellFormed(variable: GoVariable): Promise<boolean> {
  const { memory } = variable.program;
  const parts = [variable];
  await memory.readBytes(variable.address, 1);
  for (const part of parts) {
    const { kind } = part.type;
    // A variable that is too large to be copied must be captured by reference, so it needs no further checks.
    if (part.type.size > MAX_COPIED_SIZE) break;
    if (kind === 'struct') parts.push(...part.fields().map(([, field]) => field));
    else if (kind === 'array') parts.push(...part.elements(MAX_COPIED_SIZE));
    else if (kind === 'bool' && (await part.readUnsigned()) > 1n) return false;
    else if (kind === 'string' || kind === 'slice') {
      const { start, length } = await (kind === 'string' ? part.stringHeader() : part.sliceHeader());
      if (length > 0) await memory.readBytes(kind === 'string' ? start + BigInt(length - 1) : start, 1);
    } else if (['pointer', 'map', 'channel', 'func', 'interface'].includes(kind)) {
      const target = await part.readWord();
      if (target !== 0n) await memory.readBytes(target, 1);
    }
  }
  return true;
}

/** The program has a struct type for each closure layout that it uses, named after the types of the fields. */
async function hasRecordType({ types }: GoProgram, layout: ClosureSlot[]): Promise<boolean> {
  const fields = layout.map(
    ({ variable, isByReference }, index) => `; X${index} ${isByReference ? '*' : ''}${variable.type.name}`,
  );
  return (await ifReadable(types.lookUp(`noalg.struct { F uintptr${fields.join('')} }`))) !== undefined;
}
