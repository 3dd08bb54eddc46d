import * as vscode from 'vscode';
import { UserError } from '../common/user-error.ts';
import { DEFAULT_MAX_OBJECTS, MAX_OBJECTS_LIMIT } from '../probes/budget.ts';

export function configuredMaxObjects(): number {
  const isValid = (value: number) => Number.isSafeInteger(value) && value >= 1 && value <= MAX_OBJECTS_LIMIT;
  const expected = `a whole number from 1 to ${MAX_OBJECTS_LIMIT}`;
  return readSetting('maxObjects', DEFAULT_MAX_OBJECTS, isValid, expected);
}

export function configuredHoldObjects(): boolean {
  return readSetting('python.holdObjects', true, (value) => typeof value === 'boolean', 'true or false');
}

/** VS Code only warns about a value that violates a setting's schema, so the value is validated here. */
function readSetting<T>(name: string, fallback: T, isValid: (value: T) => boolean, expected: string): T {
  const value = vscode.workspace.getConfiguration('identityGraph').get(name, fallback);
  if (isValid(value)) return value;
  const actual = JSON.stringify(value);
  throw new UserError(`The setting identityGraph.${name} is ${actual}. Set it to ${expected}.`);
}
