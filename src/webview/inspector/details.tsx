import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectDetails } from '../../explorer/protocol/rows.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import { usePage } from '../page.ts';
import { IconButton, LinkButton } from '../widgets/controls.tsx';
import { Tabs, type Tab } from '../widgets/tabs.tsx';
import { ObjectName, ProgramText } from '../widgets/tokens.tsx';
import { ChangeMark, Unreadable } from './change-mark.tsx';
import { FieldList } from './field-list.tsx';
import { ReferrerList } from './referrer-list.tsx';
import { VersionList } from './version-list.tsx';

interface DetailsProps {
  object: ObjectDetails;
  scene: Scene;
  /** A program is attached, so more can be loaded. */
  live: boolean;
}

/** The details of the selected object: its fields, its referrers and its history. */
export function Details({ object, scene, live }: DetailsProps): JSX.Element {
  const { call, send, reportErrors, announce } = usePage();
  const { id, path, unopened, omitted, unreadable } = object;
  const { revision, timeline, roots } = scene;
  const [list, setList] = useState<'referrers' | 'history'>('referrers');
  const tabs: Tab<typeof list>[] = [{ key: 'referrers', label: 'Referrers', count: object.incoming }];
  if (timeline.pauses.length > 1) tabs.push({ key: 'history', label: 'History', count: object.versionCount });
  const showsHistory = list === 'history' && tabs.length > 1;
  const followedRootIndex = roots.findIndex((root) => root.followed && root.target?.id === id);
  const toggleFollowing = (): void =>
    followedRootIndex < 0
      ? send('follow', id, `${object.type} #${id}`)
      : send('removeRoot', followedRootIndex);

  async function copyPath(): Promise<void> {
    await call('copy', await call('path', id));
    announce('Copied the path');
  }

  return (
    <section class="details" aria-label="Selected object">
      <div class="details-title">
        <h2>
          <ObjectName object={object} />
        </h2>
        {object.shared && <span class="shared-count">shared</span>}
        {object.mark && <ChangeMark mark={object.mark} showLabel />}
        <span class="path" title={path}>
          <ProgramText class="token-name" text={path} />
        </span>
        {path !== undefined && (
          <IconButton icon="copy" label="Copy path" onClick={() => reportErrors(copyPath())} />
        )}
        <IconButton icon="question" label="Show retainers" onClick={() => send('openQuery', 'retainers')} />
        {live && (
          <IconButton
            icon={followedRootIndex < 0 ? 'pin' : 'pinned'}
            label="Follow this object"
            aria-pressed={followedRootIndex >= 0}
            onClick={toggleFollowing}
          />
        )}
        <IconButton icon="close" label="Clear selection" onClick={() => send('select', null)} />
      </div>
      {unreadable !== undefined && (
        <p class="details-note">
          <Unreadable reason={unreadable} />
        </p>
      )}
      {object.incomparable && <p class="details-note">Not comparable between pauses.</p>}
      {(unopened || omitted > 0) && (
        <p class="details-note">
          {unopened ? 'Reached, but not opened.' : `${countOf(omitted, 'more field')} not captured.`}{' '}
          {live && (
            <LinkButton onClick={() => send('load', id)}>
              {unopened ? 'Open it' : 'Load more fields'}
            </LinkButton>
          )}
        </p>
      )}
      <div class="details-lists">
        <div class="details-list" style={{ '--rows': object.fieldCount + object.removedCount }}>
          <h3>
            Fields <span class="badge">{formatCount(object.fieldCount)}</span>
          </h3>
          <FieldList hidden={scene.picture.hidden.fields} object={object} revision={revision} live={live} />
        </div>
        <div class="details-list" style={{ '--rows': showsHistory ? object.versionCount : object.incoming }}>
          <Tabs
            label="About the object"
            tabs={tabs}
            chosen={showsHistory ? 'history' : 'referrers'}
            onChoose={setList}
          >
            {showsHistory ? (
              <VersionList object={object} scene={scene} />
            ) : (
              <ReferrerList object={object} revision={revision} />
            )}
          </Tabs>
        </div>
      </div>
    </section>
  );
}
