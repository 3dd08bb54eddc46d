// Writes the published JSON schema from the one that saved files are checked against.
// Run it as `npm run schema` after changing src/graph/format/capture-schema.ts.
import { toJsonSchema } from '@valibot/to-json-schema';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { captureSchema } from '../src/graph/format/capture-schema.ts';

export const SCHEMA_PATH = fileURLToPath(new URL('../schema/idgraph.schema.json', import.meta.url));

export const publishedSchema = {
  title: 'Identity Graph capture',
  ...toJsonSchema(captureSchema),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    SCHEMA_PATH,
    await format(JSON.stringify(publishedSchema), { parser: 'json', printWidth: 110 }),
  );
}
