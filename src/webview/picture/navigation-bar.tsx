import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { formatFoldAction } from '../../picture/fold/fold-state.ts';
import { usePage } from '../page.ts';
import { Chip, Icon, IconButton } from '../widgets/controls.tsx';

interface TextButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  icon: string;
  text: string;
}

function TextButton({ icon, text, ...attributes }: TextButtonProps): JSX.Element {
  return (
    <button type="button" class="text-button" aria-label={text} {...attributes}>
      <Icon name={icon} />
      <span>{text}</span>
    </button>
  );
}

/** The bar above the picture: Back and Forward, the overview, the active filters, and actions on the selection. */
export function NavigationBar({ scene: { picture, selection } }: { scene: Scene }): JSX.Element {
  const { send } = usePage();
  const { focus, hidden, selectionIsDrawn } = picture;
  const byType = picture.typeCount !== undefined;
  const chips = (kind: 'fields' | 'types', noun: string): JSX.Element[] =>
    hidden[kind].map((name) => (
      <Chip
        key={`${kind} ${name}`}
        icon="eye-closed"
        text={name}
        title={`The ${noun} ${name} is hidden in this workspace's pictures`}
        removeLabel={`Show the ${noun} ${name} again`}
        onRemove={() => send('setHidden', kind, name, false)}
      />
    ));
  return (
    <div class="navigation-bar" role="group" aria-label="What the picture shows">
      <IconButton
        icon="arrow-left"
        label="Go back"
        aria-disabled={!picture.canGoBack}
        onClick={() => send('navigate', -1)}
      />
      <IconButton
        icon="arrow-right"
        label="Go forward"
        aria-disabled={!picture.canGoForward}
        onClick={() => send('navigate', 1)}
      />
      <TextButton
        icon="symbol-class"
        text="By type"
        title="One box for each type of the whole value"
        aria-pressed={byType}
        onClick={() => send('showByType', !byType)}
      />
      <div class="chips">
        {focus && !byType && (
          <Chip
            icon="target"
            text={
              focus.type === undefined ? `#${focus.id} (not in this pause)` : `${focus.type} #${focus.id}`
            }
            title="The picture is drawn around this object"
            removeLabel="Leave the focus"
            onRemove={() => send('focus', null)}
          />
        )}
        {chips('fields', 'field')}
        {chips('types', 'type')}
      </div>
      {selection && (
        <>
          <TextButton
            icon="target"
            text="Focus"
            title="Draw the selected object with its referrers and references"
            onClick={() => send('focus', selection.id)}
          />
          {!byType && (
            <TextButton
              icon={selectionIsDrawn ? 'fold' : 'unfold'}
              text={selectionIsDrawn ? 'Fold' : 'Unfold'}
              title="The selected object and all that lies behind it"
              onClick={() =>
                selectionIsDrawn
                  ? send('fold', selection.id)
                  : send('unfold', formatFoldAction({ kind: 'box', id: selection.id }))
              }
            />
          )}
          <TextButton
            icon="eye-closed"
            text="Hide type"
            title={`Take every ${selection.typeName} out of the picture`}
            onClick={() => send('setHidden', 'types', selection.typeName, true)}
          />
        </>
      )}
    </div>
  );
}
