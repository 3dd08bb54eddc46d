import type { GoFieldValue } from './go-refs.ts';
import { digestOf } from './go-strings.ts';
import { unknownLayoutError } from './go-types.ts';
import type { GoVariable } from './go-variable.ts';

/** The two epochs from which a time.Time counts its seconds, as Unix times. */
const YEAR_1 = -62_135_596_800n;
const YEAR_1885 = -2_682_288_000n;
/** A zone with a fixed offset has this as its `cacheStart`, because its cached offset is valid for all time. */
const MIN_INT64 = -(2n ** 63n);
const MAX_ZONE_NAME = 100;

/** Formats a time.Time as a single value, to the nanosecond. */
export async function formatTime(time: GoVariable): Promise<GoFieldValue> {
  const [wall, ext] = await Promise.all([time.field('wall').readUnsigned(), time.field('ext').readSigned()]);
  // If the top bit of `wall` is set, its next 33 bits are the seconds, and `ext` is the monotonic clock.
  const isMonotonic = wall >> 63n === 1n;
  const seconds = isMonotonic ? BigInt.asUintN(33, wall >> 30n) + YEAR_1885 : ext + YEAR_1;
  const fraction = `.${String(BigInt.asUintN(30, wall)).padStart(9, '0')}`.replace(/\.?0*$/, '');
  const { offset, suffix } = await readZone(await time.field('loc').dereference());
  const date = new Date(Number(seconds + offset) * 1000);
  const text = Number.isNaN(date.getTime()) ? `Unix ${seconds + offset}` : date.toISOString().slice(0, -5);
  return {
    value: `time.Time(${text}${fraction}${suffix})`,
    digest: isMonotonic ? digestOf(`${ext}`) : undefined,
  };
}

/** A time in a fixed zone is shown in that zone. Other zones' rules are not read, so UTC is shown with the name. */
async function readZone(location: GoVariable | undefined): Promise<{ offset: bigint; suffix: string }> {
  if (!location) return { offset: 0n, suffix: 'Z' };
  const name = (await location.field('name').readStringPrefix(MAX_ZONE_NAME)).toString();
  const isFixed = (await location.field('cacheStart').readSigned()) === MIN_INT64 && name !== 'Local';
  // Go initialises the local zone on first use. Until then it has no name, and afterwards it may be named UTC.
  if (!isFixed) return { offset: 0n, suffix: `Z in ${name === '' || name === 'UTC' ? 'Local' : name}` };
  const zone = await location.field('cacheZone').dereference();
  if (!zone) throw unknownLayoutError(location.type.name);
  const offset = await zone.field('offset').readSigned();
  const hoursAndMinutes = new Date(Math.abs(Number(offset)) * 1000).toISOString().slice(11, 16);
  return { offset, suffix: `${offset < 0n ? '-' : '+'}${hoursAndMinutes}${name && ` in ${name}`}` };
}
