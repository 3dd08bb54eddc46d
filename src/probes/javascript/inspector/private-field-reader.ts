import { call, makeBare } from '../builtins/natives.ts';
import { errorMessageOf } from '../builtins/reflect.ts';
import type { SafeList } from '../builtins/safe-collections.ts';
import type { ObjectInfo } from '../read/object-info.ts';
import type { SourceCache } from '../source/source-cache.ts';
import { HIDDEN_SCRIPT, type HiddenProperties } from './hidden-properties.ts';
import type { NodeSession } from './node-session.ts';

/** Returns the values of an object's private fields. Throws if the object lacks a field of the layout. */
type ReadFields = (object: object, layout: number) => unknown[];

/**
 * Reads private fields by name. This is far faster than asking the inspector for each object's properties,
 * and it runs none of the program's code, because the inspector never describes the values.
 *
 * V8 allows `object.#x` outside its class only at the top level of a REPL script. An arrow function's
 * parameters count as top level, because they are parsed before the arrow is seen. So one script gives us a
 * function whose default parameter does the reading. If V8 refuses, the caller falls back on BatchInspector.
 */
export class PrivateFieldReader {
  /** Every script is reported to the user's debugger, so a single script covers all layouts seen so far. */
  private compiled: { read: ReadFields; layoutCount: number; hasWorked: boolean } | undefined = undefined;
  private isSupported = true;

  constructor(
    private readonly session: NodeSession,
    private readonly sources: SourceCache,
  ) {}

  /** Returns undefined if the fields cannot be read by name, as on a partly constructed object. */
  read({ object, prototypeInfo }: ObjectInfo): HiddenProperties | undefined {
    const layout = this.sources.layoutOf(prototypeInfo);
    while (typeof layout === 'number' && this.isSupported) {
      if (!this.compiled || layout >= this.compiled.layoutCount) this.compile();
      const { compiled } = this;
      if (!compiled) break;
      try {
        const values = compiled.read(object, layout);
        compiled.hasWorked = true;
        return { subtype: undefined, names: this.sources.layouts[layout]!, values, capturedNames: undefined };
      } catch (error) {
        if (!call('includes', errorMessageOf(error), 'must be declared in an enclosing class')) break;
        // The garbage collector drops idle bytecode, which V8 cannot compile again. Run a new script.
        this.isSupported = compiled.hasWorked;
        this.compiled = undefined;
      }
    }
    return undefined;
  }

  private compile(): void {
    const { session } = this;
    const { layouts } = this.sources;
    const receiver = makeBare<{ read?: ReadFields }>({});
    session.withExposed(receiver, (name) => session.runReplScript(readerScript(name, layouts)));
    this.compiled = receiver.read && { read: receiver.read, layoutCount: layouts.length, hasWorked: false };
    this.isSupported = this.compiled !== undefined;
  }
}

/** The parentheses around the function make V8 compile it at once, while the private names are allowed. */
function readerScript(receiver: string, layouts: SafeList<SafeList<string>>): string {
  let choices = '';
  for (let layout = 0; layout < layouts.length; layout++) {
    const names = layouts[layout]!;
    choices += `layout === ${layout} ? [`;
    for (let index = 0; index < names.length; index++) choices += `object.${names[index]},`;
    choices += '] : ';
  }
  return `void (${receiver}.read = ((object, layout, values = ${choices}0) => values))${HIDDEN_SCRIPT}`;
}
