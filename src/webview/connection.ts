import type { Calls, ToHost, ToView, ViewState } from '../explorer/protocol/messages.ts';
import type { MenuChoice } from '../explorer/queries/menu.ts';

/** The line to whoever holds the snapshot. */
export interface Port {
  send(message: ToHost): void;
  listen(receive: (message: ToView) => void): void;
}

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Turns messages into calls that give a value or an error. */
export class Connection {
  private readonly pending = new Map<number, Pending>();
  // An answer meant for this page's last life, before the panel was hidden, must match no call of this one.
  private lastCall = Math.floor(Math.random() * 2 ** 48);

  constructor(private readonly port: Port) {}

  /** The host answers with the whole state, and again whenever that changes. */
  open(onState: (state: ViewState) => void, onChosen: (menu: string, choice: MenuChoice) => void): void {
    this.port.listen((message) => {
      if (message.kind === 'state') return onState(message.state);
      if (message.kind === 'chosen') return onChosen(message.menu, message.choice);
      const pending = this.pending.get(message.call);
      this.pending.delete(message.call);
      if (message.kind === 'answer') pending?.resolve(message.value);
      else pending?.reject(new Error(message.message));
    });
    this.port.send({ kind: 'ready' });
  }

  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<Awaited<ReturnType<Calls[Method]>>> {
    const call = ++this.lastCall;
    return new Promise((resolve, reject) => {
      this.pending.set(call, { resolve, reject });
      this.port.send({ kind: 'call', call, method, args });
    });
  }
}
