import { messageOf, UserError } from '../../common/user-error.ts';
import { evaluate } from '../dap/frames.ts';
import type { AdapterSession, DapFrame } from '../debuggee.ts';
import { programEndedError, programResumedError } from '../errors.ts';
import { buildCall, buildInstall, buildUninstall, createProbeId } from './expressions.ts';

const RESUMED_MESSAGE = /Unable to find thread|is not current thread|Wrong ID sent/;
const ENDED_MESSAGE = /disconnected|No debugger available|No more messages|^Canceled$/i;

/** Calls the probe in a Python program through DAP `evaluate` requests. The first call also installs the probe. */
export class PythonProbeClient {
  private readonly probeId = createProbeId();
  private isInstalled = false;
  /** True as soon as an installation has been sent, even if its response never came. */
  private mayBeInstalled = false;

  constructor(private readonly session: AdapterSession) {}

  async request<Response extends object>(
    { frameId }: DapFrame,
    request: object,
    signal?: AbortSignal,
  ): Promise<Response> {
    signal?.throwIfAborted();
    const call = buildCall(this.probeId, { ...request, frameId });
    const expression = this.isInstalled ? call : `${buildInstall(this.probeId)} or ${call}`;
    this.mayBeInstalled = true;
    // debugpy truncates a result unless it is requested as a raw string.
    const args = { expression, frameId, context: 'watch', format: { rawString: true } };
    const { result } = await rejectOnAbort(evaluate(this.session, args).catch(rethrowAsUserError), signal);
    // debugpy returns None if the frame no longer exists.
    if (!result.startsWith('{')) throw programResumedError();
    this.isInstalled = true;
    const response = JSON.parse(result) as Response | { resumed: true };
    if ('resumed' in response) throw programResumedError();
    return response;
  }

  /** Releases the objects that the probe keeps alive between pauses. */
  async releaseObjects(): Promise<void> {
    if (!this.isInstalled) return;
    await this.evaluateWithoutFrame(`${buildCall(this.probeId, { command: 'release' })} or None`);
  }

  async uninstall(): Promise<void> {
    if (!this.mayBeInstalled) return;
    this.isInstalled = this.mayBeInstalled = false;
    await this.evaluateWithoutFrame(buildUninstall(this.probeId));
  }

  /** Without a frame, debugpy evaluates even while the program runs. It prints any result other than None as output. */
  private async evaluateWithoutFrame(expression: string): Promise<void> {
    await evaluate(this.session, { expression, context: 'repl' });
  }
}

function rethrowAsUserError(error: unknown): never {
  if (error instanceof UserError) throw error;
  const message = messageOf(error);
  if (RESUMED_MESSAGE.test(message)) throw programResumedError();
  if (ENDED_MESSAGE.test(message)) throw programEndedError();
  throw new UserError(
    `Cannot read values in this program: ${message}. Identity Graph needs CPython 3.9 or later, and debugpy 1.6 or later.`,
  );
}

/** If the program resumes during a request, debugpy responds only at the next pause, which may never come. */
function rejectOnAbort<Result>(promise: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    signal?.addEventListener('abort', abort);
    void promise.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
