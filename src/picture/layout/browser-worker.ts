// The entry point of a browser's layout worker.
import type { LayoutRequest } from './requests.ts';
import { runLayout } from './run-graphviz.ts';

self.onmessage = ({ data }: MessageEvent<LayoutRequest>) =>
  runLayout(data, (reply) => self.postMessage(reply));
