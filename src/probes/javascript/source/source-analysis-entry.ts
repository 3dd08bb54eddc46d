/** The entry point of the parser's bundle, which `setUpInNode` runs in a separate `vm` context. */
import { capturedNames, privateLayout } from './source-analysis.ts';

declare const exported: { value: unknown };

exported.value = { capturedNames, privateLayout };
