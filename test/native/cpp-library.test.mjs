import { deepEqual } from 'node:assert/strict';
import { LIBCXX, LIBSTDCXX } from './cpp-builds.mjs';
import { testStandardLibrary } from './cpp-library-suite.mjs';

describe('libstdc++, built with GCC', () => testStandardLibrary(LIBSTDCXX));
describe('libc++, built with Clang', () => {
  const shared = testStandardLibrary(LIBCXX);

  it('finds the element itself for a row that LLDB’s formatter made as a copy', async () => {
    const { program } = shared;
    const rows = [await program.row('c', 'list', '[1]'), await program.row('c', 'hash', '[0]', 'second')];
    const g = await program.capture(['c', ...rows]);
    deepEqual([g.roots[1].ref, g.roots[2].ref], [g.id('list', 1), g.id('hash', ['value', 0])]);
  });
});
