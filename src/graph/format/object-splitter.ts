import { truncatedError, damagedError } from './errors.ts';

/** The nesting depth inside a pause's `objects`: the file, `pauses`, the pause and the list itself. */
const LIST_DEPTH = 4;
const BATCH_LENGTH = 2 ** 20;
/** This is safely below V8's limit on the length of a string. */
const MAX_PIECE_LENGTH = 2 ** 28;

/**
 * A streaming splitter for a capture's JSON, which may be too large for one string. It takes chunks of text with any
 * formatting, and parses each pause's `objects` in batches. The remaining text is the skeleton: the capture with its
 * nth list of objects replaced by `[n]`.
 */
export class ObjectSplitter {
  private skeleton = '';
  /** The text of the objects that have not been parsed yet. It is undefined outside a list of objects. */
  private batch: string | undefined;
  private listCount = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  /** `onList` is called with the skeleton so far whenever a list of objects begins. */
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
    for (let index = 0; index < chunk.length; index++) {
      const character = chunk[index];
      if (this.isInString) {
        this.isInString = this.isEscaped || character !== '"';
        this.isEscaped = !this.isEscaped && character === '\\';
      } else if (character === '"') {
        this.isInString = true;
      } else if (character === '{' || character === '[') {
        if (++this.depth !== LIST_DEPTH || character !== '[') continue;
        takeUpTo(index + 1);
        if (/"objects"\s*:\s*\[$/.test(this.skeleton.slice(-200))) this.beginList();
      } else if (character === '}' || character === ']') {
        if (this.depth-- !== LIST_DEPTH || this.batch === undefined) continue;
        takeUpTo(index);
        this.flush();
        this.batch = undefined;
      } else if (character === ',' && this.depth === LIST_DEPTH && this.batch !== undefined) {
        if (this.batch.length + index - start < BATCH_LENGTH) continue;
        takeUpTo(index);
        this.flush();
        start++;
      }
    }
    takeUpTo(chunk.length);
    if (Math.max(this.skeleton.length, this.batch?.length ?? 0) > MAX_PIECE_LENGTH) {
      throw damagedError('one part of it is larger than any capture holds');
    }
  }

  /** Returns the parsed skeleton. */
  end(): unknown {
    if (this.depth > 0 || this.isInString) throw truncatedError();
    return parse(this.skeleton);
  }

  private beginList(): void {
    this.onList(this.skeleton);
    this.skeleton += this.listCount++;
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
    throw damagedError('it is not valid JSON');
  }
}
