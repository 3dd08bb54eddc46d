import * as vscode from 'vscode';

const MAX_RECENT = 10;

/** Prompts for an expression. Recent expressions are kept only in memory, since they may contain secrets. */
export class ExpressionPicker {
  private recent: string[] = [];

  remember(expression: string): void {
    this.recent = [expression, ...this.recent.filter((other) => other !== expression)].slice(0, MAX_RECENT);
  }

  /** Resolves to undefined if the user cancels. The user can type before `variableNames` resolves. */
  prompt(title: string, variableNames: Promise<string[]>): Promise<string | undefined> {
    const picker = vscode.window.createQuickPick<ExpressionItem>();
    const { recent } = this;
    let variables: string[] = [];
    // VS Code identifies the chosen item by its index, in a list that may be one keystroke behind ours. So no
    // item may ever move: the first slot is reserved for the typed text, and the variables are appended last.
    const updateItems = () => {
      const typed = picker.value.trim();
      picker.items = [
        typed ? { ...itemOf(typed), description: 'as typed', alwaysShow: true } : separatorOf(''),
        separatorOf('recent'),
        ...recent.map(itemOf),
        separatorOf('variables'),
        ...variables.filter((name) => !recent.includes(name)).map(itemOf),
      ];
    };
    Object.assign(picker, { title, placeholder: 'Type an expression, or pick one', busy: true });
    picker.onDidChangeValue(updateItems);
    updateItems();
    picker.show();

    return new Promise<string | undefined>((resolve, reject) => {
      picker.onDidAccept(() => {
        const chosen = picker.selectedItems[0];
        const expression = chosen?.expression ?? picker.value.trim();
        if (expression) resolve(expression);
      });
      picker.onDidHide(() => resolve(undefined));
      variableNames.then((names) => {
        variables = names;
        picker.busy = false;
        updateItems();
      }, reject);
    }).finally(() => picker.dispose());
  }
}

interface ExpressionItem extends vscode.QuickPickItem {
  expression?: string;
}

function separatorOf(label: string): ExpressionItem {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

function itemOf(expression: string): ExpressionItem {
  // VS Code renders `$(name)` in a label as an icon, so that syntax is escaped.
  return { label: expression.replace(/\$\([\w~-]+\)/g, '\\$&'), expression };
}
