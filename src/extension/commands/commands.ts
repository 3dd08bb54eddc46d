import * as vscode from 'vscode';
import type { ClickedRow } from '../../debuggers/dap/row-tracker.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { GraphController } from '../live/graph-controller.ts';
import type { FrameReference, SessionTracker } from '../session/session-tracker.ts';
import { expressionAt, selectedExpression } from './editor-expression.ts';
import { ExpressionPicker } from './expression-picker.ts';

/** A command's argument is a row of Variables or Watch, the editor's file, an expression, or nothing. */
export function registerCommands(sessions: SessionTracker, controller: GraphController): vscode.Disposable {
  const picker = new ExpressionPicker();

  async function chooseRoot(
    title: string,
    argument: unknown,
  ): Promise<[FrameReference, RootRequest] | undefined> {
    if (isClickedRow(argument)) {
      const { place, row } = sessions.resolveRow(argument);
      return [place, { kind: 'row', row }];
    }
    const { session, frame } = sessions.selectedFrame();
    const debuggee = sessions.debuggee(session);
    const expression =
      impliedExpression(argument) ?? (await picker.ask(title, debuggee.variableNames(frame)));
    if (!expression) return undefined;
    picker.remember(expression);
    // The program may have moved on while the user typed.
    return [sessions.selectedFrame(), { kind: 'expression', expression }];
  }

  const register = (name: string, run: (argument: unknown) => Promise<void>) =>
    vscode.commands.registerCommand(`identityGraph.${name}`, (argument: unknown) =>
      run(argument).catch((error) => controller.report(error)),
    );

  return vscode.Disposable.from(
    register('graphValue', async (argument) => {
      const chosen = await chooseRoot('Graph this value', argument);
      if (chosen) await controller.graph(...chosen);
    }),
    register('addToGraph', async (argument) => {
      const chosen = await chooseRoot('Add to graph', argument);
      if (chosen) await controller.add(...chosen);
    }),
    register('graphLocals', async () => controller.graph(sessions.selectedFrame(), { kind: 'locals' })),
  );
}

function isClickedRow(argument: unknown): argument is ClickedRow {
  return typeof argument === 'object' && argument !== null && 'variable' in argument;
}

function impliedExpression(argument: unknown): string | undefined {
  if (typeof argument === 'string') return argument.trim() || undefined;
  const editor = vscode.window.activeTextEditor;
  const selected = selectedExpression(editor);
  if (selected || !editor || !(argument instanceof vscode.Uri)) return selected;
  // A right-click puts the cursor on what was clicked.
  const { line, character } = editor.selection.active;
  return expressionAt(editor.document.lineAt(line).text, character, editor.document.languageId);
}
