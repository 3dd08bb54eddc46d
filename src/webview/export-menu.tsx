import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { UserError } from '../common/user-error.ts';
import type { CaptureFormat, ExportFormat } from '../explorer/protocol/host.ts';
import type { Scene } from '../explorer/protocol/messages.ts';
import { countOf } from '../graph/snapshot/labels.ts';
import { usePage } from './page.ts';
import type { Drawing } from './picture/use-drawing.ts';
import { svgToPng } from './svg-to-png.ts';
import { MenuButton, type MenuItem } from './widgets/menu-button.tsx';

const CAPTURE_ITEMS: Record<CaptureFormat, { label: string; confirmation: string }> = {
  idgraph: { label: 'Save capture with its history (.idgraph)…', confirmation: 'Saved the capture' },
  html: { label: 'Save as an offline page (HTML)…', confirmation: 'Saved the page' },
  csv: { label: 'Save the table (CSV)…', confirmation: 'Saved the table' },
};

interface ExportMenuProps {
  scene: Scene;
  drawing?: Drawing;
  captureFormats: readonly CaptureFormat[];
}

/** The toolbar's Export menu. Without values, the picture is laid out again from redacted DOT. */
export function ExportMenu({ scene, drawing, captureFormats }: ExportMenuProps): JSX.Element {
  const { call, reportErrors, announce, storage, layOutExport } = usePage();
  const [values, setValues] = useState(!storage.read().withoutValues);
  const dot = (extent: 'picture' | 'capture'): Promise<string> => call('dot', extent, { values });
  const confirm = (text: string): void => announce(values ? text : `${text}, without values`);

  async function copyDot(): Promise<void> {
    await call('copy', await dot('picture'));
    confirm('Copied the DOT');
  }

  async function save(format: ExportFormat, content: Promise<string>): Promise<void> {
    if (await call('save', format, await content)) confirm(`Saved the ${format.toUpperCase()}`);
  }

  async function saveCapture(format: CaptureFormat): Promise<void> {
    if (await call('exportCapture', format, { values })) confirm(CAPTURE_ITEMS[format].confirmation);
  }

  async function svg(): Promise<string> {
    const layout = values ? drawing : await layOutExport(await dot('picture'));
    if (!layout) throw new UserError('Another picture is being exported. Try again when it is saved.');
    return layout.svg;
  }

  function toggleValues(): void {
    storage.write({ withoutValues: values });
    setValues(!values);
  }

  const item = (label: string, work: () => Promise<void>): MenuItem => ({
    label,
    run: () => reportErrors(work()),
  });
  const pictures = [item('Copy DOT', copyDot), item('Save DOT…', () => save('dot', dot('picture')))];
  if (scene.picture.folded) {
    const label = `Save DOT of the whole capture (${countOf(scene.objectCount, 'object')})…`;
    pictures.push(item(label, () => save('dot', dot('capture'))));
  }
  if (drawing) {
    pictures.push(
      item('Save SVG…', () => save('svg', svg())),
      item('Save PNG…', () => save('png', svg().then(svgToPng))),
    );
  }
  const captures = captureFormats.map((format) =>
    item(CAPTURE_ITEMS[format].label, () => saveCapture(format)),
  );
  const toggles = [{ label: 'Leave values out', checked: !values, run: toggleValues }];
  return <MenuButton icon="export" label="Export" groups={[pictures, captures, toggles]} />;
}
