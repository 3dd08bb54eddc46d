import { deepEqual, equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../../scripts/setup/programs.mjs';
import { Pause } from '../support/pause.mjs';
import { PausedProgram } from './support.mjs';

/**
 * Pauses an example at `statement` and captures its local variables. Returns a function that gives the serial number at
 * the end of a path from one of those variables.
 */
async function captureLocals(name, statement) {
  const source = join(checkout, 'examples', name);
  const line =
    readFileSync(source, 'utf8')
      .split('\n')
      .findIndex((text) => text.trim().startsWith(statement)) + 1;
  const program = await PausedProgram.start(source, [], [line]);
  try {
    const pause = await program.capture({ kind: 'locals' });
    return (variable, ...steps) => {
      const roots = pause.roots.filter(({ name }) => name === variable);
      return new Pause({ roots, objects: pause.objects }).id(...steps);
    };
  } finally {
    await program.stop();
  }
}

describe('the compiled examples show their bugs', () => {
  it('in C', async () => {
    const id = await captureLocals('shared-name.c', 'printf');
    equal(id('copy', 'name'), id('original', 'name'));
  });

  it('in C++', async () => {
    const id = await captureLocals('leaking-cycle.cpp', 'folder.reset');
    equal(id('folder', 'children', 0, 'parent'), id('folder'));
  });

  it('in Rust', async () => {
    const id = await captureLocals('cloned_handle.rs', 'let last');
    deepEqual([id('accounts', 1), id('accounts', 2)], [id('accounts', 0), id('accounts', 0)]);
  });

  it('in Go', async () => {
    const id = await captureLocals('append-alias.go', 'fmt.Println');
    equal(id('north', 'array'), id('south', 'array'));
  });
});
