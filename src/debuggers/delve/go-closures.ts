// A func value points at a closure record: the address of the code, and then the captured variables.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { orElse, Refusal, valueAt, type Shown } from './delve-frame.ts';
import type { GoType } from './go-types.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';
import { PromiseCache } from './promise-cache.ts';
import { shortType, staticType } from './type-names.ts';

/** The compiler's names for the receiver of a method value, and for the type arguments of a generic function. */
const RECEIVER = '.this';
const TYPE_ARGUMENTS = '.dict';

/** Where each closure of one function keeps a variable. One that is assigned to later is kept by reference. */
type CaptureSlot = { name: string } & (
  { type: GoType; offset: bigint; isByReference: boolean } | { unreadable: string }
);

export type CapturedVariable = { name: string } & (
  { variable: GoVariable; isByReference: boolean } | { unreadable: string }
);

/** Reads func values that are not nil. What it learns about a function is kept by the address of its code. */
export class GoClosures {
  private readonly functions = new PromiseCache<bigint, Shown>();
  private readonly layouts = new PromiseCache<bigint, CaptureSlot[]>();
  private executable: Promise<bigint[]> | undefined;

  constructor(private readonly program: GoProgram) {}

  /** The record of a function that captures nothing is a constant in the executable. All others are made at run time. */
  async isPlainFunction(func: GoVariable): Promise<boolean> {
    return this.isReadOnly(await func.word());
  }

  /** Whether an address lies among the executable's code and constants. */
  async isReadOnly(address: bigint): Promise<boolean> {
    const bound = (name: string): Promise<bigint> =>
      this.program.frame.number(`"runtime".firstmoduledata.${name}`);
    const [start, end] = await (this.executable ??= Promise.all([bound('text'), bound('noptrdata')]));
    return address >= start! && address < end!;
  }

  async nameOf(func: GoVariable): Promise<string> {
    return shortType((await this.shown(func)).value);
  }

  async capturedBy(func: GoVariable): Promise<CapturedVariable[]> {
    const { memory, wordSize } = this.program;
    const record = await func.word();
    const slots = await this.layouts.get(await this.codeOf(func), () => this.layoutOf(func, record));
    return Promise.all(
      slots.map(async (slot) => {
        if ('unreadable' in slot) return slot;
        const { name, type, offset, isByReference } = slot;
        const address = isByReference ? await memory.unsigned(record + offset, wordSize) : record + offset;
        return { name, variable: new GoVariable(this.program, type, address), isByReference };
      }),
    );
  }

  private async codeOf(func: GoVariable): Promise<bigint> {
    return this.program.memory.unsigned(await func.word(), this.program.wordSize);
  }

  private async shown(func: GoVariable): Promise<Shown> {
    return this.functions.get(await this.codeOf(func), async () => {
      const shown = await this.program.frame.show(valueAt('func()', func.address), 'clipboard');
      if (shown.value.startsWith('(unreadable')) throw new Refusal('Delve cannot find its function');
      return shown;
    });
  }

  private async layoutOf(func: GoVariable, record: bigint): Promise<CaptureSlot[]> {
    const rows = await this.program.frame.members(await this.shown(func));
    if (rows.length === 0) {
      throw new Refusal(
        'Delve does not say what this function has captured. For most functions, Go and Delve 1.23 or later do',
      );
    }
    const variables = rows.filter(({ name }) => name !== TYPE_ARGUMENTS);
    return Promise.all(
      variables.map((row) =>
        orElse(this.slotOf(row, func, record, rows), (unreadable) => ({ name: row.name, unreadable })),
      ),
    );
  }

  /** Delve gives the address of a captured variable, which is either in the record or held by one of its words. */
  private async slotOf(
    { name, type: typeName }: DebugProtocol.Variable,
    func: GoVariable,
    record: bigint,
    rows: DebugProtocol.Variable[],
  ): Promise<CaptureSlot> {
    const { frame, memory, types, wordSize } = this.program;
    const type = await types.named(staticType(typeName));
    const step = BigInt(wordSize);
    if (name === RECEIVER) return { name: 'receiver', type, offset: step, isByReference: false };
    const address = await frame.addressOf(`${valueAt('func()', func.address)}.${name}`);
    if (address === undefined) throw new Refusal('Delve has no expression for this captured variable');

    let largestEnd = step;
    for (const row of rows) {
      const { size } = await types.named(staticType(row.type));
      largestEnd += BigInt(Math.ceil(Math.max(size, 1) / wordSize)) * step;
    }
    // A variable that is kept by reference may have been allocated right after the record, so the words come first.
    const end = address > record && address < record + largestEnd ? address - record : largestEnd;
    for (let offset = step; offset < end; offset += step) {
      const word = await memory.unsigned(record + offset, wordSize);
      if (word === address) return { name, type, offset, isByReference: true };
    }
    if (end === largestEnd) throw new Refusal('it was not found in its closure');
    return { name, type, offset: end, isByReference: false };
  }
}
