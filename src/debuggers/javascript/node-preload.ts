/** The command has Node run this file before the user's program, and in each of the program's worker threads. */
import { nodeFlagsOf } from './runtime.ts';

// The probe needs this module, which can be loaded safely only before the program patches a built-in.
process.getBuiltinModule('node:inspector');

// A forked child would inherit the flags, and wait for a debugger for ever.
const flags = nodeFlagsOf(__filename);
if (process.execArgv[0] === flags[0]) process.execArgv.splice(0, flags.length);

// Hide this module from a program that lists its loaded modules.
delete require.cache[__filename];
