// Measures the time from the click on "Graph this value" to the first picture, in a real VS Code. It compares a
// million objects, whose first picture is a preview, with a hundred.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NEWEST_EDITOR, openEditor } from '../../test/editor/support/open-editor.mjs';
import { bestTimes, milliseconds, report } from '../measure.mjs';
import { makeShape } from '../shapes.mjs';

const SHAPES = ['tree', 'linked list', 'wide array', 'random graph', 'private fields'];

const folder = await mkdtemp(join(tmpdir(), 'identity-graph-bench-'));
const launch = (shape) => ({
  name: shape,
  type: 'node',
  request: 'launch',
  program: '${workspaceFolder}/values.cjs',
  args: [shape],
});
await mkdir(join(folder, '.vscode'));
await writeFile(join(folder, '.vscode/launch.json'), JSON.stringify({ configurations: SHAPES.map(launch) }));
await writeFile(
  join(folder, 'values.cjs'),
  `function main(few, many) { debugger; return [few, many]; }
${makeShape}
main(...[100, 1_000_000].map((size) => ({ value: makeShape(process.argv[2], size) })));`,
);

const editor = await openEditor({
  folder,
  version: NEWEST_EDITOR,
  settings: { 'identityGraph.maxObjects': 1_000_001 },
});
try {
  for (const shape of SHAPES) {
    await editor.debug(shape);
    // Closing the panel drops its identity table, so each attempt is a first capture into a new panel.
    const click = (name) => async () => {
      await editor.command('View: Close All Editors');
      await editor.pointAt(await editor.variable(name), 'Graph this value');
      return async () => {
        await editor.page.keyboard.press('Enter');
        await editor.panel.locator('.layer g.box').first().waitFor({ state: 'attached' });
      };
    };
    const [few, many] = await bestTimes([click('few'), click('many')], 3);
    report(`first picture, a million objects vs. a hundred, ${shape}`, {
      ratio: many / few,
      atMost: 2,
      detail: milliseconds(many, few),
    });
    await editor.command('View: Close All Editors');
    await editor.stopDebugging();
  }
} finally {
  await editor.close();
  await rm(folder, { recursive: true });
}
