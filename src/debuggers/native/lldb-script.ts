import closures from 'embed:./script/closures.py';
import cpp_containers from 'embed:./script/cpp_containers.py';
import cpp_iterators from 'embed:./script/cpp_iterators.py';
import cpp_library from 'embed:./script/cpp_library.py';
import cpp_pointers from 'embed:./script/cpp_pointers.py';
import cpp_strings from 'embed:./script/cpp_strings.py';
import cpp_type_erasure from 'embed:./script/cpp_type_erasure.py';
import decoder from 'embed:./script/decoder.py';
import dynamic_types from 'embed:./script/dynamic_types.py';
import fallbacks from 'embed:./script/fallbacks.py';
import libcxx_containers from 'embed:./script/libcxx_containers.py';
import members from 'embed:./script/members.py';
import memory from 'embed:./script/memory.py';
import paths from 'embed:./script/paths.py';
import pointers from 'embed:./script/pointers.py';
import program_types from 'embed:./script/program_types.py';
import roots from 'embed:./script/roots.py';
import rust_collections from 'embed:./script/rust_collections.py';
import rust_enums from 'embed:./script/rust_enums.py';
import rust_library from 'embed:./script/rust_library.py';
import scalars from 'embed:./script/scalars.py';
import sequences from 'embed:./script/sequences.py';
import server from 'embed:./script/server.py';
import statics from 'embed:./script/statics.py';
import structs from 'embed:./script/structs.py';
import type_names from 'embed:./script/type_names.py';
import { randomUUID } from 'node:crypto';
import { UserError } from '../../common/user-error.ts';
import { evaluate } from '../dap/frames.ts';
import type { AdapterSession } from '../debuggee.ts';

/** The script's modules in the order of installation: each comes after those that it imports. */
const MODULES = {
  ...{ memory, members, type_names, decoder, scalars, pointers, sequences, fallbacks },
  ...{ statics, dynamic_types, closures, structs },
  ...{ cpp_containers, libcxx_containers, cpp_iterators, cpp_strings, cpp_pointers, cpp_type_erasure },
  ...{ cpp_library, rust_enums, rust_collections, rust_library },
  ...{ program_types, roots, paths, server },
};

const INSTALL_MODULE = `
import sys, types
module = sys.modules[package + name] = types.ModuleType(package + name)
module.__package__, module.__path__ = package, []
exec(compile(source, package + name, "exec"), vars(module))`;

const REMOVE_MODULES = `
import sys
for name in [name for name in sys.modules if name.startswith(package)]:
    del sys.modules[name]`;

/**
 * A backtick tells lldb-dap that console input is a command. A launch configuration can change that prefix, so the
 * second attempt uses none, and relies on the adapter recognising the command by its first word.
 */
const COMMAND_PREFIXES = ['`', ''];

/**
 * Installs the Python package in script/ into LLDB's own interpreter, and calls it through a custom LLDB command.
 * The script is needed because the adapter's variables do not reveal identity: they name a type by its typedef, and
 * hide the address of any value that has a summary.
 */
export class LldbScript {
  /** The unique name of both the Python package and the LLDB command. */
  private readonly name = `identity_graph_${randomUUID().replaceAll('-', '')}`;
  private commandPrefix = '';

  constructor(private readonly session: AdapterSession) {}

  /** Resolves to false if this LLDB has no Python. */
  async install(): Promise<boolean> {
    for (this.commandPrefix of COMMAND_PREFIXES) {
      try {
        await this.runIsolated(INSTALL_MODULE, { name: '', source: '' });
        // Each module has its own request, since lldb-dap 21 exits if one arrives in pieces, as it can above 32 KB.
        for (const [name, source] of Object.entries(MODULES))
          await this.runIsolated(INSTALL_MODULE, { name: `.${name}`, source });
        await this.runPython(`from ${this.name}.server import serve as ${this.name}`);
        await this.runCommand(`command script add --function ${this.name} ${this.name}`);
        await this.call('ping');
        return true;
      } catch (error) {
        if (error instanceof UserError) throw error;
      }
    }
    return false;
  }

  /** Calls a method of `Session` in script/server.py. */
  async call<Reply extends object>(method: string, ...args: unknown[]): Promise<Reply> {
    const output = await this.runCommand(`${this.name} ${encodeArgument([method, args])}`);
    const json = /<reply>(.*)<\/reply>/s.exec(output)?.[1];
    const reply = json ? (JSON.parse(json) as Reply) : { internalError: output.slice(-300) };
    if ('internalError' in reply)
      throw new Error(`LLDB could not read the value: ${String(reply.internalError)}`);
    return reply;
  }

  async uninstall(): Promise<void> {
    await this.runCommand(`command script delete ${this.name}`);
    await this.runPython(`del ${this.name}`);
    await this.runIsolated(REMOVE_MODULES, {});
  }

  /** Runs Python statements in a namespace that has only these variables and `package`. */
  private runIsolated(code: string, variables: object): Promise<string> {
    const payload = encodeArgument([code, { ...variables, package: this.name }]);
    return this.runPython(`exec(*__import__("json").loads(__import__("base64").b64decode("${payload}")))`);
  }

  private runPython(line: string): Promise<string> {
    return this.runCommand(`script --language python -- ${line}`);
  }

  private async runCommand(command: string): Promise<string> {
    const args = { expression: this.commandPrefix + command, context: 'repl' };
    return (await evaluate(this.session, args)).result;
  }
}

/** Encodes JSON as base64, because LLDB would evaluate any text between backticks in a command. */
function encodeArgument(value: unknown): string {
  return Buffer.from(JSON.stringify(value)).toString('base64');
}
