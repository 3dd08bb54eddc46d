import * as vscode from 'vscode';

const MAX_RECENT = 10;

/** Asks for an expression. Recent ones stay in memory only, since an expression may hold a secret. */
export class ExpressionPicker {
  private recent: string[] = [];

  remember(expression: string): void {
    this.recent = [expression, ...this.recent.filter((other) => other !== expression)].slice(0, MAX_RECENT);
  }

  /** Gives undefined when the user thinks better of it. Typing can start before the names arrive. */
  ask(title: string, variableNames: Promise<string[]>): Promise<string | undefined> {
    const picker = vscode.window.createQuickPick<Offer>();
    const { recent } = this;
    let variables: string[] = [];
    // The editor names the chosen item by its position, in a list that may be a keystroke behind ours.
    // So no item ever moves: the first place is kept for what is typed, and the variables arrive last.
    const offer = () => {
      const typed = picker.value.trim();
      picker.items = [
        typed ? { ...offerOf(typed), description: 'as typed', alwaysShow: true } : heading(''),
        heading('recent'),
        ...recent.map(offerOf),
        heading('variables'),
        ...variables.filter((name) => !recent.includes(name)).map(offerOf),
      ];
    };
    Object.assign(picker, { title, placeholder: 'Type an expression, or pick one', busy: true });
    picker.onDidChangeValue(offer);
    offer();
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
        offer();
      }, reject);
    }).finally(() => picker.dispose());
  }
}

interface Offer extends vscode.QuickPickItem {
  expression?: string;
}

function heading(label: string): Offer {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

function offerOf(expression: string): Offer {
  // In a label, `$(name)` would become an icon.
  return { label: expression.replace(/\$\([\w~-]+\)/g, '\\$&'), expression };
}
