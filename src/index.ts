/** The public API of the library. */
export { snapshot, toDot, type SnapshotOptions } from './library/graph-value.ts';
export type {
  Content,
  FieldJson,
  FieldKind,
  ObjectJson,
  PauseJson,
  RootJson,
  SourceLocation,
} from './graph/snapshot/pause-json.ts';
export { IdentityTable, type IdentityTableOptions } from './tables/identity-table.ts';
export { MultiTable } from './tables/multi-table.ts';
export { WeakArray } from './tables/weak-array.ts';
export { WeakHashSet, type WeakHashSetOptions, type WeakHashSetStats } from './tables/weak-hash-set.ts';
