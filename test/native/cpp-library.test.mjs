import { LIBCXX, LIBSTDCXX } from './cpp-builds.mjs';
import { testStandardLibrary } from './cpp-library-suite.mjs';

describe('libstdc++, built with GCC', () => testStandardLibrary(LIBSTDCXX));
describe('libc++, built with Clang', () => testStandardLibrary(LIBCXX));
