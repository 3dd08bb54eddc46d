import { list, push } from '../builtins/natives.ts';
import { sourceOf } from '../builtins/reflect.ts';
import type { Subject } from '../read/subject.ts';
import type { Walk } from '../walk.ts';
import type { Quirks } from './hazards.ts';
import { Mailbox } from './mailbox.ts';
import { NodeSession, type NodeRuntime } from './node-session.ts';
import { PrivateReader } from './private-reader.ts';
import type { SourceReader } from './source-reader.ts';

/** Answers a walk's questions from inside a Node process. */
export class NodeEngine {
  private knowsQuirks = false;

  constructor(
    private readonly runtime: NodeRuntime,
    private readonly sources: SourceReader,
    private readonly quirks: Quirks,
  ) {}

  /** Takes a waiting walk to the end of its slice. Gives false, having done nothing, if no session can be had. */
  drive(walk: Walk): boolean {
    const session = new NodeSession(this.runtime);
    try {
      if (!session.open()) return false;
      const mailbox = new Mailbox(session);
      if (!this.knowsQuirks) mailbox.inspect([this.quirks.sample()]);
      this.knowsQuirks = true;
      this.quirks.callsStackHook = session.callsStackHook;
      const privates = new PrivateReader(session, this.sources);
      do {
        readPrivatesByName(walk, privates);
        this.inspectQuestions(walk, mailbox);
      } while (walk.advance());
      return true;
    } finally {
      // This also releases every handle.
      session.close();
    }
  }

  /** Answers the questions that reading private fields by name does not. */
  private inspectQuestions({ questions, examiner }: Walk, mailbox: Mailbox): void {
    const subjects = list<Subject>();
    const objects = list<object>();
    for (let index = 0; index < questions.length; index++) {
      const subject = questions[index]!;
      if (subject.need === 'nothing' || !examiner.clearForInspection(subject)) continue;
      push(subjects, subject);
      push(objects, subject.object);
    }
    const findings = subjects.length > 0 ? mailbox.inspect(objects) : list<undefined>();
    for (let index = 0; index < subjects.length; index++) {
      const subject = subjects[index]!;
      const finding = findings[index];
      const uses = subject.sort === 'function' ? this.sources.uses(sourceOf(subject.object)) : undefined;
      if (finding) examiner.accept(subject, { ...finding, uses });
      else examiner.refuse(subject, 'the engine did not list them');
    }
  }
}

function readPrivatesByName({ questions, examiner }: Walk, reader: PrivateReader): void {
  for (let index = 0; index < questions.length; index++) {
    const subject = questions[index]!;
    const answer = subject.need === 'privates' ? reader.read(subject) : undefined;
    if (answer) examiner.accept(subject, answer);
  }
}
