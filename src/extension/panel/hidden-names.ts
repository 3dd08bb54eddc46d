import type * as vscode from 'vscode';
import { nothingHidden, withHidden, type Hidden } from '../../picture/fold/hidden.ts';

const KEY = 'identityGraph.hidden';

/** The fields and types that the user hid in this workspace. Only their names are stored, if there is a store. */
export class HiddenNames {
  constructor(private readonly state?: vscode.Memento) {}

  read(): Hidden {
    return this.state?.get<Hidden>(KEY) ?? nothingHidden;
  }

  async change(sort: keyof Hidden, name: string, isHidden: boolean): Promise<void> {
    await this.state?.update(KEY, withHidden(this.read(), sort, name, isHidden));
  }
}
