import type { JSX } from 'preact';
import type { ObjectLabel } from '../../explorer/protocol/rows.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';

/** Shows text from the debugged program. Invisible characters are escaped, and `bdi` isolates right-to-left text. */
export function ProgramText({ text = '', class: className }: { text?: string; class?: string }): JSX.Element {
  return <bdi class={className}>{escapeUnprintable(text)}</bdi>;
}

function tokenOf(value: string): string {
  if (/^b?["'`]/.test(value)) return 'string';
  if (/^-?(\d|Infinity$|NaN$)/.test(value)) return 'number';
  return /^(true|false)$/i.test(value) ? 'boolean' : 'value';
}

/** A primitive, in the colour that the Variables view gives it. */
export function Primitive({ value }: { value: string }): JSX.Element {
  return <ProgramText class={`token-${tokenOf(value)}`} text={value} />;
}

export function ObjectName({ object }: { object: ObjectLabel }): JSX.Element {
  return (
    <>
      <ProgramText class="object-type" text={object.type} /> <span class="serial">#{object.id}</span>
    </>
  );
}

/** An object's name styled as a link. The enclosing row handles clicks and keys. */
export function ObjectLink({ object }: { object: ObjectLabel }): JSX.Element {
  return (
    <span class="link" role="link">
      <ObjectName object={object} />
    </span>
  );
}
