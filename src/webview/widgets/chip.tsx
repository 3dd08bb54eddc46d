import type { JSX } from 'preact';
import { Icon, IconButton } from './icon.tsx';
import { ProgramText } from './tokens.tsx';

interface ChipProps {
  icon: string;
  text: string;
  title: string;
  /** The label of the button that removes the chip. */
  undo: string;
  onUndo: () => void;
}

/** Shows an active filter or focus, with a button that removes it. */
export function Chip({ icon, text, title, undo, onUndo }: ChipProps): JSX.Element {
  return (
    <span class="chip" title={title}>
      <Icon name={icon} />
      <ProgramText text={text} />
      <IconButton icon="close" label={undo} onClick={onUndo} />
    </span>
  );
}
