import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../common/user-error.ts';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { Layout } from '../../picture/layout/layouter.ts';
import { usePage } from '../page.ts';
import { arrange, type Arrangement } from './arrange.ts';
import { importSvg, type ImportedSvg } from './import-svg.ts';
import { nextTask } from './next-task.ts';
import type { LayOut } from './worker-layouter.ts';

type Origin = Pick<Scene, 'revision'> & Pick<Scene['picture'], 'framing' | 'focus' | 'sought' | 'additions'>;

/** A laid-out picture, and the scene that it is of. */
export interface Drawing extends Layout, Pick<Arrangement, 'plan'>, ImportedSvg, Origin {
  dot: string;
  /** Gives up the places that the boxes have kept, for Graphviz's own. */
  tidy: () => void;
}

export interface DrawingState {
  /** The last good one, which stays while the next is made, and if that fails. */
  drawing?: Drawing;
  busy: boolean;
  failure?: string;
}

export function useDrawing({ revision, picture }: Scene, layOut: LayOut): DrawingState {
  const { call, attempt, memory } = usePage();
  const [outcome, setOutcome] = useState<{ of: number; failure?: string }>();
  const { framing, focus, sought, additions } = picture;
  const drawing = useRef<Drawing>();
  const laidOut = useRef<Layout>();
  const placings = useRef(0);

  /** It takes several short tasks, and gives way to a later placing. */
  async function place(layout: Layout, dot: string, of: Origin, afresh = false): Promise<void> {
    const turn = ++placings.current;
    const remembered = memory.read().boxes;
    const before = remembered?.framing === of.framing ? remembered.plan : undefined;
    const { root, svg, plan } = await arrange(layout, before, afresh);
    await nextTask();
    const imported = importSvg(root);
    await nextTask();
    if (turn !== placings.current) return;
    const tidy = (): void => {
      // A later picture is on its way, and must not give way to this one.
      if (turn === placings.current)
        attempt(place(layout, dot, of, true).then(() => setOutcome((last) => last && { ...last })));
    };
    memory.write({ boxes: plan && { framing: of.framing, plan } });
    laidOut.current = layout;
    drawing.current = { ...layout, ...of, ...imported, svg, plan, dot, tidy };
  }

  useLayoutEffect(() => {
    let wanted = true;
    async function draw(): Promise<void> {
      const dot = await call('dot', 'picture');
      if (!wanted) return;
      const layout = dot === drawing.current?.dot ? laidOut.current : await layOut(dot);
      if (!wanted || !layout) return;
      const afresh = additions !== (drawing.current?.additions ?? additions);
      await place(layout, dot, { revision, framing, focus, sought, additions }, afresh);
      if (wanted) setOutcome({ of: picture.revision });
    }
    draw().catch((error) => wanted && setOutcome({ of: picture.revision, failure: messageOf(error) }));
    return () => void (wanted = false);
  }, [picture.revision, framing]);

  const busy = outcome?.of !== picture.revision;
  return { drawing: drawing.current, busy, failure: busy ? undefined : outcome.failure };
}
