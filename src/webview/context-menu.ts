import type { ViewState } from '../explorer/protocol/messages.ts';
import type { MenuChoice, MenuInfo, MenuTarget } from '../explorer/queries/menu.ts';
import type { Connection } from './connection.ts';

/** What a menu is about. One of the open question's paths is known by its place among them. */
export type ContextMenuTarget = MenuTarget | { kind: 'retainingPath'; index: number; watchable: boolean };

export interface Point {
  clientX: number;
  clientY: number;
}

type Offers = Partial<Record<MenuChoice, false | (() => Promise<void>)>>;

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}

/** Where a key opens an element's menu: under its start, and within `frame`. */
export function pointUnder(element: Element, frame = element): Point {
  const [{ left, bottom }, limits] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  return {
    clientX: Math.min(Math.max(left, limits.left) + 12, limits.right),
    clientY: Math.min(Math.max(bottom, limits.top), limits.bottom),
  };
}

/**
 * The editor's own context menu. It shows one for a `contextmenu` event, with the items that `data-vscode-context`
 * allows. Only the explorer knows which those are, so the user's event is held back and another is sent when it has said.
 */
export class ContextMenu {
  state?: ViewState;
  private last?: { name: string; subject: number; offers: Offers };

  constructor(private readonly page: { call: Connection['call']; announce: (text: string) => void }) {}

  async open(subject: ContextMenuTarget, { clientX, clientY }: Point): Promise<void> {
    const facts: MenuInfo =
      subject.kind === 'retainingPath'
        ? { path: await this.page.call('retainingPath', subject.index), watchable: subject.watchable }
        : await this.page.call('menuFacts', subject);
    const offers = this.offersFor(facts);
    const keys = Object.entries(offers).flatMap(([choice, run]) =>
      run ? `identityGraph.offers.${choice}` : [],
    );
    if (keys.length === 0) return;
    this.last = { name: crypto.randomUUID(), subject: this.state!.scene!.subject, offers };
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

  /** With new roots, the ids that the menu knew may name other objects. */
  async choose(name: string, choice: MenuChoice): Promise<void> {
    const { last, state } = this;
    const run = last?.name === name && last.subject === state?.scene?.subject && last.offers[choice];
    if (run) await run();
  }

  private offersFor({ path, watchable, object }: MenuInfo): Offers {
    const { call, announce } = this.page;
    const { timeline } = this.state!.scene!;
    const live = this.state!.live && timeline.shown === timeline.pauses.at(-1)!.number;
    const paused = live && !this.state!.old;
    const followedAs = (): number =>
      this.state!.scene!.roots.findIndex(({ followed, target }) => followed && target?.id === object?.id);
    return {
      ...(path !== undefined && {
        copyPath: () => call('copy', path).then(() => announce('Copied the path')),
        addToWatch:
          live && watchable && (() => call('addToWatch', path).then(() => announce('Added to Watch'))),
      }),
      ...(object && {
        focus: () => call('focus', object.id),
        follow:
          paused && followedAs() < 0 && (() => call('follow', object.id, `${object.type} #${object.id}`)),
        stopFollowing: paused && followedAs() >= 0 && (() => call('removeRoot', followedAs())),
        goToSource: paused && object.hasSource && (() => call('goToSource', object.id)),
      }),
    };
  }
}
