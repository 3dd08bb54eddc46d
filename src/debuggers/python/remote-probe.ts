import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { AdapterSession, DapFrame } from '../debuggee.ts';
import { programEndedError, programResumedError } from '../errors.ts';
import { call, install, newToken, remove } from './expressions.ts';

const LOST_PAUSE = /Unable to find thread|is not current thread|Wrong ID sent/;
const LOST_PROGRAM = /disconnected|No debugger available|No more messages|^Canceled$/i;

/** The probe in one program, put there by the first question. */
export class RemoteProbe {
  private readonly token = newToken();
  private isInstalled = false;
  private mayBeInstalled = false;

  constructor(private readonly session: AdapterSession) {}

  async ask<Answer>({ frameId }: DapFrame, request: object, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    const question = call(this.token, { ...request, frameId });
    const expression = this.isInstalled ? question : `${install(this.token)} or ${question}`;
    this.mayBeInstalled = true;
    // Only a raw string arrives whole.
    const reply = this.session
      .request<DebugProtocol.EvaluateResponse['body']>('evaluate', {
        expression,
        frameId,
        context: 'watch',
        format: { rawString: true },
      })
      .catch(explain);
    const { result } = await unlessAborted(reply, signal);
    // With no frame to evaluate in, debugpy answers None.
    if (!result.startsWith('{')) throw programResumedError();
    this.isInstalled = true;
    const answer = JSON.parse(result) as Answer | { resumed: true };
    if (typeof answer === 'object' && answer !== null && 'resumed' in answer) throw programResumedError();
    return answer;
  }

  /** Lets go of the objects that are held. */
  async release(): Promise<void> {
    if (this.isInstalled) await this.runWithoutFrame(`${call(this.token, { command: 'release' })} or None`);
  }

  async remove(): Promise<void> {
    if (!this.mayBeInstalled) return;
    this.isInstalled = this.mayBeInstalled = false;
    await this.runWithoutFrame(remove(this.token));
  }

  /** With no frame, debugpy evaluates even while the program runs, and prints any result but None as its output. */
  private async runWithoutFrame(expression: string): Promise<void> {
    await this.session.request('evaluate', { expression, context: 'repl' });
  }
}

function explain(error: unknown): never {
  if (error instanceof UserError) throw error;
  const message = messageOf(error);
  if (LOST_PAUSE.test(message)) throw programResumedError();
  if (LOST_PROGRAM.test(message)) throw programEndedError();
  throw new UserError(
    `Cannot read values in this program: ${message}. Identity Graph needs CPython 3.9 or later, and debugpy 1.6 or later.`,
  );
}

/** debugpy answers a request that crosses a resumption only at the next pause, if there is one. */
function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    signal?.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
