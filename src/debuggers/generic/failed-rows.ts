/**
 * The protocol has no way for a row to fail, so adapters write the failure where the value would stand. These rules
 * recognise that, so that an error's text is never drawn as the program's value.
 */
import type { DebugProtocol } from '@vscode/debugprotocol';

/** No reason quotes the row, since an export that leaves values out keeps the reasons. */
const FAILED = 'the debugger gave an error for it';
const NO_VALUE = 'the debugger shows no value for it';

/** How GDB, LLDB, CodeLLDB and Delve word a failure. */
const FAILURES: readonly [RegExp, string][] = [
  [/^<invalid address>$/, 'wild pointer'],
  [/^<[^<>]*optimi[sz]ed (out|away)[^<>]*>$/i, 'optimised out'],
  [/^(0x[\da-f]+ )?<(error\b|read memory from )|^\(?unreadable[ <]/i, FAILED],
];

/** Such as `<not available>`, `<fun>` or `{...}`, on a row that cannot be opened. */
const PLACEHOLDER = /^(<.*>|[{[(]?\s*(\.\.\.|…)\s*[}\])]?|\?+|)$/s;
const NOTHING = /^<(null|nil|none|empty|undefined|void)>$/i;
/** Some adapters show a string without quotes, so that it can look like anything. */
const STRING_TYPE = /^(str|string)$/i;
/** Where LLDB, GDB and Delve stop a long string, or js-debug drops its middle. */
const CUT_TEXT = /["'](\.\.\.|…)$|\.\.\.\+\d+ more"?$|^['"`].{100,}….{100,}$/s;

/** Whether the adapter marks the row, or the result of an evaluation, as an error. */
export function isError(row: DebugProtocol.Variable, debugType: string): boolean {
  if (row.presentationHint?.attributes?.includes('failedEvaluation')) return true;
  // lldb-dap lists this in place of variables that it cannot get.
  if (row.name === '<error>') return true;
  // cppdbg answers a failed evaluation with success and the error's text. Only such an answer has no type.
  return debugType === 'cppdbg' && !row.type && row.variablesReference === 0;
}

/** Why the row shows no value of the program, or undefined if it does. */
export function whyUnreadable(row: DebugProtocol.Variable, debugType: string): string | undefined {
  if (isError(row, debugType)) return FAILED;
  const { type = '', value, variablesReference, presentationHint } = row;
  const failure = FAILURES.find(([wording]) => wording.test(value));
  if (failure) return failure[1];
  if (variablesReference > 0) return undefined;
  if (presentationHint?.lazy) return NO_VALUE;
  return PLACEHOLDER.test(value) && !NOTHING.test(value) && !STRING_TYPE.test(type) ? NO_VALUE : undefined;
}

/** Whether the row holds a text of which the debugger shows only a part. */
export function isCutText({ value }: DebugProtocol.Variable): boolean {
  return CUT_TEXT.test(value);
}
