import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../common/user-error.ts';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { LayoutResult } from '../../picture/layout/layouter.ts';
import { usePage } from '../page.ts';
import { arrange, nextTask, type Arrangement } from './arrange.ts';
import { importSvg, type ImportedSvg } from './import-svg.ts';
import type { LayOut } from './worker-layouter.ts';

type SceneVersion = Pick<Scene, 'revision'> &
  Pick<Scene['picture'], 'layoutKey' | 'focus' | 'cameraTarget' | 'addedRootCount'>;

/** A picture that is ready to display, with the parts of the scene that it was made from. */
export interface Drawing extends LayoutResult, Pick<Arrangement, 'geometry'>, ImportedSvg, SceneVersion {
  dot: string;
  /** Discards the positions that the stable layout has kept, and uses Graphviz's own. */
  tidy: () => void;
}

interface DrawingState {
  /** The latest successful drawing. It stays on screen while the next one is made, and if that fails. */
  drawing?: Drawing;
  busy: boolean;
  failure?: string;
}

/** Whenever the picture's revision changes, fetches its DOT, lays it out with Graphviz, and prepares it for display. */
export function useDrawing({ revision, picture }: Scene, layOut: LayOut): DrawingState {
  const { call, reportErrors, storage } = usePage();
  const [outcome, setOutcome] = useState<{ revision: number; failure?: string }>();
  const { layoutKey, focus, cameraTarget, addedRootCount } = picture;
  const drawing = useRef<Drawing>();
  const lastLayout = useRef<LayoutResult>();
  const latestRun = useRef(0);

  /** Applies the stable layout and imports the SVG, in several short tasks. A later call supersedes this one. */
  async function prepare(
    layout: LayoutResult,
    dot: string,
    version: SceneVersion,
    fromScratch = false,
  ): Promise<void> {
    const run = ++latestRun.current;
    const stored = storage.read().layout;
    const before = stored?.layoutKey === version.layoutKey ? stored.geometry : undefined;
    const { root, svg, geometry } = await arrange(layout, before, fromScratch);
    await nextTask();
    const imported = importSvg(root);
    await nextTask();
    if (run !== latestRun.current) return;
    const tidy = (): void => {
      // Tidying must not supersede a newer picture that is already being arranged.
      if (run !== latestRun.current) return;
      const rerender = (): void => setOutcome((last) => last && { ...last });
      reportErrors(prepare(layout, dot, version, true).then(rerender));
    };
    storage.write({ layout: geometry && { layoutKey: version.layoutKey, geometry } });
    lastLayout.current = layout;
    drawing.current = { ...layout, ...version, ...imported, svg, geometry, dot, tidy };
  }

  useLayoutEffect(() => {
    let isCurrent = true;
    async function draw(): Promise<void> {
      const dot = await call('dot', 'picture');
      if (!isCurrent) return;
      const layout = dot === drawing.current?.dot ? lastLayout.current : await layOut(dot);
      if (!isCurrent || !layout) return;
      const fromScratch = addedRootCount !== (drawing.current?.addedRootCount ?? addedRootCount);
      await prepare(layout, dot, { revision, layoutKey, focus, cameraTarget, addedRootCount }, fromScratch);
      if (isCurrent) setOutcome({ revision: picture.revision });
    }
    draw().catch(
      (error) => isCurrent && setOutcome({ revision: picture.revision, failure: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [picture.revision, layoutKey]);

  const busy = outcome?.revision !== picture.revision;
  return { drawing: drawing.current, busy, failure: busy ? undefined : outcome.failure };
}
