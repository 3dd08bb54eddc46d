import type { JSX } from 'preact';
import type { ObjectLabel } from '../../explorer/protocol/rows.ts';
import { showable } from '../../picture/dot/text.ts';

/** Whatever came from the program. It hides no character, and cannot reorder the text around it. */
export function ProgramText({ text = '', class: look }: { text?: string; class?: string }): JSX.Element {
  return <bdi class={look}>{showable(text)}</bdi>;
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

/** Its row takes the click and the keys. */
export function ObjectLink({ object }: { object: ObjectLabel }): JSX.Element {
  return (
    <span class="link" role="link">
      <ObjectName object={object} />
    </span>
  );
}
