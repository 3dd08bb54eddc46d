import { cutShort, damaged } from './errors.ts';

/** The brackets open around an item of a pause's `objects`: the file, `pauses`, the pause and the list. */
const LIST_DEPTH = 4;
const BATCH_LENGTH = 2 ** 20;
/** Under what a string can hold. */
const MAX_PIECE_LENGTH = 2 ** 28;

/**
 * Takes a capture's JSON in chunks, however it is laid out, and parses each pause's objects a batch at a time, so
 * that no string holds the whole file. What remains is the skeleton, where the nth list of objects reads `[n]`.
 */
export class ObjectSplitter {
  private skeleton = '';
  /** Set inside a list of objects. */
  private batch: string | undefined;
  private lists = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  /** `onList` gets the skeleton so far, when a list begins. */
  constructor(
    private readonly onList: (skeleton: string) => void,
    private readonly onObjects: (objects: unknown[]) => void,
  ) {}

  write(chunk: string): void {
    let start = 0;
    const takeUpTo = (end: number): void => {
      if (this.batch === undefined) this.skeleton += chunk.slice(start, end);
      else this.batch += chunk.slice(start, end);
      start = end;
    };
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk[at];
      if (this.isInString) {
        this.isInString = this.isEscaped || character !== '"';
        this.isEscaped = !this.isEscaped && character === '\\';
      } else if (character === '"') {
        this.isInString = true;
      } else if (character === '{' || character === '[') {
        if (++this.depth !== LIST_DEPTH || character !== '[') continue;
        takeUpTo(at + 1);
        if (/"objects"\s*:\s*\[$/.test(this.skeleton.slice(-200))) this.beginList();
      } else if (character === '}' || character === ']') {
        if (this.depth-- !== LIST_DEPTH || this.batch === undefined) continue;
        takeUpTo(at);
        this.flush();
        this.batch = undefined;
      } else if (character === ',' && this.depth === LIST_DEPTH && this.batch !== undefined) {
        if (this.batch.length + at - start < BATCH_LENGTH) continue;
        takeUpTo(at);
        this.flush();
        start++;
      }
    }
    takeUpTo(chunk.length);
    if (Math.max(this.skeleton.length, this.batch?.length ?? 0) > MAX_PIECE_LENGTH) {
      throw damaged('one part of it is larger than any capture holds');
    }
  }

  /** The skeleton, parsed. */
  end(): unknown {
    if (this.depth > 0 || this.isInString) throw cutShort();
    return parse(this.skeleton);
  }

  private beginList(): void {
    this.onList(this.skeleton);
    this.skeleton += this.lists++;
    this.batch = '';
  }

  private flush(): void {
    this.onObjects(parse(`[${this.batch}]`) as unknown[]);
    this.batch = '';
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // The parser's own message would quote the captured values.
    throw damaged('it is not valid JSON');
  }
}
