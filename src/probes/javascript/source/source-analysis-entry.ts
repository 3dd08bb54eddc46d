import { capturedNames, privateLayout } from './source-analysis.ts';

/** Declared by the code that this bundle is pasted into. */
declare const exported: { value: unknown };

exported.value = { capturedNames, privateLayout };
