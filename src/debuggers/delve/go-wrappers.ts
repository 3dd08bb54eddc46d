// Readers for the standard library's structs that wrap a single pointer or value, usually behind an unsafe.Pointer. The
// graph shows the wrapped content in place of the struct.
import { NIL, pointerTo, refTo, type GoFieldValue } from './go-refs.ts';
import { readString } from './go-strings.ts';
import { formatTime } from './go-time.ts';
import { unknownLayoutError, type GoType } from './go-types.ts';
import { validateHeader, type GoVariable } from './go-variable.ts';

/** Reads the content of a wrapper. `readContent` reads an ordinary variable inside it. */
type WrapperReader = (wrapper: GoVariable, readContent: ContentReader) => Promise<GoFieldValue>;
type ContentReader = (variable: GoVariable) => Promise<GoFieldValue>;

/** Keyed by the type's name without its type arguments. */
const WRAPPERS = new Map<string, WrapperReader>([
  ['sync/atomic.Pointer', async (ptr) => pointerTo(typeArgumentOf(ptr), await ptr.field('v').readWord())],
  ['sync/atomic.Value', (atomic, readContent) => readContent(atomic.field('v'))],
  ['unique.Handle', (handle, readContent) => readContent(handle.field('value'))],
  ['weak.Pointer', readWeakPointer],
  ['time.Time', formatTime],
  ['log/slog.Value', readLogValue],
  ['reflect.Value', readReflectValue],
]);

export function wrapperReaderFor({ name }: GoType): WrapperReader | undefined {
  return WRAPPERS.get(name.split('[', 1)[0]!);
}

/** Returns the name of `T` in `atomic.Pointer[T]` or `weak.Pointer[T]`. */
export function typeArgumentOf({ type }: GoVariable): string {
  // The wrapper's name may write T differently from the debug information, but its blank `[0]*T` field does not.
  const marker = type.kind === 'struct' ? type.fields[0]?.type.name : undefined;
  return marker?.startsWith('[0]*') ? marker.slice(4) : type.name.slice(type.name.indexOf('[') + 1, -1);
}

/** A weak pointer points at a word that contains its target's address. The garbage collector clears that word. */
async function readWeakPointer(weak: GoVariable): Promise<GoFieldValue> {
  const handle = await weak.field('u').readWord();
  const target = handle && (await weak.program.readWordAt(handle));
  return target === 0n ? NIL : { ...pointerTo(typeArgumentOf(weak), target), weak: true };
}

/** A slog.Value stores a string or a group as a pointer to its first element, with the length in `num`. */
async function readLogValue(value: GoVariable, readContent: ContentReader): Promise<GoFieldValue> {
  const { program } = value;
  const [number, any] = [value.field('num'), value.field('any')];
  const concrete = await program.unbox(any);
  const readHeader = async () => {
    const length = await number.readUnsigned();
    return validateHeader(await concrete!.readWord(), length, length);
  };
  switch (concrete?.type.name) {
    case 'log/slog.stringptr':
      return readString(program.memory, await readHeader());
    case 'log/slog.groupptr': {
      const ref = refTo('[]log/slog.Attr', value.address);
      return { target: { ...ref, header: await readHeader() }, embedded: true };
    }
    case 'log/slog.Kind':
    case 'log/slog.timeLocation':
      return { target: refTo(value.type.name, value.address), embedded: true };
    default:
      return readContent(any);
  }
}

/** Bits of a reflect.Value's `flag`: `ptr` points at the value; the value is a variable; the value is a method. */
const [IS_INDIRECT, IS_ADDRESSABLE, IS_METHOD] = [1n << 7n, 1n << 8n, 1n << 9n];

/** The first two words of a reflect.Value are a type and a pointer, like those of an empty interface. */
async function readReflectValue(value: GoVariable, readContent: ContentReader): Promise<GoFieldValue> {
  const { program } = value;
  const flag = await value.field('flag').readUnsigned();
  if (flag & IS_METHOD) throw unknownLayoutError(value.type.name);
  const asInterface = await program.variableAt('interface {}', value.address);
  const concrete = flag & IS_INDIRECT ? await program.unbox(asInterface) : undefined;
  if (!concrete) return readContent(asInterface);
  const address = await value.field('ptr').readWord();
  if (flag & IS_ADDRESSABLE) return pointerTo(concrete.type.name, address);
  const content = await readContent(await program.variableAt(concrete.type.name, address));
  return { ...content, embedded: undefined };
}
