import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { formatFoldAction } from '../../picture/fold/fold-state.ts';
import { usePage } from '../page.ts';
import { Chip } from '../widgets/chip.tsx';
import { Icon, IconButton } from '../widgets/icon.tsx';

interface ActionProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  icon: string;
  text: string;
}

function Action({ icon, text, ...attributes }: ActionProps): JSX.Element {
  return (
    <button type="button" class="text-button" aria-label={text} {...attributes}>
      <Icon name={icon} />
      <span>{text}</span>
    </button>
  );
}

/** The bar above the picture: Back and Forward, the overview, the active filters, and actions on the selection. */
export function NavigationBar({ scene: { picture, selection } }: { scene: Scene }): JSX.Element {
  const { call, reportErrors } = usePage();
  const { focus, hidden, selectionIsDrawn } = picture;
  const byType = picture.typeCount !== undefined;
  const chips = (kind: 'fields' | 'types', noun: string): JSX.Element[] =>
    hidden[kind].map((name) => (
      <Chip
        key={`${kind} ${name}`}
        icon="eye-closed"
        text={name}
        title={`The ${noun} ${name} is hidden in this workspace's pictures`}
        undo={`Show the ${noun} ${name} again`}
        onUndo={() => reportErrors(call('setHidden', kind, name, false))}
      />
    ));
  return (
    <div class="navigation-bar" role="group" aria-label="What the picture shows">
      <IconButton
        icon="arrow-left"
        label="Go back"
        aria-disabled={!picture.canGoBack}
        onClick={() => reportErrors(call('navigate', -1))}
      />
      <IconButton
        icon="arrow-right"
        label="Go forward"
        aria-disabled={!picture.canGoForward}
        onClick={() => reportErrors(call('navigate', 1))}
      />
      <Action
        icon="symbol-class"
        text="By type"
        title="One box for each type of the whole value"
        aria-pressed={byType}
        onClick={() => reportErrors(call('showByType', !byType))}
      />
      <div class="chips">
        {focus && !byType && (
          <Chip
            icon="target"
            text={
              focus.type === undefined ? `#${focus.id} (not in this pause)` : `${focus.type} #${focus.id}`
            }
            title="The picture is drawn around this object"
            undo="Leave the focus"
            onUndo={() => reportErrors(call('focus', null))}
          />
        )}
        {chips('fields', 'field')}
        {chips('types', 'type')}
      </div>
      {selection && (
        <>
          <Action
            icon="target"
            text="Focus"
            title="Draw the selected object with its referrers and references"
            onClick={() => reportErrors(call('focus', selection.id))}
          />
          {!byType && (
            <Action
              icon={selectionIsDrawn ? 'fold' : 'unfold'}
              text={selectionIsDrawn ? 'Fold' : 'Unfold'}
              title="The selected object and all that lies behind it"
              onClick={() =>
                reportErrors(
                  selectionIsDrawn
                    ? call('fold', selection.id)
                    : call('unfold', formatFoldAction({ kind: 'box', id: selection.id })),
                )
              }
            />
          )}
          <Action
            icon="eye-closed"
            text="Hide type"
            title={`Take every ${selection.typeName} out of the picture`}
            onClick={() => reportErrors(call('setHidden', 'types', selection.typeName, true))}
          />
        </>
      )}
    </div>
  );
}
