import type { DebugProtocol } from '@vscode/debugprotocol';
import closures from 'embed:./script/closures.py';
import cpp_containers from 'embed:./script/cpp_containers.py';
import cpp_holders from 'embed:./script/cpp_holders.py';
import cpp_iterators from 'embed:./script/cpp_iterators.py';
import cpp_library from 'embed:./script/cpp_library.py';
import cpp_pointers from 'embed:./script/cpp_pointers.py';
import cpp_strings from 'embed:./script/cpp_strings.py';
import entry from 'embed:./script/entry.py';
import erased_types from 'embed:./script/erased_types.py';
import formatted from 'embed:./script/formatted.py';
import layouts from 'embed:./script/layouts.py';
import libcxx_containers from 'embed:./script/libcxx_containers.py';
import local_variables from 'embed:./script/local_variables.py';
import members from 'embed:./script/members.py';
import memory from 'embed:./script/memory.py';
import opaque from 'embed:./script/opaque.py';
import paths from 'embed:./script/paths.py';
import pointers from 'embed:./script/pointers.py';
import records from 'embed:./script/records.py';
import roots from 'embed:./script/roots.py';
import rust_collections from 'embed:./script/rust_collections.py';
import rust_enums from 'embed:./script/rust_enums.py';
import rust_library from 'embed:./script/rust_library.py';
import scalars from 'embed:./script/scalars.py';
import sequences from 'embed:./script/sequences.py';
import shapes from 'embed:./script/shapes.py';
import statics from 'embed:./script/statics.py';
import type_names from 'embed:./script/type_names.py';
import virtual_tables from 'embed:./script/virtual_tables.py';
import { randomUUID } from 'node:crypto';
import { UserError } from '../../common/user-error.ts';
import type { AdapterSession } from '../debuggee.ts';

/** Each comes after those that it imports. */
const MODULES = {
  ...{ memory, members, type_names, shapes, scalars, pointers, opaque, statics, virtual_tables },
  ...{ closures, records, sequences, formatted, erased_types },
  ...{ cpp_containers, libcxx_containers, cpp_iterators, cpp_strings, cpp_pointers, cpp_holders },
  ...{ cpp_library, rust_enums, rust_collections, rust_library },
  ...{ layouts, roots, local_variables, paths, entry },
};

const INSTALL = `
import sys, types
module = sys.modules[package + name] = types.ModuleType(package + name)
module.__package__, module.__path__ = package, []
exec(compile(source, package + name, "exec"), vars(module))`;

const REMOVE = `
import sys
for name in [name for name in sys.modules if name.startswith(package)]:
    del sys.modules[name]`;

/** A backtick marks a command. Where a launch configuration changed that, the adapter still knows one by sight. */
const COMMAND_PREFIXES = ['`', ''];

/**
 * The reader in script/, which runs in LLDB's own Python and not in the program. The adapter's rows cannot give
 * identity: they name a type by its typedef, and hide the address of whatever has a summary.
 */
export class LldbScript {
  private readonly package = `identity_graph_${randomUUID().replaceAll('-', '')}`;
  private prefix = '';

  constructor(private readonly session: AdapterSession) {}

  /** False if this LLDB has no Python. */
  async install(): Promise<boolean> {
    for (this.prefix of COMMAND_PREFIXES) {
      try {
        await this.execute(INSTALL, { name: '', source: '' });
        // lldb-dap 21 exits if a request reaches it in pieces, as one of more than about 32 KB can.
        for (const [name, source] of Object.entries(MODULES))
          await this.execute(INSTALL, { name: `.${name}`, source });
        await this.python(`from ${this.package}.entry import serve as ${this.package}`);
        await this.run(`command script add --function ${this.package} ${this.package}`);
        await this.call('ping');
        return true;
      } catch (error) {
        if (error instanceof UserError) throw error;
      }
    }
    return false;
  }

  /** Calls a method of `Session` in script/entry.py. */
  async call<Answer extends object>(method: string, ...args: unknown[]): Promise<Answer> {
    const output = await this.run(`${this.package} ${encoded([method, args])}`);
    const json = output.slice(
      output.indexOf('<answer>') + '<answer>'.length,
      output.lastIndexOf('</answer>'),
    );
    const answer = output.includes('<answer>')
      ? (JSON.parse(json) as Answer)
      : { defect: output.slice(-300) };
    if ('defect' in answer) throw new Error(`LLDB could not read the value: ${String(answer.defect)}`);
    return answer;
  }

  async remove(): Promise<void> {
    await this.run(`command script delete ${this.package}`);
    await this.python(`del ${this.package}`);
    await this.execute(REMOVE, {});
  }

  /** Runs statements in a namespace of their own. */
  private execute(code: string, names: object): Promise<string> {
    const payload = encoded([code, { ...names, package: this.package }]);
    return this.python(`exec(*__import__("json").loads(__import__("base64").b64decode("${payload}")))`);
  }

  private python(line: string): Promise<string> {
    return this.run(`script --language python -- ${line}`);
  }

  private async run(command: string): Promise<string> {
    const args = { expression: this.prefix + command, context: 'repl' };
    return (await this.session.request<DebugProtocol.EvaluateResponse['body']>('evaluate', args)).result;
  }
}

/** LLDB evaluates whatever stands between backticks in a command, so no text goes in as it is. */
function encoded(value: unknown): string {
  return Buffer.from(JSON.stringify(value)).toString('base64');
}
