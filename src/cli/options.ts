import { Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { DEBUGGERS } from '../debuggers/registry.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { DEFAULT_MAX_OBJECTS, MAX_OBJECTS_LIMIT } from '../probes/budget.ts';

const FORMATS = ['dot', 'svg', 'html', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const FORMAT_OF_EXTENSION = new Map<string, Format>([
  ['.svg', 'svg'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.json', 'json'],
  ['.idgraph', 'json'],
]);

const STANDARD_OUTPUT = ['-', '/dev/stdout'];

export interface CliOptions {
  program: string;
  args: string[];
  expr: string[];
  break: SourceLocation[];
  format: Format;
  out?: string;
  pause?: number;
  maxObjects: number;
  analyze?: boolean;
  find?: string;
  python?: string;
  debugger?: string;
  values: boolean;
}

/** Throws a CommanderError, having printed help or what is wrong. */
export function parseOptions(words: readonly string[]): CliOptions {
  const divider = words.includes('--') ? words.indexOf('--') : words.length;
  const command = new Command('identity-graph')
    .description('Run a program, and graph its values at every pause: one box for each object.')
    .usage('PROGRAM [options] [-- ARGUMENTS]\n       identity-graph FILE.idgraph [options]')
    .argument(
      '<PROGRAM>',
      'a program, or a saved capture. JavaScript pauses at `debugger;`, and Python at `breakpoint()`',
    )
    .option(
      '--expr <EXPR>',
      "a root; may be repeated (default: the frame's local variables)",
      collect(expression),
    )
    .option('--break <FILE:LINE>', 'pause there; may be repeated', collect(sourceLocation))
    .addOption(
      new Option('--format <FORMAT>', 'default: by the extension of --out, else dot').choices(FORMATS),
    )
    .option(
      '--out <FILE>',
      "default: standard output. The program's own output goes to standard error",
      outFile,
    )
    .option(
      '--pause <N>',
      'which pause dot and svg show, from 1 (default: the last)',
      count(Number.MAX_SAFE_INTEGER),
    )
    .option('--max-objects <N>', 'the capture budget', count(MAX_OBJECTS_LIMIT), DEFAULT_MAX_OBJECTS)
    .option('--analyze', 'in json, add shared objects, cycles, duplicates and changes to each pause')
    .option(
      '--find <TEXT>',
      'in json, add the objects whose type, field name or value holds the text',
      searchText,
    )
    .option('--no-values', 'leave the primitive values out, since they may be secrets')
    .option(
      '--python <PATH>',
      'the interpreter of a Python program (default: the first on PATH with debugpy)',
    )
    .addOption(
      new Option('--debugger <NAME>', 'for a compiled program (default: delve for Go, else lldb)')
        .choices(DEBUGGERS.filter(({ compiled }) => compiled).map(({ name }) => name))
        .conflicts('python'),
    )
    .version(manifest.version)
    .showHelpAfterError('Run identity-graph --help for the options. Arguments for the program go after --.')
    .exitOverride()
    .parse(words.slice(0, divider), { from: 'user' });
  const given = command.opts<Partial<CliOptions> & Pick<CliOptions, 'maxObjects' | 'values'>>();
  const program = command.args[0]!;
  const args = words.slice(divider + 1);
  if (isSavedCapture(program) && (given.expr || given.break || args.length > 0)) {
    command.error('error: --expr, --break and arguments are for a program, and this is a saved capture');
  }
  return {
    expr: [],
    break: [],
    format: FORMAT_OF_EXTENSION.get(extname(given.out ?? '').toLowerCase()) ?? 'dot',
    ...given,
    out: STANDARD_OUTPUT.includes(given.out ?? '') ? undefined : given.out,
    program,
    args,
  };
}

export function isSavedCapture(path: string): boolean {
  return FORMAT_OF_EXTENSION.get(extname(path).toLowerCase()) === 'json';
}

function outFile(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give the name of a file.');
  return text;
}

function searchText(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give the text to look for.');
  return text;
}

function collect<Item>(parse: (text: string) => Item): (text: string, before: Item[] | undefined) => Item[] {
  return (text, before = []) => [...before, parse(text)];
}

function expression(text: string): string {
  if (text.trim() === '')
    throw new InvalidArgumentError('Give an expression, such as the name of a variable.');
  return text;
}

function sourceLocation(text: string): SourceLocation {
  const [, file, line] = /^(.+):([1-9]\d{0,8})$/.exec(text) ?? [];
  if (!file) throw new InvalidArgumentError('Give a file and a line from 1, such as demo.js:12.');
  return { file, line: Number(line) };
}

function count(largest: number): (text: string) => number {
  return (text) => {
    const number = /^\d+([,_]\d{3})*$/.test(text) ? Number(text.replace(/[,_]/g, '')) : 0;
    if (number >= 1 && number <= largest) return number;
    const bound = largest === Number.MAX_SAFE_INTEGER ? 'up' : `to ${largest.toLocaleString('en')}`;
    throw new InvalidArgumentError(`Give a whole number from 1 ${bound}.`);
  };
}
