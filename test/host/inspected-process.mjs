import { once } from 'node:events';

/** Resolves to the debugging port that a newly started Node or Chromium process prints. */
export function inspectorPort(child) {
  return new Promise((resolve, reject) => {
    let text = '';
    child.on('error', reject);
    child.on('exit', () => reject(new Error(`The program ended: ${text}`)));
    child.stderr.on('data', (data) => {
      const port = /listening on ws:\/\/[\d.]+:(\d+)\//.exec((text += data))?.[1];
      if (port) resolve(Number(port));
    });
  });
}

export async function stopProcess(child) {
  if (child.exitCode === null && child.kill()) await once(child, 'exit');
}
