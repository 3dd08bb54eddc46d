import * as vscode from 'vscode';
import { UserError } from '../common/user-error.ts';
import { DEFAULT_MAX_OBJECTS, MAX_OBJECTS_LIMIT } from '../probes/budget.ts';

export function configuredMaxObjects(): number {
  const isBudget = (value: unknown): value is number =>
    typeof value === 'number' && Number.isSafeInteger(value) && value >= 1 && value <= MAX_OBJECTS_LIMIT;
  return setting(
    'maxObjects',
    DEFAULT_MAX_OBJECTS,
    isBudget,
    `a whole number from 1 to ${MAX_OBJECTS_LIMIT}`,
  );
}

export function configuredHolding(): boolean {
  return setting('python.holdObjects', true, (value) => typeof value === 'boolean', 'true or false');
}

/** The editor warns of a value that breaks a setting's schema, but passes it on all the same. */
function setting<Value>(
  name: string,
  usual: Value,
  isSound: (value: unknown) => value is Value,
  wanted: string,
): Value {
  const value = vscode.workspace.getConfiguration('identityGraph').get<unknown>(name, usual);
  if (isSound(value)) return value;
  throw new UserError(`The setting identityGraph.${name} is ${JSON.stringify(value)}. Make it ${wanted}.`);
}
