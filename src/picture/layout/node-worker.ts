// The entry point of Node's layout worker.
import { parentPort } from 'node:worker_threads';
import type { LayoutRequest } from './requests.ts';
import { runLayout } from './run-graphviz.ts';

parentPort?.on(
  'message',
  (request: LayoutRequest) => void runLayout(request, (reply) => parentPort?.postMessage(reply)),
);
