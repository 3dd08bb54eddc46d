import type { AdapterSession, Debuggee } from './debuggee.ts';
import { delveDebuggee } from './delve/delve.ts';
import { genericDebuggee } from './generic/generic-reader.ts';
import { JsDebugDebuggee } from './javascript/js-debug.ts';
import { lldbDebuggee } from './native/lldb.ts';
import { DebugpyDebuggee } from './python/debugpy.ts';

const inNode = (session: AdapterSession): Debuggee => new JsDebugDebuggee(session, 'node');
const inBrowser = (session: AdapterSession): Debuggee => new JsDebugDebuggee(session, 'browser');
const inPython = (session: AdapterSession): Debuggee => new DebugpyDebuggee(session);
/** The Go extension's older adapter has the same debug type as Delve's own, and gives no types to read values by. */
const inGo = (session: AdapterSession): Debuggee =>
  session.configuration?.debugAdapter === 'legacy'
    ? genericDebuggee(session, 'Set "debugAdapter": "dlv-dap" in the launch configuration to see sharing.')
    : delveDebuggee(session);

/** By debug type. */
const DEBUGGERS = new Map([
  ['pwa-node', inNode],
  ['node', inNode],
  ['node-terminal', inNode],
  ['pwa-extensionHost', inNode],
  ['extensionHost', inNode],
  ['pwa-chrome', inBrowser],
  ['chrome', inBrowser],
  ['pwa-msedge', inBrowser],
  ['msedge', inBrowser],
  ['pwa-editor-browser', inBrowser],
  ['debugpy', inPython],
  ['python', inPython],
  // Jupyter's kernel passes these sessions' requests on to debugpy.
  ['Python Kernel Debug Adapter', inPython],
  ['Python Interactive Window Debug Adapter', inPython],
  ['lldb-dap', lldbDebuggee],
  ['go', inGo],
]);

/** Any other debugger gets a plain walk of its variables. */
export function createDebuggee(session: AdapterSession): Debuggee {
  return (DEBUGGERS.get(session.type) ?? genericDebuggee)(session);
}
