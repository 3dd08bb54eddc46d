// The Debug Adapter Protocol cannot report that one variable failed, so adapters put an error message in its value.
// These rules recognise such rows, so that the message is never drawn as if it were the program's data.
import type { DebugProtocol } from '@vscode/debugprotocol';

// A reason must not quote the row's text, because an export without values still includes the reasons.
const ERROR_REASON = 'the debugger gave an error for it';
const NO_VALUE_REASON = 'the debugger shows no value for it';

/** The error messages of GDB, LLDB, CodeLLDB and Delve, each with the reason that the graph shows. */
const ERROR_PATTERNS: readonly [RegExp, string][] = [
  [/^<invalid address>$/, 'wild pointer'],
  [/^<[^<>]*optimi[sz]ed (out|away)[^<>]*>$/i, 'optimised out'],
  [/^(0x[\da-f]+ )?<(error\b|read memory from )|^\(?unreadable[ <]/i, ERROR_REASON],
];

/** Matches text that an adapter shows instead of a value, such as `<not available>`, `<fun>` or `{...}`. */
const PLACEHOLDER = /^(<.*>|[{[(]?\s*(\.\.\.|…)\s*[}\])]?|\?+|)$/s;
const NULL_VALUE = /^<(null|nil|none|empty|undefined|void)>$/i;
/** Some adapters show strings without quotes, so a real string can look like a placeholder. */
const STRING_TYPE = /^(str|string)$/i;
/** LLDB, GDB and Delve drop the end of a long string, and js-debug drops its middle. */
const TRUNCATED_STRING = /["'](\.\.\.|…)$|\.\.\.\+\d+ more"?$|^['"`].{100,}….{100,}$/s;

/** Whether the adapter marks the row, or the result of an evaluation, as an error. */
export function isErrorRow(row: DebugProtocol.Variable, debugType: string): boolean {
  if (row.presentationHint?.attributes?.includes('failedEvaluation')) return true;
  // lldb-dap lists a row of this name when it cannot get the variables.
  if (row.name === '<error>') return true;
  // cppdbg reports a failed evaluation as a success whose value is the error message. Only such results lack a type.
  return debugType === 'cppdbg' && !row.type && row.variablesReference === 0;
}

/** Returns why the row does not show a value of the program, or undefined if it does show one. */
export function unreadableReasonOf(row: DebugProtocol.Variable, debugType: string): string | undefined {
  if (isErrorRow(row, debugType)) return ERROR_REASON;
  const { type = '', value, variablesReference, presentationHint } = row;
  const error = ERROR_PATTERNS.find(([pattern]) => pattern.test(value));
  if (error) return error[1];
  if (variablesReference > 0) return undefined;
  const isPlaceholder = PLACEHOLDER.test(value) && !NULL_VALUE.test(value) && !STRING_TYPE.test(type);
  return presentationHint?.lazy || isPlaceholder ? NO_VALUE_REASON : undefined;
}

export function isTruncatedString({ value }: DebugProtocol.Variable): boolean {
  return TRUNCATED_STRING.test(value);
}
