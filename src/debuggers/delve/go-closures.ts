// A func value points at a closure record, which has the address of the code followed by the captured variables.
import { PromiseCache } from './async-helpers.ts';
import { findClosureLayout, type ClosureLayout, type FreeVariable } from './closure-layout.ts';
import { UnreadableError, expressionAt, type DelveValue } from './delve-frame.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';
import { shortTypeName, staticTypeOf } from './type-names.ts';

/** The compiler's names for the receiver of a method value, and for the type arguments of a generic function. */
const RECEIVER = '.this';
const TYPE_ARGUMENTS = '.dict';

type CapturedVariable = { name: string } & (
  { variable: GoVariable; isByReference: boolean } | { unreadable: string }
);

/** Reads non-nil func values. The name and the closure layout of a function are cached by the address of its code. */
export class GoClosures {
  private readonly functions = new PromiseCache<bigint, DelveValue>();
  private readonly layouts = new PromiseCache<bigint, ClosureLayout>();
  private readOnlyRange: Promise<[start: bigint, end: bigint]> | undefined;

  constructor(private readonly program: GoProgram) {}

  /** Whether an address is within the executable's code and constants. */
  async isReadOnly(address: bigint): Promise<boolean> {
    const readBound = (name: string): Promise<bigint> =>
      this.program.frame.evaluateInteger(`"runtime".firstmoduledata.${name}`);
    this.readOnlyRange ??= Promise.all([readBound('text'), readBound('noptrdata')]);
    const [start, end] = await this.readOnlyRange;
    return address >= start && address < end;
  }

  async nameOf(func: GoVariable): Promise<string> {
    return shortTypeName((await this.evaluateFunc(func)).value);
  }

  async capturedVariablesOf(func: GoVariable): Promise<CapturedVariable[]> {
    const record = await func.readWord();
    const layout = await this.layouts.get(await this.codeAddressOf(func), () => this.layoutOf(func));
    const read = async (captured: FreeVariable): Promise<CapturedVariable> => {
      const name = captured.name === RECEIVER ? 'receiver' : captured.name;
      const slot = layout.get(captured);
      if (!slot) return { name, unreadable: 'the debug information does not say where the closure keeps it' };
      const { offset, isByReference } = slot;
      const slotAddress = record + BigInt(offset);
      const address = isByReference ? await this.program.readWordAt(slotAddress) : slotAddress;
      return { name, variable: new GoVariable(this.program, captured.type, address), isByReference };
    };
    return Promise.all([...layout.keys()].filter(({ name }) => name !== TYPE_ARGUMENTS).map(read));
  }

  private async codeAddressOf(func: GoVariable): Promise<bigint> {
    return this.program.readWordAt(await func.readWord());
  }

  private async evaluateFunc(func: GoVariable): Promise<DelveValue> {
    return this.functions.get(await this.codeAddressOf(func), async () => {
      const result = await this.program.frame.evaluate(expressionAt('func()', func.address), 'clipboard');
      if (result.value.startsWith('(unreadable')) throw new UnreadableError('Delve cannot find its function');
      return result;
    });
  }

  private async layoutOf(func: GoVariable): Promise<ClosureLayout> {
    const { frame, types } = this.program;
    const rows = await frame.childrenOf(await this.evaluateFunc(func));
    if (rows.length === 0) {
      throw new UnreadableError(
        'Delve does not say what this function has captured. For most functions, Go and Delve 1.23 or later do',
      );
    }
    const freeVariables = await Promise.all(
      rows.map(async ({ name, type }): Promise<FreeVariable> => {
        const isNamed = /^[\p{L}_]/u.test(name);
        const expression = `${expressionAt('func()', func.address)}.${name}`;
        // Delve gives no address if the word that it read as the address was zero.
        const address = isNamed ? ((await frame.addressOf(expression)) ?? 0n) : undefined;
        return { name, type: await types.lookUp(staticTypeOf(type)), address };
      }),
    );
    return findClosureLayout(this.program, await func.readWord(), freeVariables);
  }
}
