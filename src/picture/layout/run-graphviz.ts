import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { messageOf } from '../../common/user-error.ts';
import type { LayoutReply, LayoutRequest } from './requests.ts';

/** Handles one request inside a layout worker, in the browser or in Node. */
export async function runLayout(
  { dot, engine }: LayoutRequest,
  reply: (message: LayoutReply) => void,
): Promise<void> {
  try {
    const graphviz = await Graphviz.load();
    reply({ kind: 'started' });
    reply({ kind: 'done', svg: graphviz.layout(dot, 'svg', engine) });
  } catch (error) {
    reply({ kind: 'failed', message: messageOf(error).trim() });
  }
}
