import { objectToJson } from '../snapshot/snapshot-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { FORMAT, FORMAT_VERSION } from './capture-schema.ts';

/** The results that `--analyze` and `--find` add to a pause. */
export interface PauseAnnotations {
  analysis?: object;
  matches?: object[];
}

/** Writes a run's pauses as JSON, one object to a line. It yields pieces, since the whole may not fit in a string. */
export function* serializeCapture(
  language: string,
  pauses: Iterable<Snapshot>,
  annotate?: (snapshot: Snapshot, index: number) => PauseAnnotations,
): Generator<string> {
  yield `${jsonWithoutClosingBrace({ format: FORMAT, version: FORMAT_VERSION, language })},"pauses":[`;
  let index = 0;
  for (const snapshot of pauses) {
    const { location, roots, complete, notes } = snapshot.head;
    yield `${index > 0 ? ',' : ''}\n${jsonWithoutClosingBrace({ location, roots })},"objects":[`;
    for (let object = 0; object < snapshot.size; object++) {
      yield `${object > 0 ? ',' : ''}\n${JSON.stringify(objectToJson(snapshot, object))}`;
    }
    const tail = { complete, notes: notes.length > 0 ? notes : undefined, ...annotate?.(snapshot, index) };
    yield `\n],${JSON.stringify(tail).slice(1)}`;
    index++;
  }
  yield '\n]}\n';
}

function jsonWithoutClosingBrace(members: object): string {
  return JSON.stringify(members).slice(0, -1);
}
