/** Whether the object has a path that a debugger can evaluate, and not just a description. */
export function isEvaluable(paths, object) {
  const depth = paths.depth(object);
  return (
    depth < Infinity &&
    paths.format(paths.tree.roots[object], depth, paths.lastFields(object, depth)).evaluable
  );
}
