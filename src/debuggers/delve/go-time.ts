import { extentOfString } from './extents.ts';
import { digestOf } from './go-strings.ts';
import { unknownLayout } from './go-types.ts';
import type { GoVariable } from './go-variable.ts';
import type { GoHeld } from './places.ts';

/** The Unix times of the two moments that a time.Time counts its seconds from. */
const YEAR_1 = -62_135_596_800n;
const YEAR_1885 = -2_682_288_000n;
/** A zone whose offset never changes has it cached from the earliest moment on. */
const EARLIEST = -(2n ** 63n);
const MAX_ZONE_NAME = 100;

/** Writes a time.Time as one value, to the nanosecond. */
export async function formatTime(time: GoVariable): Promise<GoHeld> {
  const [wall, ext] = await Promise.all([time.field('wall').unsigned(), time.field('ext').signed()]);
  // With the top bit of `wall` set, its next 33 bits are the seconds, and `ext` is a reading of the monotonic clock.
  const isMonotonic = wall >> 63n === 1n;
  const seconds = isMonotonic ? BigInt.asUintN(33, wall >> 30n) + YEAR_1885 : ext + YEAR_1;
  const fraction = `.${String(BigInt.asUintN(30, wall)).padStart(9, '0')}`.replace(/\.?0*$/, '');
  const { offset, suffix } = await zoneOf(await time.field('loc').pointee());
  const date = new Date(Number(seconds + offset) * 1000);
  const text = Number.isNaN(date.getTime()) ? `Unix ${seconds + offset}` : date.toISOString().slice(0, -5);
  return {
    value: `time.Time(${text}${fraction}${suffix})`,
    digest: isMonotonic ? digestOf(`${ext}`) : undefined,
  };
}

/** A fixed zone gives its own clock time. Any other gives UTC and its name, since its rules are not read. */
async function zoneOf(location: GoVariable | undefined): Promise<{ offset: bigint; suffix: string }> {
  if (!location) return { offset: 0n, suffix: 'Z' };
  const { start, length } = await extentOfString(location.field('name'));
  const name = (await location.program.memory.bytes(start, Math.min(length, MAX_ZONE_NAME))).toString();
  const isFixed = (await location.field('cacheStart').signed()) === EARLIEST && name !== 'Local';
  // The local zone is filled in at its first use. Until then it has no name, and afterwards it may be called UTC.
  if (!isFixed) return { offset: 0n, suffix: `Z in ${name === '' || name === 'UTC' ? 'Local' : name}` };
  const zone = await location.field('cacheZone').pointee();
  if (!zone) throw unknownLayout(location.type.name);
  const offset = await zone.field('offset').signed();
  const clock = new Date(Math.abs(Number(offset)) * 1000).toISOString().slice(11, 16);
  return { offset, suffix: `${offset < 0n ? '-' : '+'}${clock}${name && ` in ${name}`}` };
}
