import { RpcClient } from '../common/rpc.ts';
import type { Calls, ToHost, ToView, ViewState } from '../explorer/protocol/messages.ts';
import type { MenuChoice } from '../explorer/queries/menu.ts';

/** The message channel to the explorer, which runs in the extension host or in the offline page's worker. */
export interface Port {
  send(message: ToHost): void;
  listen(receive: (message: ToView) => void): void;
}

/** The view's end of the protocol: it calls the explorer, and receives the state that the explorer pushes. */
export class Connection extends RpcClient<Calls> {
  constructor(private readonly port: Port) {
    super((request) => port.send(request));
  }

  /**
   * Starts listening. The explorer sends the whole state at once, and again whenever it changes.
   * VS Code runs a context menu's command in the extension, which forwards it to `onMenuChoice` with the menu's id.
   */
  open(onState: (state: ViewState) => void, onMenuChoice: (menu: string, choice: MenuChoice) => void): void {
    this.port.listen((message) => {
      if (message.kind === 'state') onState(message.state);
      else if (message.kind === 'chosen') onMenuChoice(message.menu, message.choice);
      else this.receive(message);
    });
    this.port.send({ kind: 'ready' });
  }
}
