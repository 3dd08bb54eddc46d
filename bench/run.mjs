// `npm run bench [WORD...]` runs each file in measures/ in its own process. Words select files by name.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const urlOf = (path) => new URL(path, import.meta.url);
const words = process.argv.slice(2);
const files = readdirSync(urlOf('measures')).sort();
const chosen = files.filter((file) => words.length === 0 || words.some((word) => file.includes(word)));
if (chosen.length === 0) {
  console.error(`No benchmark has that name. Choose from: ${files.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const file of chosen) {
  const flags = ['--expose-gc', '--import', urlOf('../test/support/register-loader.mjs').href];
  try {
    execFileSync(process.execPath, [...flags, fileURLToPath(urlOf(`measures/${file}`))], {
      stdio: 'inherit',
    });
  } catch {
    process.exitCode = 1;
  }
}
