/**
 * The name of the runtime, if this code runs on one that only imitates Node. Bun and Deno have Node's modules and
 * report a version of Node, but their inspectors take other flags, and never answer a request at once.
 */
export function otherRuntime(): 'Bun' | 'Deno' | undefined {
  const { bun, deno } = process.versions;
  return bun ? 'Bun' : deno ? 'Deno' : undefined;
}
