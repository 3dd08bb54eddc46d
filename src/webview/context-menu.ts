import type { ViewState } from '../explorer/protocol/messages.ts';
import type { MenuChoice, MenuInfo, MenuTarget } from '../explorer/queries/menu.ts';
import type { Connection } from './connection.ts';

/** What was right-clicked. A retaining path is identified by its index in the Retainers tab. */
export type ContextMenuTarget = MenuTarget | { kind: 'retainingPath'; index: number; watchable: boolean };

export interface ClientPoint {
  clientX: number;
  clientY: number;
}

type MenuActions = Partial<Record<MenuChoice, false | (() => Promise<void>)>>;

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}

/** The point at which the keyboard opens an element's menu: below its start, and inside `frame`. */
export function pointUnder(element: Element, frame = element): ClientPoint {
  const [{ left, bottom }, limits] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  return {
    clientX: Math.min(Math.max(left, limits.left) + 12, limits.right),
    clientY: Math.min(Math.max(bottom, limits.top), limits.bottom),
  };
}

/**
 * Opens VS Code's native context menu. VS Code shows it for a `contextmenu` event, with the items that the target's
 * `data-vscode-context` enables. Only the explorer knows which items apply, so the user's event is cancelled, and a
 * synthetic event is dispatched once the explorer has replied.
 */
export class ContextMenu {
  state?: ViewState;
  private last?: { name: string; graphId: number; actions: MenuActions };

  constructor(private readonly page: { call: Connection['call']; announce: (text: string) => void }) {}

  async open(target: ContextMenuTarget, { clientX, clientY }: ClientPoint): Promise<void> {
    const info: MenuInfo =
      target.kind === 'retainingPath'
        ? { path: await this.page.call('retainingPath', target.index), watchable: target.watchable }
        : await this.page.call('menuInfo', target);
    const actions = this.actionsFor(info);
    const keys = Object.entries(actions).flatMap(([choice, run]) =>
      run ? `identityGraph.offers.${choice}` : [],
    );
    if (keys.length === 0) return;
    this.last = { name: crypto.randomUUID(), graphId: this.state!.scene!.graphId, actions };
    const anchor = document.body.appendChild(document.createElement('div'));
    anchor.dataset.vscodeContext = JSON.stringify({
      ...Object.fromEntries(keys.map((key) => [key, true])),
      identityGraphMenu: this.last.name,
      preventDefaultContextMenuItems: true,
    });
    anchor.dispatchEvent(
      new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }),
    );
    anchor.remove();
  }

  /** Runs the chosen item, unless another value has been graphed since, in which case the menu's ids are invalid. */
  async choose(name: string, choice: MenuChoice): Promise<void> {
    const { last, state } = this;
    const run = last?.name === name && last.graphId === state?.scene?.graphId && last.actions[choice];
    if (run) await run();
  }

  private actionsFor({ path, watchable, object }: MenuInfo): MenuActions {
    const { call, announce } = this.page;
    const { timeline } = this.state!.scene!;
    const live = this.state!.live && timeline.shown === timeline.pauses.at(-1)!.number;
    const paused = live && !this.state!.stale;
    const followedRootIndex = (): number =>
      this.state!.scene!.roots.findIndex((root) => root.followed && root.target?.id === object?.id);
    return {
      ...(path !== undefined && {
        copyPath: () => call('copy', path).then(() => announce('Copied the path')),
        addToWatch:
          live && watchable && (() => call('addToWatch', path).then(() => announce('Added to Watch'))),
      }),
      ...(object && {
        focus: () => call('focus', object.id),
        follow:
          paused &&
          followedRootIndex() < 0 &&
          (() => call('follow', object.id, `${object.type} #${object.id}`)),
        stopFollowing: paused && followedRootIndex() >= 0 && (() => call('removeRoot', followedRootIndex())),
        goToSource: paused && object.hasSource && (() => call('goToSource', object.id)),
      }),
    };
  }
}
