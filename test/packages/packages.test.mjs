// Tests what users install: the .vsix, and the npm package from a tarball or a git URL.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { readZip } from '@vscode/vsce/out/zip.js';
import { copyCheckout } from '../../scripts/copy-checkout.mjs';
import { packageExtension } from '../../scripts/editor/package-extension.mjs';
import { checkout, runNpm } from '../../scripts/setup/programs.mjs';

const USE_LIBRARY = `const row = [0];
const table = new IdentityTable();
console.log(snapshot([row, row], { table }).objects.length, toDot([row, row]).includes('o2'), table.serial(row));`;

/** A project that uses the installed package in each supported way. */
const CONSUMER_FILES = {
  'package.json': '{ "private": true }',
  'by-import.mjs': `import { IdentityTable, snapshot, toDot } from 'identity-graph';\n${USE_LIBRARY}`,
  'by-require.cjs': `const { IdentityTable, snapshot, toDot } = require('identity-graph');\n${USE_LIBRARY}`,
  'typed.mts': `import { IdentityTable, snapshot, toDot } from 'identity-graph';\n${USE_LIBRARY}
    // @ts-expect-error The budget is a number.
    snapshot(row, { maxObjects: 'many' });`,
  'typed.cts': `import graph = require('identity-graph');
    const id: number | undefined = graph.snapshot([]).roots[0]?.ref;
    // @ts-expect-error DOT is text.
    const dot: number = graph.toDot(id);`,
  'paused.js': 'const row = [0], grid = [row, row];\ndebugger;\nconsole.log(grid);',
};

describe('the packages', function () {
  this.timeout(300_000);
  let scratch;
  before(() => (scratch = realpathSync(mkdtempSync(join(tmpdir(), 'identity-graph-packages-')))));
  after(() => rmSync(scratch, { recursive: true, force: true }));

  const quietly = (cwd) => ({ cwd, stdio: ['ignore', 'ignore', 'inherit'] });

  async function installAndUse(name, source) {
    const cwd = join(scratch, name);
    mkdirSync(cwd);
    for (const [file, text] of Object.entries(CONSUMER_FILES)) writeFileSync(join(cwd, file), text);
    await runNpm(
      ['install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', source],
      quietly(cwd),
    );
    const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
    assert.deepEqual(
      [node('by-import.mjs'), node('by-require.cjs')].map((text) => text.trim()),
      ['2 true 2', '2 true 2'],
    );
    node(
      join(checkout, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      'typed.mts',
      'typed.cts',
    );
    for (const [file, content] of Object.entries({
      'grid.svg': /<svg[^]*shared/,
      'grid.html': /<script[^]*"grid"/,
    })) {
      await runNpm(['exec', '--no', '--', 'identity-graph', 'paused.js', '--expr', 'grid', '--out', file], {
        cwd,
        stdio: 'ignore',
      });
      assert.match(readFileSync(join(cwd, file), 'utf8').replaceAll('\\"', '"'), content);
    }
    assert.match(
      readFileSync(join(cwd, 'node_modules/identity-graph/dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
      /^ws \d/m,
    );
  }

  /** The README and the changelog inside a .vsix. */
  async function pagesOf(vsix) {
    const files = await readZip(vsix, (name) => /^extension\/(readme|changelog)\.md$/.test(name));
    const [readme, changelog] = ['readme', 'changelog'].map((name) =>
      String(files.get(`extension/${name}.md`)),
    );
    assert.match(readme, /^# Identity Graph/);
    assert.match(changelog, /^# Changelog/);
    return { readme, changelog };
  }

  /** The targets of the links and images on both pages. */
  async function linksIn(vsix) {
    const { readme, changelog } = await pagesOf(vsix);
    return Array.from((readme + changelog).matchAll(/\]\(([^)]+)\)/g), ([, target]) => target);
  }

  it("the .vsix's page points its links and its picture at the repository that is given", async () => {
    const vsix = join(scratch, 'linked.vsix');
    const repository = 'https://github.com/owner/name';
    await packageExtension(vsix, { ...quietly(checkout), repository });
    const links = await linksIn(vsix);
    assert.ok(links.includes(`${repository}/blob/HEAD/docs/view.md`), String(links));
    assert.ok(
      links.some((link) => link.startsWith(`${repository}/raw/HEAD/media/`)),
      String(links),
    );
    assert.deepEqual(
      links.filter((link) => !/^(https:|#)/.test(link)),
      [],
    );
    for (const link of links.filter((link) => link.startsWith(repository)))
      assert.ok(existsSync(join(checkout, /\/HEAD\/([^#]+)/.exec(link)[1])), link);
    await assert.rejects(packageExtension(vsix, { repository: 'owner/name' }), /Give a repository as https/);
  });

  it('without a repository, the pages show text in place of images, and name only files that are installed', async () => {
    const vsix = join(scratch, 'unlinked.vsix');
    await packageExtension(vsix, quietly(checkout));
    const { readme, changelog } = await pagesOf(vsix);
    assert.doesNotMatch(readme + changelog, /!\[|<img|<!--|-->|\n\n\n/);
    assert.match(readme, /^```text\ncopy .*shared ×2/ms);
    assert.match(readme, /are installed with the extension/);
    const installed = await readZip(vsix, (name) => /^extension\/(docs|examples|media)\//.test(name));
    const named = Array.from((readme + changelog).matchAll(/ \(`([\w/-]+\.md)`\)/g), ([, file]) => file);
    assert.ok(named.includes('docs/guides/shallow-copy.md'), String(named));
    const neededByGuides = [
      'examples/.vscode/launch.json',
      'examples/append-alias.go',
      'media/screenshots/guide-go-append.png',
    ];
    assert.deepEqual(
      [...named, ...neededByGuides].filter((file) => !installed.has(`extension/${file}`)),
      [],
    );
  });

  it('the .vsix is under 3 MB, and holds no source, every picture that it names, and the licences', async () => {
    const vsix = join(scratch, 'extension.vsix');
    await packageExtension(vsix, quietly(checkout));
    assert.ok(statSync(vsix).size < 3e6);
    // With no repository, the Extensions view could follow no link into the project.
    assert.deepEqual(
      (await linksIn(vsix)).filter((link) => !/^(https:|#)/.test(link)),
      [],
    );
    const cwd = join(scratch, 'listed');
    await copyCheckout(cwd);
    const files = await listFiles({ cwd, packageManager: PackageManager.None });
    assert.deepEqual(
      files.filter((file) => /\.(ts|map|mjs)$|^(src|test|node_modules)\/|cli|index\./.test(file)),
      [],
    );
    const named = ['package.json', 'README.md'].flatMap((file) =>
      readFileSync(join(checkout, file), 'utf8').match(/media\/[\w/-]+\.png/g),
    );
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
    assert.ok(files.includes('dist/THIRD-PARTY-NOTICES.txt'));
    const notices = readFileSync(join(checkout, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of [
      '@hpcc-js/wasm-graphviz',
      '@vscode/codicons',
      'acorn',
      'd3-zoom',
      'graphviz-builder',
      'preact',
    ])
      assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
    assert.doesNotMatch(notices, /hediet/);
  });

  it('the command and the library work when installed from `npm pack`', async () => {
    await runNpm(
      ['pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', scratch],
      quietly(checkout),
    );
    const { name, version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    await installAndUse('from-tarball', join(scratch, `${name}-${version}.tgz`));
  });

  it('the command and the library work when installed from a git URL, which builds them', async () => {
    const repository = join(scratch, 'repository');
    await copyCheckout(repository, { built: false });
    const git = (...args) => execFileSync('git', args, { cwd: repository, stdio: 'ignore' });
    git('init');
    git('add', '.');
    git(
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '--no-gpg-sign',
      '-m',
      'Copy',
    );
    await installAndUse('from-git', `git+${pathToFileURL(repository)}`);
  });
});
