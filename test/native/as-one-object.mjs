import { Pause } from '../support/pause.mjs';

/** A pause whose only root has the given pause's roots as its fields, so that a path can start at any of them. */
export function asOneObject({ roots, objects }) {
  return new Pause({ roots: [{ ref: 0 }], objects: [{ id: 0, fields: roots }, ...objects] });
}
