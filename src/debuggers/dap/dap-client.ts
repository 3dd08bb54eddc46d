import type { DebugProtocol } from '@vscode/debugprotocol';
import { EventEmitter } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import type { AdapterSession } from '../debuggee.ts';
import { programEndedError } from '../errors.ts';

const HEADER_END = '\r\n\r\n';

type DapMessage = DebugProtocol.Response | DebugProtocol.Event | DebugProtocol.Request;

/** A Debug Adapter Protocol client for an adapter that the command started. Many requests may be in flight at once. */
export class DapClient implements AdapterSession {
  /** Resolves when the connection to the adapter closes. */
  readonly closed: Promise<void>;
  private readonly events = new EventEmitter();
  private readonly pending = new Map<number, (response: DebugProtocol.Response | undefined) => void>();
  private lastStack: DebugProtocol.StackFrame[] = [];
  private lastSeq = 0;
  private isOpen = true;
  private chunks: Buffer[] = [];
  private bufferedBytes = 0;
  /** The length of the message body being received, or undefined while a header is being received. */
  private bodyLength: number | undefined;

  constructor(
    readonly type: string,
    input: Readable,
    private readonly output: Writable,
  ) {
    input.on('data', (chunk: Buffer) => this.receive(chunk));
    // A broken stream also closes, which is handled below.
    for (const stream of [input, output]) stream.on('error', () => undefined);
    this.closed = new Promise((resolve) => {
      input.on('close', () => {
        this.isOpen = false;
        for (const settle of this.pending.values()) settle(undefined);
        resolve();
      });
    });
  }

  request<Body>(command: string, args: object = {}): Promise<Body> {
    if (!this.isOpen) return Promise.reject(programEndedError());
    return new Promise((resolve, reject) => {
      const seq = ++this.lastSeq;
      this.pending.set(seq, (response) => {
        this.pending.delete(seq);
        if (!response) return reject(programEndedError());
        if (!response.success) return reject(new Error(errorMessageOf(response)));
        if (command === 'stackTrace')
          this.lastStack = (response as DebugProtocol.StackTraceResponse).body.stackFrames;
        resolve(response.body as Body);
      });
      this.send({ seq, type: 'request', command, arguments: args });
    });
  }

  cachedStackFrame(frameId: number): DebugProtocol.StackFrame | undefined {
    return this.lastStack.find(({ id }) => id === frameId);
  }

  on<Event extends DebugProtocol.Event>(name: string, listener: (body: Event['body']) => void): void {
    this.events.on(`event ${name}`, listener);
  }

  /** Handles a reverse request, which is one that the adapter sends to its client. */
  onReverseRequest<Args>(command: string, handler: (args: Args) => object): void {
    this.events.on(`request ${command}`, ({ seq, arguments: args }: DebugProtocol.Request) => {
      const body = handler(args as Args);
      this.send({ seq: ++this.lastSeq, type: 'response', request_seq: seq, command, success: true, body });
    });
  }

  private send(message: object): void {
    const json = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`);
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.bufferedBytes += chunk.length;
    // The chunks of a long body are concatenated only once, when all of them have arrived.
    while (this.bufferedBytes > 0 && this.bufferedBytes >= (this.bodyLength ?? 0)) {
      const bytes = this.chunks.length === 1 ? this.chunks[0]! : Buffer.concat(this.chunks);
      const { bodyLength } = this;
      const end = bodyLength ?? bytes.indexOf(HEADER_END) + HEADER_END.length;
      if (bodyLength === undefined && end < HEADER_END.length) return;
      const text = bytes.toString('utf8', 0, end);
      this.chunks = [bytes.subarray(end)];
      this.bufferedBytes = bytes.length - end;
      this.bodyLength =
        bodyLength === undefined ? Number(/Content-Length: *(\d+)/i.exec(text)?.[1] ?? 0) : undefined;
      if (bodyLength) this.dispatch(JSON.parse(text) as DapMessage);
    }
  }

  private dispatch(message: DapMessage): void {
    if ('request_seq' in message) this.pending.get(message.request_seq)?.(message);
    else if ('event' in message) this.events.emit(`event ${message.event}`, message.body ?? {});
    else this.events.emit(`request ${message.command}`, message);
  }
}

/** Formats an error response as the editor does. */
function errorMessageOf(response: DebugProtocol.Response): string {
  const { format, variables } = (response as DebugProtocol.ErrorResponse).body?.error ?? {};
  const formatted = format?.replace(/\{(\w+)\}/g, (whole, name: string) => variables?.[name] ?? whole);
  return formatted || response.message || `${response.command} failed`;
}
