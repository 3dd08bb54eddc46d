/**
 * Works out where a closure record keeps each captured variable.
 *
 * Delve lists the variables in no useful order, and gives an address for each: one in the record, or one that it has
 * read from a word of the record. The second kind should mean a capture by reference, but the compiler also describes
 * a struct or an array that way when it has copied it into the record. So every layout that agrees with Delve's
 * addresses is found by backtracking, and those that the memory or the program's types rule out are dropped. A variable
 * is read only if all the remaining layouts agree about it.
 */
import { orElse, unlessRefused } from './delve-frame.ts';
import { extentOfSlice, extentOfString } from './extents.ts';
import { roundUp, type GoType } from './go-types.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';

/** The compiler copies a variable into the record only if it is no larger than this. */
const MAX_COPIED = 128;
/** The search gives up after this many steps. A usual closure takes one for each variable. */
const MAX_STEPS = 2000;

export interface Capture {
  name: string;
  type: GoType;
  /** Where Delve finds it. Undefined for a variable of the compiler's own, which no expression can name. */
  address: bigint | undefined;
}

export interface CaptureSlot {
  capture: Capture;
  offset: number;
  isByReference: boolean;
}

/** The slots of those captures whose place is certain. */
export async function slotsOf(
  program: GoProgram,
  record: bigint,
  captures: Capture[],
): Promise<CaptureSlot[]> {
  let layouts = await possibleLayouts(program, record, captures);
  if (layouts.length > 1) {
    const areKnown = await Promise.all(layouts.map((layout) => hasRecordType(program, layout)));
    if (areKnown.includes(true)) layouts = layouts.filter((_, index) => areKnown[index]);
  }
  const isIn = (layout: CaptureSlot[], { capture, offset, isByReference }: CaptureSlot): boolean =>
    layout.some(
      (slot) => slot.capture === capture && slot.offset === offset && slot.isByReference === isByReference,
    );
  return (layouts[0] ?? []).filter((slot) => layouts.every((layout) => isIn(layout, slot)));
}

async function possibleLayouts(
  program: GoProgram,
  record: bigint,
  captures: Capture[],
): Promise<CaptureSlot[][]> {
  const { wordSize } = program;
  const layouts: CaptureSlot[][] = [];
  const unfinished = [{ slots: [] as CaptureSlot[], end: wordSize }];
  for (let step = 0; unfinished.length > 0; step++) {
    if (step === MAX_STEPS) return [];
    const { slots, end } = unfinished.pop()!;
    if (slots.length === captures.length) layouts.push(slots);
    for (const capture of captures.filter((capture) => !slots.some((slot) => slot.capture === capture))) {
      for (const isByReference of [false, true]) {
        const { size, align } = isByReference ? { size: wordSize, align: wordSize } : capture.type;
        const slot = { capture, offset: roundUp(end, align), isByReference };
        if (await unlessRefused(fits(program, record, slot)))
          unfinished.push({ slots: [...slots, slot], end: slot.offset + size });
      }
    }
  }
  return layouts;
}

async function fits(program: GoProgram, record: bigint, slot: CaptureSlot): Promise<boolean> {
  const { name, type, address } = slot.capture;
  const at = record + BigInt(slot.offset);
  if (address === at && !slot.isByReference) return true;
  // A method's receiver and a generic function's type arguments are always copied.
  if (name.startsWith('.')) return !slot.isByReference;
  const word = await program.memory.unsigned(at, program.wordSize);
  if (address !== undefined && address !== word) return false;
  if (slot.isByReference) return isWellFormed(new GoVariable(program, type, word));
  const mayBeMisdescribed = (type.kind === 'struct' || type.kind === 'array') && type.size <= MAX_COPIED;
  return (mayBeMisdescribed || address === undefined) && isWellFormed(new GoVariable(program, type, at));
}

/** Whether the bytes could be a value of the type: each reference in them is nil or leads to readable memory. */
function isWellFormed(variable: GoVariable): Promise<boolean> {
  const { memory } = variable.program;
  const check = async (): Promise<boolean> => {
    const parts = [variable];
    await memory.bytes(variable.address, 1);
    for (const part of parts) {
      const { kind } = part.type;
      // A variable that is too large to be copied can only be read in one way, and needs no closer look.
      if (part.type.size > MAX_COPIED) break;
      if (kind === 'struct') parts.push(...part.fields().map(([, field]) => field));
      else if (kind === 'array') parts.push(...part.elements(MAX_COPIED));
      else if (kind === 'bool' && (await part.unsigned()) > 1n) return false;
      else if (kind === 'string' || kind === 'slice') {
        const { start, length } = await (kind === 'string' ? extentOfString : extentOfSlice)(part);
        if (length > 0) await memory.bytes(kind === 'string' ? start + BigInt(length - 1) : start, 1);
      } else if (['pointer', 'map', 'channel', 'func', 'interface'].includes(kind)) {
        const target = await part.word();
        if (target !== 0n) await memory.bytes(target, 1);
      }
    }
    return true;
  };
  return orElse(check(), () => false);
}

/** The program has a struct type for each layout of record that it uses, named after the types of its fields. */
async function hasRecordType({ types }: GoProgram, layout: CaptureSlot[]): Promise<boolean> {
  const fields = layout.map(
    ({ capture, isByReference }, index) => `; X${index} ${isByReference ? '*' : ''}${capture.type.name}`,
  );
  return (await unlessRefused(types.named(`noalg.struct { F uintptr${fields.join('')} }`))) !== undefined;
}
