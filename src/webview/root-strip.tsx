import type { JSX } from 'preact';
import type { Scene } from '../explorer/protocol/messages.ts';
import { isMenuKey, pointUnder } from './context-menu.ts';
import { usePage } from './page.ts';
import { Icon, IconButton } from './widgets/controls.tsx';
import { Primitive, ProgramText } from './widgets/tokens.tsx';

/** The list of roots in the toolbar. Each root can be selected, or removed from a live graph. */
export function RootStrip({ scene, live }: { scene: Scene; live: boolean }): JSX.Element {
  const { send, openMenu } = usePage();
  return (
    <ul class="roots" aria-label="Roots">
      {scene.roots.map(({ name, target, value, unreadable, followed }, index) => (
        <li
          key={index}
          class={target && target.id === scene.selection?.id ? 'root selected' : 'root'}
          onContextMenu={(event) => openMenu(event, { kind: 'root', name }, event)}
          onKeyDown={(event) =>
            isMenuKey(event) && openMenu(event, { kind: 'root', name }, pointUnder(event.currentTarget))
          }
        >
          {followed && <Icon name="pinned" />}
          {target ? (
            <button
              type="button"
              class="root-name"
              aria-current={target.id === scene.selection?.id}
              title={followed ? `Following ${name}` : `${name}: ${target.type} #${target.id}`}
              onClick={() => send('select', target.id)}
            >
              <ProgramText class="token-name" text={name} />
              {!name.endsWith(` #${target.id}`) && <span class="serial"> #{target.id}</span>}
            </button>
          ) : (
            <span class="root-name" title={`${name}: ${value ?? unreadable}`}>
              <ProgramText class="token-name" text={name} />{' '}
              {value === undefined ? (
                <ProgramText class="token-error" text={unreadable} />
              ) : (
                <Primitive value={value} />
              )}
            </span>
          )}
          {live && (
            <IconButton
              icon="close"
              label={followed ? `Stop following ${name}` : `Remove ${name}`}
              onClick={() => send('removeRoot', index)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
