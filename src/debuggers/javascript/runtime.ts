/** Returns the flags with which the command starts Node. `preload` is the path of the bundled node-preload.ts. */
export function nodeFlagsOf(preload: string): string[] {
  return [
    // `--inspect-brk` would pause at the first statement, and Node 20 and 22 crash if that is a class with fields.
    '--inspect-wait=127.0.0.1:0',
    // Without this flag, optimised code drops a variable after its last use, and the variable reads as undefined.
    '--no-analyze-environment-liveness',
    `--require=${preload}`,
  ];
}

/**
 * Bun and Deno have Node's modules and report a Node version. But their inspectors take other flags and never
 * respond synchronously, so neither the command nor the library can use those inspectors.
 */
export function detectBunOrDeno(): 'Bun' | 'Deno' | undefined {
  const { bun, deno } = process.versions;
  return bun ? 'Bun' : deno ? 'Deno' : undefined;
}
