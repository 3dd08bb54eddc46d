import * as vscode from 'vscode';
import { UserError } from '../../common/user-error.ts';
import { textReportOf } from '../../graph/analysis/report.ts';
import type { SessionTracker } from '../session/session-tracker.ts';
import { configuredMaxObjects } from '../settings.ts';

type ToolInput = { expression?: unknown };

/** A language model tool that reports a paused value's shared objects and cycles to VS Code's chat agent. */
export class ChatTool implements vscode.LanguageModelTool<ToolInput> {
  constructor(private readonly sessions: SessionTracker) {}

  prepareInvocation({ input }: { input: ToolInput }): vscode.PreparedToolInvocation {
    const message = new vscode.MarkdownString()
      .appendText(`Evaluate ${expressionOf(input)} in the selected frame?`)
      .appendMarkdown(
        "\n\nThe model gets types and paths, which can quote a map's key, and no field's value.",
      );
    return {
      invocationMessage: 'Looking for shared objects and cycles',
      confirmationMessages: { title: 'Inspect a value of the paused program', message },
    };
  }

  async invoke(
    { input }: { input: ToolInput },
    token: vscode.CancellationToken,
  ): Promise<vscode.LanguageModelToolResult> {
    const root = { kind: 'expression', expression: expressionOf(input), isRepeat: true } as const;
    const { session, frame } = this.sessions.selectedFrame();
    const maxObjects = configuredMaxObjects();
    const abort = new AbortController();
    const cancellation = token.onCancellationRequested(() => abort.abort());
    // The panel's Debuggee remembers its last capture, which this capture must not replace.
    const debuggee = this.sessions.createSeparateDebuggee(session);
    try {
      const { snapshot } = await debuggee.capture(frame, [root], { maxObjects, signal: abort.signal });
      return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(textReportOf(snapshot))]);
    } finally {
      cancellation.dispose();
      void debuggee.dispose().catch(() => undefined);
    }
  }
}

function expressionOf({ expression }: ToolInput): string {
  if (typeof expression === 'string' && expression.trim() !== '') return expression.trim();
  throw new UserError('Give "expression": the name of a variable, or a path from one.');
}
