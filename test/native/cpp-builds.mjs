// The compilers and standard libraries that C++ is tested with. Each is a `build` for support.mjs.
import { findClang } from '../../scripts/setup/find-tools.mjs';
import { toolchain } from './build-command.mjs';

export const buildWith =
  (compiler, ...flags) =>
  (source, program) => [compiler, '-std=c++20', '-g', '-O0', ...flags, '-o', program, source];

/** The system's Clang covers the container layouts before libc++ 20, and the llvm toolchain the later ones. */
export const clang = toolchain === 'llvm' ? 'clang++' : findClang();

export const LIBSTDCXX = buildWith('g++');
export const LIBCXX = buildWith(clang, '-stdlib=libc++');
