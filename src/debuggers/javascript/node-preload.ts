/** Node runs this before the user's program, and in each of its worker threads. */
import { nodeFlags } from './node-flags.ts';

// The probe needs this module, which can be loaded safely only before the program patches a built-in.
process.getBuiltinModule('node:inspector');

// A forked child would inherit the flags, and wait for a debugger for ever.
const flags = nodeFlags(__filename);
if (process.execArgv[0] === flags[0]) process.execArgv.splice(0, flags.length);

// A program that lists its modules should not find this one.
delete require.cache[__filename];
