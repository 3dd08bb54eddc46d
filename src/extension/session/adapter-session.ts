import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { AdapterSession } from '../../debuggers/debuggee.ts';

type DevtoolsProxy = { host: string; port: number; path?: string };
type WithSource = Pick<DebugProtocol.StackFrame, 'source'>;

/** Wraps a VS Code debug session in the editor-independent interface that src/debuggers uses. */
export function adapterSessionOf(session: vscode.DebugSession): AdapterSession {
  return {
    type: session.type,
    configuration: session.configuration,
    async request<Body>(command: string, args?: object) {
      const body: unknown = await session.customRequest(command, args);
      if (command === 'stackTrace')
        (body as DebugProtocol.StackTraceResponse['body']).stackFrames.forEach(restorePath);
      if (command === 'locations') restorePath(body as WithSource);
      return body as Body;
    },
    async devtoolsAddress() {
      const proxy = await vscode.commands.executeCommand<DevtoolsProxy | undefined>(
        'extension.js-debug.requestCDPProxy',
        session.id,
      );
      if (!proxy) return undefined;
      const host = proxy.host.includes(':') ? `[${proxy.host}]` : proxy.host;
      return `ws://${host}:${proxy.port}${proxy.path ?? ''}`;
    },
  };
}

/**
 * In a remote workspace, responses pass through the VS Code window, which rewrites their paths as
 * `vscode-remote:` URIs. This turns such a URI back into a file path.
 */
function restorePath({ source }: WithSource): void {
  if (source?.path?.startsWith('vscode-remote:')) source.path = vscode.Uri.parse(source.path).fsPath;
}
