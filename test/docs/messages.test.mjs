// Checks that the messages which the troubleshooting page quotes are the ones in the source.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../../scripts/setup/programs.mjs';

/** A quotation is a block quote, or the quoted first cell of a table row. */
const QUOTATION = /^> (.+)$|^\| "(.+?)" +\|/gm;
/** The `' + '` that joins the halves of a long string literal. */
const CONCATENATION = /['"`] \+\s+['"`]/g;

describe('the troubleshooting page', () => {
  it('quotes only messages that are in the source', () => {
    const source = readdirSync(join(checkout, 'src'), { recursive: true })
      .filter((name) => /\.(tsx?|py)$/.test(name))
      .map((name) => readFileSync(join(checkout, 'src', name), 'utf8').replace(CONCATENATION, ''))
      .join('\n');
    const page = readFileSync(join(checkout, 'docs/troubleshooting.md'), 'utf8');
    const fragments = [...page.matchAll(QUOTATION)].flatMap(([, quote, cell]) => (quote ?? cell).split('…'));
    assert.ok(fragments.length > 0);
    assert.deepEqual(
      fragments.filter((fragment) => !source.includes(fragment.trim())),
      [],
    );
  });
});
