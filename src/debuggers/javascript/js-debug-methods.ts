import { type Inspector, ProtocolError } from './inspector.ts';

/** JSON-RPC's code for a method that does not exist. */
const METHOD_NOT_FOUND = -32601;

/** The DevTools methods that every capture uses. */
const NEEDED = [
  'Debugger.evaluateOnCallFrame',
  'Runtime.callFunctionOn',
  'Runtime.evaluate',
  'Runtime.getIsolateId',
  'Runtime.getProperties',
  'Runtime.releaseObject',
  'Runtime.releaseObjectGroup',
] as const;

/**
 * The needed methods that the engine lacks. js-debug also debugs engines other than V8, such as React Native's Hermes.
 * Each method is called without its parameters, so one that exists refuses with another code, and nothing runs.
 */
export async function missingMethods(inspector: Inspector): Promise<string[]> {
  const errors = await Promise.all(
    NEEDED.map((method) => inspector.send(method).catch((error: unknown) => error)),
  );
  return NEEDED.filter((_, index) => {
    const error = errors[index];
    return error instanceof ProtocolError && error.code === METHOD_NOT_FOUND;
  });
}
