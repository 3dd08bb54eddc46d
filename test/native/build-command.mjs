import { extname } from 'node:path';

/** `npm run test:current` puts a toolchain first on PATH, and names it here. Otherwise the system's tools are used. */
export const toolchain = process.env.TOOLCHAIN ?? 'system';

// The current Go comes without the C compiler that its cgo is set up for. Builds inherit this setting.
if (toolchain === 'go') process.env.CGO_ENABLED = '0';

const CPP_COMPILER =
  toolchain === 'llvm' ? ['clang++', '-std=c++20', '-stdlib=libc++'] : ['g++', '-std=c++17'];

/** The command that compiles one file with debug information. Run it in the file's folder if that is a Go module. */
export function buildCommand(source, program) {
  return {
    '.c': ['gcc', '-g', '-O0', '-o', program, source],
    '.cpp': [...CPP_COMPILER, '-g', '-O0', '-o', program, source],
    '.rs': ['rustc', '-g', '--crate-name=program', '-o', program, source],
    '.go': ['go', 'build', '-gcflags=all=-N -l', '-o', program, source],
  }[extname(source)];
}
