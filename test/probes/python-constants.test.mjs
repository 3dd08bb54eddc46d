import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PYTHON_CONSTANTS_PATH, pythonConstants } from '../../scripts/generate.mjs';

describe("the Python probe's constants", () => {
  it('are those of the slice encoding and the capture budget', () => {
    assert.equal(readFileSync(PYTHON_CONSTANTS_PATH, 'utf8'), pythonConstants, 'Run `npm run generate`.');
  });
});
