import { Layouter, type Layout } from '../../picture/layout/layouter.ts';

/** Gives undefined once a newer layout is asked for. */
export type LayOut = (dot: string) => Promise<Layout | undefined>;

/** Graphviz in a worker. A webview can start one only from a blob, so its script is fetched, once. */
export function workerLayouter(scriptUrl: string): LayOut {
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
