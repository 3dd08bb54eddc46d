import { Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { DEBUGGERS } from '../debuggers/registry.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { DEFAULT_MAX_OBJECTS, MAX_OBJECTS_LIMIT } from '../probes/budget.ts';

const FORMATS = ['dot', 'svg', 'html', 'json'] as const;
type OutputFormat = (typeof FORMATS)[number];

const FORMAT_OF_EXTENSION = new Map<string, OutputFormat>([
  ['.svg', 'svg'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.json', 'json'],
  ['.idgraph', 'json'],
]);

const STANDARD_OUTPUT = ['-', '/dev/stdout'];

/** The parsed command line. Commander names each property after its flag. */
export interface CliOptions {
  program: string;
  args: string[];
  expr: string[];
  break: SourceLocation[];
  format: OutputFormat;
  out?: string;
  pause?: number;
  maxObjects: number;
  analyze?: boolean;
  find?: string;
  python?: string;
  debugger?: string;
  /** False with `--no-values`. */
  values: boolean;
}

/** After `--help`, `--version` or a usage error, prints the message and throws a CommanderError. */
export function parseOptions(argv: readonly string[]): CliOptions {
  const separator = argv.includes('--') ? argv.indexOf('--') : argv.length;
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
      repeatableParserOf(parseExpression),
    )
    .option('--break <FILE:LINE>', 'pause there; may be repeated', repeatableParserOf(parseLocation))
    .addOption(
      new Option('--format <FORMAT>', 'default: by the extension of --out, else dot').choices(FORMATS),
    )
    .option(
      '--out <FILE>',
      "default: standard output. The program's own output goes to standard error",
      nonEmptyParserOf('Give the name of a file.'),
    )
    .option(
      '--pause <N>',
      'which pause dot and svg show, from 1 (default: the last)',
      countParserOf(Number.MAX_SAFE_INTEGER),
    )
    .option('--max-objects <N>', 'the capture budget', countParserOf(MAX_OBJECTS_LIMIT), DEFAULT_MAX_OBJECTS)
    .option('--analyze', 'in json, add shared objects, cycles, duplicates and changes to each pause')
    .option(
      '--find <TEXT>',
      'in json, add the objects whose type, field name or value holds the text',
      nonEmptyParserOf('Give the text to look for.'),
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
    .parse(argv.slice(0, separator), { from: 'user' });
  const parsed = command.opts<Partial<CliOptions> & Pick<CliOptions, 'maxObjects' | 'values'>>();
  const program = command.args[0]!;
  const args = argv.slice(separator + 1);
  if (isSavedCapture(program) && (parsed.expr || parsed.break || args.length > 0)) {
    command.error('error: --expr, --break and arguments are for a program, and this is a saved capture');
  }
  return {
    expr: [],
    break: [],
    format: FORMAT_OF_EXTENSION.get(extname(parsed.out ?? '').toLowerCase()) ?? 'dot',
    ...parsed,
    out: STANDARD_OUTPUT.includes(parsed.out ?? '') ? undefined : parsed.out,
    program,
    args,
  };
}

export function isSavedCapture(path: string): boolean {
  return FORMAT_OF_EXTENSION.get(extname(path).toLowerCase()) === 'json';
}

function nonEmptyParserOf(advice: string): (text: string) => string {
  return (text) => {
    if (text === '') throw new InvalidArgumentError(advice);
    return text;
  };
}

function repeatableParserOf<Item>(parse: (text: string) => Item) {
  return (text: string, previous: Item[] = []): Item[] => [...previous, parse(text)];
}

function parseExpression(text: string): string {
  if (text.trim() === '')
    throw new InvalidArgumentError('Give an expression, such as the name of a variable.');
  return text;
}

function parseLocation(text: string): SourceLocation {
  const [, file, line] = /^(.+):([1-9]\d{0,8})$/.exec(text) ?? [];
  if (!file) throw new InvalidArgumentError('Give a file and a line from 1, such as demo.js:12.');
  return { file, line: Number(line) };
}

/** Accepts a positive integer, optionally with thousands separators, as in `100,000` or `100_000`. */
function countParserOf(max: number): (text: string) => number {
  return (text) => {
    const number = /^\d+([,_]\d{3})*$/.test(text) ? Number(text.replace(/[,_]/g, '')) : 0;
    if (number >= 1 && number <= max) return number;
    const bound = max === Number.MAX_SAFE_INTEGER ? 'up' : `to ${max.toLocaleString('en')}`;
    throw new InvalidArgumentError(`Give a whole number from 1 ${bound}.`);
  };
}
