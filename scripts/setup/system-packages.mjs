import { existsSync } from 'node:fs';
import {
  findChromium,
  findClang,
  findLldbDap,
  findPythonWith,
  findPythonWithDebugpy,
} from './find-tools.mjs';
import { findOnPath, run, SetupError } from './programs.mjs';

const isDebian = existsSync('/etc/debian_version');
const hasFont = (folder) => !isDebian || existsSync(`/usr/share/fonts/truetype/${folder}`);

/**
 * The tools that the tests need besides npm packages. `apt` is Debian's package, and `name` is shown on other systems.
 */
const TOOLS = [
  { apt: 'chromium', isPresent: findChromium, name: 'Chromium or Chrome (or set CHROMIUM_PATH)' },
  { apt: 'graphviz', isPresent: () => findOnPath('dot'), name: 'Graphviz, with `dot` on PATH' },
  { apt: 'python3-debugpy', isPresent: findPythonWithDebugpy, name: 'Python 3 with debugpy' },
  {
    apt: 'python3-numpy',
    isPresent: () => findPythonWith('debugpy', 'numpy'),
    name: 'NumPy, beside debugpy',
  },
  { apt: 'python3-flake8', isPresent: () => findPythonWith('flake8'), name: 'Python 3 with flake8' },
  { apt: 'python3-mypy', isPresent: () => findPythonWith('mypy'), name: 'Python 3 with mypy' },
  { apt: 'lldb-19', isPresent: findLldbDap, name: 'LLDB 19 or later, with `lldb-dap` on PATH' },
  { apt: 'delve', isPresent: () => findOnPath('dlv'), name: 'Delve, with `dlv` on PATH' },
  { apt: 'golang-go', isPresent: () => findOnPath('go'), name: 'Go 1.18 or later' },
  { apt: 'g++', isPresent: () => findOnPath('g++'), name: 'GCC, with `gcc` and `g++` on PATH' },
  // These two let the tests cover the compiler and the standard library that macOS uses.
  { apt: 'clang-19', isPresent: findClang, name: 'Clang, with `clang++` on PATH' },
  { apt: 'libc++-19-dev', isPresent: () => !isDebian || existsSync('/usr/include/c++/v1'), name: 'libc++' },
  { apt: 'rustc', isPresent: () => findOnPath('rustc'), name: 'Rust, with `rustc` on PATH' },
  { apt: 'fonts-dejavu-core', isPresent: () => hasFont('dejavu'), name: 'the DejaVu fonts' },
  { apt: 'fonts-liberation', isPresent: () => hasFont('liberation'), name: 'the Liberation fonts' },
];

/** Installs the missing tools on Debian. On any other system, it fails with a list of them. */
export async function installSystemPackages() {
  const missing = TOOLS.filter((tool) => !tool.isPresent());
  if (missing.length === 0) return;
  if (!isDebian) {
    const list = missing.map((tool) => `  - ${tool.name}`).join('\n');
    throw new SetupError(`The tests need these. Install them, then run this again:\n${list}`);
  }

  const packages = missing.map((tool) => tool.apt);
  const asRoot = process.getuid() === 0 ? [] : ['sudo'];
  if (asRoot.length > 0 && !findOnPath('sudo'))
    throw new SetupError(`As root, run \`apt-get install ${packages.join(' ')}\`, then run this again.`);
  console.log(`Installing Debian packages with apt-get: ${packages.join(', ')}`);
  const [program, ...aptGet] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  await run(program, [...aptGet, 'update']);
  await run(program, [...aptGet, 'install', '--yes', '--no-install-recommends', ...packages]);
}
