import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Calls } from '../explorer/protocol/messages.ts';
import type { LayoutGeometry } from '../picture/stabilize/geometry.ts';
import type { Connection } from './connection.ts';
import type { ClientPoint, ContextMenuTarget } from './context-menu.ts';
import type { CameraPosition } from './picture/camera.ts';
import type { LayOut } from './picture/worker-layouter.ts';

/** The state that survives while the panel is hidden. VS Code may write it to disk, so it holds no captured value. */
export interface PersistedState {
  /** The position of each splitter, as the first pane's share of the space. */
  shares?: Record<string, number>;
  /** Whether exports omit primitive values. */
  withoutValues?: boolean;
  camera?: CameraPosition & { layoutKey: number };
  /** The boxes' positions, which the stable layout keeps at the next step. */
  layout?: { layoutKey: number; geometry: LayoutGeometry };
}

export interface StateStorage {
  read(): PersistedState;
  write(change: PersistedState): void;
}

/** The services that every component can get from `usePage`. */
export interface PageServices {
  call: Connection['call'];
  /** Makes a call whose result is not needed, and shows an error banner if the call fails. */
  send: <Method extends keyof Calls>(method: Method, ...args: Parameters<Calls[Method]>) => void;
  storage: StateStorage;
  layOutExport: LayOut;
  /** Shows an error banner if the promise rejects. */
  reportErrors: (work: Promise<unknown>) => void;
  /** Shows a short confirmation, such as "Copied the path". */
  announce: (text: string) => void;
  /** Opens a context menu for the event. In the offline page this does nothing, and the browser's menu opens. */
  openMenu: (event: Event, target: ContextMenuTarget | undefined, point: ClientPoint) => void;
}

export const PageContext = createContext<PageServices | undefined>(undefined);

export function usePage(): PageServices {
  return useContext(PageContext)!;
}
