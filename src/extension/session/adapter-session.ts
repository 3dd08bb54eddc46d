import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { AdapterSession } from '../../debuggers/debuggee.ts';

interface DevtoolsProxy {
  host: string;
  port: number;
  path?: string;
}

type Located = Pick<DebugProtocol.StackFrame, 'source'>;

export function adapterSession(session: vscode.DebugSession): AdapterSession {
  return {
    type: session.type,
    configuration: session.configuration,
    async request<Body>(command: string, args?: object) {
      const body: unknown = await session.customRequest(command, args);
      if (command === 'stackTrace')
        (body as DebugProtocol.StackTraceResponse['body']).stackFrames.forEach(restorePath);
      if (command === 'locations') restorePath(body as Located);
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

/** In a remote workspace a reply comes by way of the window, which turns its paths into addresses that name the host. */
function restorePath({ source }: Located): void {
  if (source?.path?.startsWith('vscode-remote:')) source.path = vscode.Uri.parse(source.path).fsPath;
}
