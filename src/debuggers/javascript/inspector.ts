import type { Protocol } from 'devtools-protocol';
import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping.js';
import { EventEmitter, once } from 'node:events';
import WebSocket from 'ws';
import { hiddenPropertiesRequest } from '../../probes/javascript/inspector/hidden-properties.ts';
import { programEndedError } from '../errors.ts';

/** The DevTools protocol, with the commands and events that js-debug's proxy and Node add to it. */
interface Commands extends ProtocolMapping.Commands {
  'NodeWorker.enable': { paramsType: [{ waitForDebuggerOnStart: boolean }]; returnType: void };
  'NodeWorker.sendMessageToWorker': {
    paramsType: [{ sessionId: string; message: string }];
    returnType: void;
  };
  'JsDebug.subscribe': { paramsType: [{ events: string[] }]; returnType: void };
  'NodeRuntime.notifyWhenWaitingForDisconnect': { paramsType: [{ enabled: boolean }]; returnType: void };
}
interface Events extends ProtocolMapping.Events {
  'NodeRuntime.waitingForDisconnect': [];
  'NodeWorker.attachedToWorker': [{ sessionId: string }];
}

/** js-debug's proxy fails with these messages after the program has ended, while its own socket is still open. */
const ENDED_MESSAGE = /^(Connection is closed|Target closed|Session closed)/;

const FIRST_NUDGE_MS = 1;
const LAST_NUDGE_MS = 15;

type PendingRequest = { resolve(result: unknown): void; reject(error: Error): void };

interface InspectorMessage {
  id?: number;
  result?: unknown;
  error?: { code?: number; message: string };
  method?: string;
  params?: unknown;
}

/** An error response from the inspector. `code` is a JSON-RPC error code. */
export class InspectorError extends Error {
  readonly code: number | undefined;

  constructor({ code, message }: NonNullable<InspectorMessage['error']>) {
    super(message);
    this.code = code;
  }
}

/** A DevTools protocol client for V8's inspector, reached directly or through js-debug. Requests may overlap. */
export class Inspector {
  /** The current pause, or undefined while the program is running. */
  pause: Protocol.Debugger.PausedEvent | undefined;
  private readonly events = new EventEmitter();
  private readonly pending = new Map<number, PendingRequest>();
  private lastId = 0;
  private nudgeTimer: NodeJS.Timeout | undefined;

  static async connect(address: string): Promise<Inspector> {
    // Compression costs more than it saves on loopback, and a slice can be larger than the default limit.
    const socket = new WebSocket(address, { perMessageDeflate: false, maxPayload: 2 ** 30 });
    // The original error is dropped because it contains the address, which is a secret.
    await once(socket, 'open').catch(() => Promise.reject(programEndedError()));
    return new Inspector(socket);
  }

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => this.receive(JSON.parse(data.toString()) as InspectorMessage));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      this.pause = undefined;
      for (const request of this.pending.values()) request.reject(programEndedError());
      this.pending.clear();
    });
    this.on('Debugger.paused', (pause) => (this.pause = pause));
    this.on('Debugger.resumed', () => (this.pause = undefined));
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  send<Method extends keyof Commands>(
    method: Method,
    ...[params]: Commands[Method]['paramsType']
  ): Promise<Commands[Method]['returnType']> {
    if (!this.isOpen) return Promise.reject(programEndedError());
    return new Promise((resolve, reject) => {
      this.pending.set(++this.lastId, { resolve, reject });
      this.socket.send(JSON.stringify({ id: this.lastId, method, params: params ?? {} }));
      this.nudgeAfter(FIRST_NUDGE_MS);
    });
  }

  on<Event extends keyof Events>(event: Event, listener: (...parameters: Events[Event]) => void): void {
    this.events.on(event, listener as (...parameters: unknown[]) => void);
  }

  /** Lists an object's private fields and internal slots, along with its own non-indexed properties. */
  getHiddenProperties(objectId: string): Promise<Protocol.Runtime.GetPropertiesResponse> {
    return this.send('Runtime.getProperties', hiddenPropertiesRequest(objectId));
  }

  /** Ignores failure, because a program that has ended has no handles left. */
  async releaseGroup(objectGroup: string): Promise<void> {
    await this.send('Runtime.releaseObjectGroup', { objectGroup }).catch(() => undefined);
  }

  close(): void {
    this.socket.close();
  }

  /**
   * Node's inspector holds a reply back until its last packet is acknowledged, which an idle TCP peer does only
   * after 40 ms. Any request carries the acknowledgement, so a few idle ones are sent while a reply is awaited.
   */
  private nudgeAfter(delay: number): void {
    clearTimeout(this.nudgeTimer);
    this.nudgeTimer = setTimeout(() => {
      if (this.pending.size === 0 || !this.isOpen) return;
      this.socket.send(JSON.stringify({ id: 0, method: 'Runtime.getIsolateId', params: {} }));
      if (delay < LAST_NUDGE_MS) this.nudgeAfter(delay * 1.5);
    }, delay);
  }

  private receive({ id, result, error, method, params }: InspectorMessage): void {
    if (method) this.events.emit(method, params);
    if (id === undefined) return;
    const request = this.pending.get(id);
    if (!error) request?.resolve(result);
    else request?.reject(ENDED_MESSAGE.test(error.message) ? programEndedError() : new InspectorError(error));
    this.pending.delete(id);
  }
}
