// Checks that every relative link, anchor and image in the manual leads somewhere.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { checkout } from '../../scripts/setup/programs.mjs';

const markdown = new MarkdownIt({ html: true });
const docs = readdirSync(join(checkout, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CHANGELOG.md', ...docs.map((name) => `docs/${name.replaceAll('\\', '/')}`)];

const readPage = (page) => readFileSync(join(checkout, page), 'utf8');

/** The anchors that GitHub gives a page's headings. A repeated heading gets the suffix -1, then -2. */
function anchorsOf(text) {
  const tokens = markdown.parse(text, {});
  const anchors = new Set();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== 'heading_open') continue;
    const title = tokens[index + 1].children.map(({ content }) => content).join('');
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

function relativeTargetsOf(text) {
  return markdown
    .parse(text, {})
    .flatMap((token) => token.children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((target) => !/^\w+:/.test(target))
    .map(decodeURI);
}

function brokenTargetsOf(page, text = readPage(page)) {
  return relativeTargetsOf(text).filter((target) => {
    const [path, anchor] = target.split('#');
    const file = path ? join(dirname(page), path) : page;
    if (!existsSync(join(checkout, file))) return true;
    return anchor !== undefined && !anchorsOf(path ? readPage(file) : text).has(anchor);
  });
}

describe('the links of the manual', () => {
  for (const page of PAGES) it(`resolve in ${page}`, () => assert.deepEqual(brokenTargetsOf(page), []));

  it('are reported if they name a missing page, image or heading', () => {
    const broken = ['missing.md', '../README.md#missing', '#the-x-1-2', 'missing.png'];
    const text = [
      '# The `x` (1)',
      '# The `x` (1)',
      '[a](#the-x-1) [b](#the-x-1-1) [c](../README.md#identity-graph) `[d](in-code.md)`',
      `[e](${broken[0]}) [f](${broken[1]}) [g](${broken[2]}) ![h](${broken[3]})`,
    ].join('\n');
    assert.deepEqual(brokenTargetsOf('docs/glossary.md', text), broken);
  });

  it('lead from the README to every page', () => {
    const linked = relativeTargetsOf(readPage('README.md')).map((target) => posix.normalize(target));
    assert.deepEqual(
      PAGES.filter((page) => page.startsWith('docs/') && !linked.includes(page)),
      [],
    );
  });
});
