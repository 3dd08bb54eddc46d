/** Whether a debugger can evaluate the object's whole path, which may otherwise only describe the way. */
export function isEvaluable(paths, object) {
  const depth = paths.depth(object);
  return (
    depth < Infinity &&
    paths.format(paths.tree.roots[object], depth, paths.lastFields(object, depth)).evaluable
  );
}
