/** The flags with which the command starts Node. `preload` is the path of the bundle of node-preload.ts. */
export function nodeFlags(preload: string): string[] {
  return [
    // `--inspect-brk` would pause at the first statement, which crashes Node 20 and 22 if that declares a class with fields.
    '--inspect-wait=127.0.0.1:0',
    // Without this, optimised code drops a variable after its last use, and it reads as undefined.
    '--no-analyze-environment-liveness',
    `--require=${preload}`,
  ];
}
