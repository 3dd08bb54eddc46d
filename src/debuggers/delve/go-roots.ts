// Works out what the value of a root's expression holds. Most have an address, and are then read like any variable.
import { orElse, Refusal, type Shown } from './delve-frame.ts';
import { checkedExtent } from './extents.ts';
import { stringIn } from './go-strings.ts';
import type { GoValues } from './go-values.ts';
import type { GoProgram } from './go-variable.ts';
import { NIL, pointerTo, UNADDRESSED, type GoHeld } from './places.ts';
import { shortType } from './type-names.ts';

const DROPPED = 'the compiler may have optimised away parts of it, which then read wrongly';
/** How Delve ends a string that it has not loaded whole. */
const CUT = /\.\.\.\+\d+ more"?$/;

export class GoRoots {
  constructor(
    private readonly program: GoProgram,
    private readonly values: GoValues,
    private readonly isOptimisedLocal: (address: bigint) => Promise<boolean>,
  ) {}

  heldBy(expression: string, shown: Shown): Promise<GoHeld> {
    return orElse(this.contentOf(expression, shown), (unreadable) => ({ unreadable }));
  }

  private async contentOf(expression: string, shown: Shown): Promise<GoHeld> {
    if (shown.value.startsWith('(unreadable')) throw new Refusal(shown.value);
    if (shown.type === 'nil') return NIL;
    const address = await this.program.frame.addressOf(expression);
    if (address === undefined) return this.computed(expression, shown);
    const variable = await this.program.variable(shown.type, address);
    // For a function's own name, Delve gives the address of the code and not that of a func value.
    if (variable.type.kind === 'func' && (await this.values.closures.isReadOnly(address)))
      return { value: shortType(shown.value) };
    const held = await this.values.heldBy(variable);
    if (!(await this.isOptimisedLocal(address))) return held;
    // Optimised code keeps only the words of a value that it still needs. Delve reads zeros or stale words for the rest.
    if (held.embedded) return { ...held, target: { ...held.target!, doubt: DROPPED } };
    const isTwoWords = variable.type.kind === 'string' || variable.type.kind === 'interface';
    const words: bigint[] = isTwoWords ? await Promise.all([variable.word(0), variable.word(1)]) : [];
    return words.includes(0n) || variable.type.kind === 'struct' ? { unreadable: DROPPED } : held;
  }

  /** A value that the expression made, such as `n + 1`, `&x` or `items[1:]`. It exists only inside Delve. */
  private async computed(expression: string, shown: Shown): Promise<GoHeld> {
    const { frame, types } = this.program;
    const type = await types.named(shown.type);
    switch (type.kind) {
      case 'bool':
      case 'int':
      case 'uint':
      case 'float':
      case 'complex':
      case 'func':
        // An unsigned number is printed in two bases.
        return { value: shown.value.replace(/ = 0x[\da-f]+$/, '') };
      case 'string':
        if (CUT.test(shown.value)) return this.substring(expression);
        // With the `showRawStrings` setting, Delve leaves out the quotes.
        return { value: /^".*"$/.test(shown.value) ? shown.value : JSON.stringify(shown.value) };
      case 'pointer':
        return pointerTo(type.elementName, await frame.number(`uintptr(${expression})`));
      case 'slice':
        return this.resliced(expression, shown, type.elementName);
      case 'array':
        // Delve leaves a slice of a named array with the array's type.
        return this.resliced(expression, { ...shown, type: `[]${type.element.name}` }, type.element.name);
      default:
        throw new Refusal(`this ${shortType(shown.type)} has no address to be read from`);
    }
  }

  /** A part of a string lies where the whole does. A conversion such as `string(bytes)` lies nowhere. */
  private async substring(expression: string): Promise<GoHeld> {
    const { frame, memory } = this.program;
    const start = await frame.addressOf(`${expression}[0]`);
    if (start === undefined) throw new Refusal('Delve gives only the start of this string');
    const length = await frame.number(`len(${expression})`);
    return stringIn(memory, checkedExtent(start, length, length));
  }

  private async resliced(expression: string, shown: Shown, elementName: string): Promise<GoHeld> {
    const { frame } = this.program;
    const length = BigInt(shown.indexedVariables ?? 0);
    // The elements of a conversion such as `[]byte(text)` lie nowhere in the program, and Delve lists none.
    const start = shown.variablesReference === 0 ? undefined : await frame.addressOf(`${expression}[0]`);
    if (length > 0n && start === undefined)
      throw new Refusal(`these ${shortType(elementName)} elements have no address to be read from`);
    const extent = checkedExtent(start ?? 0n, length, length && (await frame.number(`cap(${expression})`)));
    const target = { key: `${UNADDRESSED} ${expression}`, type: shown.type, address: 0n, extent };
    return { target, embedded: true };
  }
}
