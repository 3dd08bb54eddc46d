/** Icons, and the small controls that are built from them. */
import type { JSX } from 'preact';
import { ProgramText } from './tokens.tsx';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface IconButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  icon: string;
  label: string;
}

export function IconButton({ icon, label, ...attributes }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="icon-button" title={label} aria-label={label} {...attributes}>
      <Icon name={icon} />
    </button>
  );
}

export function LinkButton(attributes: JSX.ButtonHTMLAttributes<HTMLButtonElement>): JSX.Element {
  return <button type="button" class="link" {...attributes} />;
}

interface ChipProps {
  icon: string;
  text: string;
  title: string;
  removeLabel: string;
  onRemove: () => void;
}

/** Shows an active filter or focus, with a button that removes it. */
export function Chip({ icon, text, title, removeLabel, onRemove }: ChipProps): JSX.Element {
  return (
    <span class="chip" title={title}>
      <Icon name={icon} />
      <ProgramText text={text} />
      <IconButton icon="close" label={removeLabel} onClick={onRemove} />
    </span>
  );
}
