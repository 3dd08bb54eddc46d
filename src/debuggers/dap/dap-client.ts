import type { DebugProtocol } from '@vscode/debugprotocol';
import { EventEmitter } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import type { AdapterSession } from '../debuggee.ts';
import { programEndedError } from '../errors.ts';

const HEADER_END = '\r\n\r\n';

type Message = DebugProtocol.Response | DebugProtocol.Event | DebugProtocol.Request;

/** Speaks the Debug Adapter Protocol to an adapter that the command started. Requests may be sent without waiting. */
export class DapClient implements AdapterSession {
  /** Settles when the adapter has gone. */
  readonly closed: Promise<void>;
  private readonly events = new EventEmitter();
  private readonly pending = new Map<number, (response: DebugProtocol.Response | undefined) => void>();
  private lastStack: DebugProtocol.StackFrame[] = [];
  private lastSeq = 0;
  private isOpen = true;
  private chunks: Buffer[] = [];
  private received = 0;
  /** The length of the body that is being received. */
  private expected: number | undefined;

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
        if (response?.success && command === 'stackTrace')
          this.lastStack = (response as DebugProtocol.StackTraceResponse).body.stackFrames;
        if (response?.success) resolve(response.body as Body);
        else
          reject(
            response ? new Error(failureOf(response as DebugProtocol.ErrorResponse)) : programEndedError(),
          );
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

  /** Answers a request that the adapter makes of its client. */
  serve<Args>(command: string, answer: (args: Args) => object): void {
    this.events.on(`request ${command}`, ({ seq, arguments: args }: DebugProtocol.Request) => {
      const body = answer(args as Args);
      this.send({ seq: ++this.lastSeq, type: 'response', request_seq: seq, command, success: true, body });
    });
  }

  private send(message: object): void {
    const json = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`);
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.received += chunk.length;
    // A long body is joined once, when all of it is here.
    while (this.received > 0 && this.received >= (this.expected ?? 0)) {
      const bytes = this.chunks.length === 1 ? this.chunks[0]! : Buffer.concat(this.chunks);
      const body = this.expected;
      const end = body ?? bytes.indexOf(HEADER_END) + HEADER_END.length;
      if (body === undefined && end < HEADER_END.length) return;
      const text = bytes.toString('utf8', 0, end);
      this.chunks = [bytes.subarray(end)];
      this.received = bytes.length - end;
      this.expected = body === undefined ? Number(/Content-Length: *(\d+)/i.exec(text)?.[1] ?? 0) : undefined;
      if (body) this.dispatch(JSON.parse(text) as Message);
    }
  }

  private dispatch(message: Message): void {
    if ('request_seq' in message) this.pending.get(message.request_seq)?.(message);
    else if ('event' in message) this.events.emit(`event ${message.event}`, message.body ?? {});
    else this.events.emit(`request ${message.command}`, message);
  }
}

/** The message as the editor would word it. */
function failureOf({ body, message, command }: DebugProtocol.ErrorResponse): string {
  const { format, variables } = body?.error ?? {};
  return (
    format?.replace(/\{(\w+)\}/g, (whole, name: string) => variables?.[name] ?? whole) ||
    message ||
    `${command} failed`
  );
}
