import type { GoVariable } from './go-variable.ts';
import { PromiseCache } from './promise-cache.ts';

/** Every integer below this is looked up among its type's constants. */
const SMALL = 4096n;

/** Writes numbers, with the name of the constant that an integer equals. */
export class GoNumbers {
  /** By type and value. */
  private readonly constants = new PromiseCache<string, string>();

  async format(variable: GoVariable): Promise<string> {
    const { kind, name, size } = variable.type;
    if (kind === 'float') return formatFloat(await variable.bytes());
    if (kind === 'complex') {
      const bytes = await variable.bytes();
      return `(${formatFloat(bytes.subarray(0, size / 2))} + ${formatFloat(bytes.subarray(size / 2))}i)`;
    }
    const integer = await (kind === 'int' ? variable.signed() : variable.unsigned());
    if (!name.includes('.') || !mayBeConstant(integer)) return String(integer);
    return this.constants.get(`${name} ${integer}`, async () => {
      const { value } = await variable.program.frame.show(variable.expression);
      return new RegExp(`^\\S+ \\(${integer}\\)`).exec(value)?.[0] ?? String(integer);
    });
  }
}

export function floatIn(bytes: Buffer): number {
  return bytes.length === 4 ? bytes.readFloatLE() : bytes.readDoubleLE();
}

/** Each look-up is a request, so the many distinct values of a type such as `UserID` are not looked up. */
function mayBeConstant(integer: bigint): boolean {
  const magnitude = integer < 0n ? -integer : integer;
  const isPowerOfTwo = (magnitude & (magnitude - 1n)) === 0n;
  return magnitude < SMALL || isPowerOfTwo || /^\d\d0+$/.test(String(magnitude));
}

/** The fewest digits that give the same number back. */
function formatFloat(bytes: Buffer): string {
  const number = floatIn(bytes);
  if (Object.is(number, -0)) return '-0';
  if (Math.abs(number) === Infinity) return number > 0 ? '+Inf' : '-Inf';
  for (let digits = 1; bytes.length === 4 && digits <= 9; digits++) {
    const rounded = Number(number.toPrecision(digits));
    if (Math.fround(rounded) === number) return String(rounded);
  }
  return String(number);
}
