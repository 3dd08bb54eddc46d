import * as vscode from 'vscode';
import { MENU_CHOICES } from '../../explorer/queries/menu.ts';
import { tellEveryView } from './mount-view.ts';

/** The items of the view's context menus. The editor does not say which tab a menu came from, so the views tell. */
export function registerViewMenus(): vscode.Disposable {
  return vscode.Disposable.from(
    ...MENU_CHOICES.map((choice) =>
      vscode.commands.registerCommand(
        `identityGraph.view.${choice}`,
        (context?: { identityGraphMenu?: string }) => {
          const menu = context?.identityGraphMenu;
          if (menu !== undefined) tellEveryView({ kind: 'chosen', menu, choice });
        },
      ),
    ),
  );
}
