import { catchUnreadable, UnreadableError, type DelveValue } from './delve-frame.ts';
import { NIL, NO_ADDRESS_PREFIX, pointerTo, type GoFieldValue } from './go-refs.ts';
import { readString } from './go-strings.ts';
import type { GoValues } from './go-values.ts';
import { validateHeader, type GoProgram } from './go-variable.ts';
import { shortTypeName } from './type-names.ts';

const OPTIMISED_AWAY_REASON = 'the compiler may have optimised away parts of it, which then read wrongly';
/** Delve ends a string like this when it has loaded only a part of it. */
const TRUNCATED_STRING = /\.\.\.\+\d+ more"?$/;

/** Reads the value of a root's expression. Most such values have an address, and are read like any other variable. */
export class GoRoots {
  constructor(
    private readonly program: GoProgram,
    private readonly values: GoValues,
    private readonly isOptimisedLocal: (address: bigint) => Promise<boolean>,
  ) {}

  read(expression: string, result: DelveValue): Promise<GoFieldValue> {
    return catchUnreadable(this.readContent(expression, result), (unreadable) => ({ unreadable }));
  }

  private async readContent(expression: string, result: DelveValue): Promise<GoFieldValue> {
    if (result.value.startsWith('(unreadable')) throw new UnreadableError(result.value);
    if (result.type === 'nil') return NIL;
    const address = await this.program.frame.addressOf(expression);
    if (address === undefined) return this.readComputedValue(expression, result);
    const variable = await this.program.variableAt(result.type, address);
    // For the name of a function, Delve gives the address of its code, and not the address of a func value.
    if (variable.type.kind === 'func' && (await this.values.closures.isReadOnly(address)))
      return { value: shortTypeName(result.value) };
    const content = await this.values.read(variable);
    if (!(await this.isOptimisedLocal(address))) return content;
    // Optimised code keeps only those words of a value that it still needs. The rest read as zero or as stale data.
    if (content.embedded)
      return { ...content, target: { ...content.target!, unreliableReason: OPTIMISED_AWAY_REASON } };
    const { kind } = variable.type;
    const isTwoWords = kind === 'string' || kind === 'interface';
    const words: bigint[] = isTwoWords ? await Promise.all([variable.readWord(0), variable.readWord(1)]) : [];
    return words.includes(0n) || kind === 'struct' ? { unreadable: OPTIMISED_AWAY_REASON } : content;
  }

  /** Reads a computed value, such as `n + 1`, `&x` or `items[1:]`, which exists only inside Delve. */
  private async readComputedValue(expression: string, result: DelveValue): Promise<GoFieldValue> {
    const { frame, types } = this.program;
    const type = await types.lookUp(result.type);
    switch (type.kind) {
      case 'bool':
      case 'int':
      case 'uint':
      case 'float':
      case 'complex':
      case 'func':
        // Delve prints an unsigned number in both decimal and hexadecimal.
        return { value: result.value.replace(/ = 0x[\da-f]+$/, '') };
      case 'string':
        if (TRUNCATED_STRING.test(result.value)) return this.readComputedString(expression);
        // With the `showRawStrings` setting, Delve leaves out the quotes.
        return { value: /^".*"$/.test(result.value) ? result.value : JSON.stringify(result.value) };
      case 'pointer':
        return pointerTo(type.elementName, await frame.evaluateInteger(`uintptr(${expression})`));
      case 'slice':
        return this.readComputedSlice(expression, result, result.type, type.elementName);
      case 'array':
        // When a named array is sliced, Delve reports the result with the array's type.
        return this.readComputedSlice(expression, result, `[]${type.element.name}`, type.element.name);
      default:
        throw new UnreadableError(`this ${shortTypeName(result.type)} has no address to be read from`);
    }
  }

  /** A substring shares the memory of the original. A conversion such as `string(bytes)` has no address. */
  private async readComputedString(expression: string): Promise<GoFieldValue> {
    const { frame, memory } = this.program;
    const start = await frame.addressOf(`${expression}[0]`);
    if (start === undefined) throw new UnreadableError('Delve gives only the start of this string');
    const length = await frame.evaluateInteger(`len(${expression})`);
    return readString(memory, validateHeader(start, length, length));
  }

  private async readComputedSlice(
    expression: string,
    result: DelveValue,
    type: string,
    elementName: string,
  ): Promise<GoFieldValue> {
    const { frame } = this.program;
    const length = BigInt(result.indexedVariables ?? 0);
    // The elements of a conversion such as `[]byte(text)` are not in the program's memory, and Delve lists none.
    const start = result.variablesReference === 0 ? undefined : await frame.addressOf(`${expression}[0]`);
    if (length > 0n && start === undefined)
      throw new UnreadableError(
        `these ${shortTypeName(elementName)} elements have no address to be read from`,
      );
    const capacity = length && (await frame.evaluateInteger(`cap(${expression})`));
    const header = validateHeader(start ?? 0n, length, capacity);
    const target = { key: `${NO_ADDRESS_PREFIX} ${expression}`, type, address: 0n, header };
    return { target, embedded: true };
  }
}
