import type { DebuggerDescriptor } from '../descriptor.ts';
import { JsDebugDebuggee } from './js-debug/js-debug-debuggee.ts';
import { launchNode } from './launch-node.ts';

const NODE_TYPES = ['pwa-node', 'node', 'node-terminal', 'pwa-extensionHost', 'extensionHost'];
const BROWSER_TYPES = ['pwa-chrome', 'chrome', 'pwa-msedge', 'msedge', 'pwa-editor-browser'];

/** No file extensions are listed, because Node is the command's default for any unrecognised file. */
export const javascriptDebugger: DebuggerDescriptor = {
  name: 'node',
  debugTypes: [...NODE_TYPES, ...BROWSER_TYPES],
  createDebuggee: (session) =>
    new JsDebugDebuggee(session, NODE_TYPES.includes(session.type) ? 'node' : 'browser'),
  launch: launchNode,
  pauseStatement: 'debugger;',
};
