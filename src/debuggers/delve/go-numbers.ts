import { PromiseCache } from './async-helpers.ts';
import type { GoVariable } from './go-variable.ts';

/** Any integer of a smaller magnitude than this is looked up among the constants of its type. */
const SMALL_INTEGER_LIMIT = 4096n;

/** Formats numbers. An integer of a named type is shown with the constant that it equals, as in `Red (1)`. */
export class GoNumbers {
  /** The formatted integers, keyed by type and value. */
  private readonly constants = new PromiseCache<string, string>();

  async format(variable: GoVariable): Promise<string> {
    const { kind, name, size } = variable.type;
    if (kind === 'float') return formatFloat(await variable.readBytes());
    if (kind === 'complex') {
      const bytes = await variable.readBytes();
      return `(${formatFloat(bytes.subarray(0, size / 2))} + ${formatFloat(bytes.subarray(size / 2))}i)`;
    }
    const integer = await (kind === 'int' ? variable.readSigned() : variable.readUnsigned());
    if (!name.includes('.') || !mayBeConstant(integer)) return String(integer);
    return this.constants.get(`${name} ${integer}`, async () => {
      const { value } = await variable.program.frame.evaluate(variable.expression);
      return new RegExp(`^\\S+ \\(${integer}\\)`).exec(value)?.[0] ?? String(integer);
    });
  }
}

export function decodeFloat(bytes: Buffer): number {
  return bytes.length === 4 ? bytes.readFloatLE() : bytes.readDoubleLE();
}

/** Each look-up costs a request, so only small or round numbers are tried, and not every value of a `UserID`. */
function mayBeConstant(integer: bigint): boolean {
  const magnitude = integer < 0n ? -integer : integer;
  const isPowerOfTwo = (magnitude & (magnitude - 1n)) === 0n;
  return magnitude < SMALL_INTEGER_LIMIT || isPowerOfTwo || /^\d\d0+$/.test(String(magnitude));
}

/** Uses the fewest digits that parse back to the same number. */
function formatFloat(bytes: Buffer): string {
  const number = decodeFloat(bytes);
  if (Object.is(number, -0)) return '-0';
  if (Math.abs(number) === Infinity) return number > 0 ? '+Inf' : '-Inf';
  for (let digits = 1; bytes.length === 4 && digits <= 9; digits++) {
    const rounded = Number(number.toPrecision(digits));
    if (Math.fround(rounded) === number) return String(rounded);
  }
  return String(number);
}
