import * as vscode from 'vscode';
import type { ClickedRow } from '../../debuggers/dap/row-tracker.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { GraphController } from '../live/graph-controller.ts';
import type { FrameReference, SessionTracker } from '../session/session-tracker.ts';
import { expressionAt } from './editor-expression.ts';
import { ExpressionPicker } from './expression-picker.ts';

type ChosenRoot = [FrameReference, RootRequest];

/**
 * Registers the commands that graph a value. A command's argument is a row of Variables or Watch, the URI of
 * the right-clicked file, an expression, or nothing, in which case the user is prompted.
 */
export function registerCommands(sessions: SessionTracker, controller: GraphController): vscode.Disposable {
  // Before VS Code 1.103, the Watch menu does not pass the clicked row, so our items are hidden there.
  const [major = 0, minor = 0] = vscode.version.split('.').map(Number);
  const hasRow = major > 1 || minor >= 103;
  void vscode.commands.executeCommand('setContext', 'identityGraph.watchMenuHasRow', hasRow);

  const picker = new ExpressionPicker();

  async function chooseRoot(title: string, argument: unknown): Promise<ChosenRoot | undefined> {
    if (isClickedRow(argument)) {
      const { frameRef, row } = sessions.resolveRow(argument);
      return [frameRef, { kind: 'row', row }];
    }
    const { session, frame } = sessions.selectedFrame();
    const debuggee = sessions.debuggeeOf(session);
    const expression =
      impliedExpressionOf(argument) ?? (await picker.prompt(title, debuggee.variableNames(frame)));
    if (!expression) return undefined;
    picker.remember(expression);
    // The program may have moved on while the user typed, so the selected frame is read again.
    return [sessions.selectedFrame(), { kind: 'expression', expression }];
  }

  const register = (name: string, run: (argument: unknown) => Promise<void>) =>
    vscode.commands.registerCommand(`identityGraph.${name}`, (argument: unknown) =>
      run(argument).catch((error) => controller.reportError(error)),
    );

  const registerWithRoot = (name: string, title: string, run: (...root: ChosenRoot) => Promise<void>) =>
    register(name, (argument) => chooseRoot(title, argument).then((chosen) => chosen && run(...chosen)));

  return vscode.Disposable.from(
    registerWithRoot('graphValue', 'Graph this value', (...root) => controller.graph(...root)),
    registerWithRoot('addToGraph', 'Add to graph', (...root) => controller.add(...root)),
    register('graphLocals', async () => controller.graph(sessions.selectedFrame(), { kind: 'locals' })),
  );
}

function isClickedRow(argument: unknown): argument is ClickedRow {
  return typeof argument === 'object' && argument !== null && 'variable' in argument;
}

/** Returns the expression given by the argument, the editor's selection or the right-clicked text, if any. */
function impliedExpressionOf(argument: unknown): string | undefined {
  if (typeof argument === 'string') return argument.trim() || undefined;
  const editor = vscode.window.activeTextEditor;
  const selected = editor?.document.getText(editor.selection).trim() || undefined;
  if (selected || !editor || !(argument instanceof vscode.Uri)) return selected;
  // A right-click moves the cursor to the clicked text.
  const { line, character } = editor.selection.active;
  return expressionAt(editor.document.lineAt(line).text, character, editor.document.languageId);
}
