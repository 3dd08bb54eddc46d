// A func value points at a closure record: the address of the code, and then the captured variables.
import { slotsOf, type Capture, type CaptureSlot } from './closure-layout.ts';
import { Refusal, valueAt, type Shown } from './delve-frame.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';
import { PromiseCache } from './promise-cache.ts';
import { shortType, staticType } from './type-names.ts';

/** The compiler's names for the receiver of a method value, and for the type arguments of a generic function. */
const RECEIVER = '.this';
const TYPE_ARGUMENTS = '.dict';

interface ClosureLayout {
  captures: Capture[];
  slots: CaptureSlot[];
}

export type CapturedVariable = { name: string } & (
  { variable: GoVariable; isByReference: boolean } | { unreadable: string }
);

/** Reads func values that are not nil. What it learns about a function is kept by the address of its code. */
export class GoClosures {
  private readonly functions = new PromiseCache<bigint, Shown>();
  private readonly layouts = new PromiseCache<bigint, ClosureLayout>();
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
    const { captures, slots } = await this.layouts.get(await this.codeOf(func), () => this.layoutOf(func));
    const read = async (capture: Capture): Promise<CapturedVariable> => {
      const name = capture.name === RECEIVER ? 'receiver' : capture.name;
      const slot = slots.find((slot) => slot.capture === capture);
      if (!slot) return { name, unreadable: 'the debug information does not say where the closure keeps it' };
      const at = record + BigInt(slot.offset);
      const address = slot.isByReference ? await memory.unsigned(at, wordSize) : at;
      return {
        name,
        variable: new GoVariable(this.program, capture.type, address),
        isByReference: slot.isByReference,
      };
    };
    return Promise.all(captures.filter(({ name }) => name !== TYPE_ARGUMENTS).map(read));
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

  private async layoutOf(func: GoVariable): Promise<ClosureLayout> {
    const { frame, types } = this.program;
    const rows = await frame.members(await this.shown(func));
    if (rows.length === 0) {
      throw new Refusal(
        'Delve does not say what this function has captured. For most functions, Go and Delve 1.23 or later do',
      );
    }
    const captures = await Promise.all(
      rows.map(async ({ name, type }): Promise<Capture> => {
        // Delve gives no address where it has read a zero for one.
        const isNamed = /^[\p{L}_]/u.test(name);
        const expression = `${valueAt('func()', func.address)}.${name}`;
        const address = isNamed ? ((await frame.addressOf(expression)) ?? 0n) : undefined;
        return { name, type: await types.named(staticType(type)), address };
      }),
    );
    return { captures, slots: await slotsOf(this.program, await func.word(), captures) };
  }
}
