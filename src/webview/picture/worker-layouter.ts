import { Layouter, type LayoutResult } from '../../picture/layout/layouter.ts';

/** Resolves to undefined if a newer layout is requested first. */
export type LayOut = (dot: string) => Promise<LayoutResult | undefined>;

/** Runs Graphviz in a web worker. A webview can start a worker only from a blob, so the script is fetched first. */
export function createWorkerLayouter(scriptUrl: string): LayOut {
  let blobUrl: string | undefined;
  const layouter = new Layouter(async () => {
    if (!blobUrl) {
      const response = await fetch(scriptUrl);
      if (!response.ok) throw new Error(`its script did not load (status ${response.status})`);
      blobUrl = URL.createObjectURL(await response.blob());
    }
    return new Worker(blobUrl);
  });
  return (dot) => layouter.layout(dot);
}
