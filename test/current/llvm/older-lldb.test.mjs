import { delimiter, join } from 'node:path';
import { toolchainPrograms } from '../../../scripts/setup/toolchains.mjs';
import { buildWith } from '../../native/cpp-builds.mjs';
import { testStandardLibrary } from '../../native/cpp-library-suite.mjs';

// The formatters of the system's LLDB list the containers of this newer libc++ as empty.
describe('the current libc++, under the system’s older LLDB', () => {
  const { PATH } = process.env;
  const current = toolchainPrograms('llvm');
  before(() => {
    process.env.PATH = PATH.split(delimiter)
      .filter((folder) => folder !== current)
      .join(delimiter);
  });
  after(() => (process.env.PATH = PATH));

  testStandardLibrary(buildWith(join(current, 'clang++'), '-stdlib=libc++'));
});
