import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { LayoutGeometry } from '../picture/stabilize/geometry.ts';
import type { Connection } from './connection.ts';
import type { ContextMenuTarget, Point } from './context-menu.ts';
import type { LayOut } from './picture/worker-layouter.ts';

/** What outlives a hidden panel. It may reach the disk, so it holds numbers and switches, never a captured value. */
export interface Remembered {
  /** Where each sash stands. */
  shares?: Record<string, number>;
  /** Exports leave the primitive values out. */
  withoutValues?: boolean;
  camera?: { framing: number; x: number; y: number; k: number };
  /** Where the boxes stand, by serial number. */
  boxes?: { framing: number; plan: LayoutGeometry };
}

export interface Memory {
  read(): Remembered;
  write(change: Remembered): void;
}

/** What every part of the page can reach. */
export interface Page {
  call: Connection['call'];
  memory: Memory;
  layOutExport: LayOut;
  /** Shows the user why the work failed, if it does. */
  attempt: (work: Promise<unknown>) => void;
  /** Says briefly that something was done. */
  announce: (text: string) => void;
  /** Answers an event with a context menu. It leaves the event alone where there is no editor to show one. */
  openMenu: (event: Event, subject: ContextMenuTarget | undefined, at: Point) => void;
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  return useContext(PageContext)!;
}
