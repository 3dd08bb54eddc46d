// Slow, obviously correct versions of the analyses, which work on a pause's JSON. The real ones are tested against
// these.

export const strongRefs = (contents) =>
  contents.filter(({ ref, weak }) => ref && !weak).map(({ ref }) => ref);
export const ascending = (ids) => [...ids].sort((a, b) => a - b);
const objectOf = (pause, id) => pause.objects.find((object) => object.id === id);
export const successors = (pause, id) => strongRefs(objectOf(pause, id).fields);

/** The distance to each object that `starts` reach without entering `avoided`. */
export function distances(pause, starts, avoided) {
  const steps = new Map(starts.filter((id) => id !== avoided).map((id) => [id, 0]));
  for (const [id, count] of steps) {
    for (const next of successors(pause, id))
      if (next !== avoided && !steps.has(next)) steps.set(next, count + 1);
  }
  return steps;
}

function groupsBy(pause, related) {
  const ids = pause.objects.map(({ id }) => id);
  return ids
    .map((id) => ids.filter((other) => related(id, other)))
    .filter((group, at) => group[0] === ids[at]);
}

export function cycles(pause) {
  const reaches = (from, to) => distances(pause, successors(pause, from)).has(to);
  return groupsBy(pause, (a, b) => reaches(a, b) && reaches(b, a));
}

const hasUnreadablePart = (object) => [object, ...object.fields].some(({ unreadable }) => unreadable);

export function unexplored({ objects }) {
  return objects
    .filter((each) => each.unopened || each.omitted || hasUnreadablePart(each))
    .map(({ id }) => id);
}

export function duplicates(pause) {
  const isCut = (text, digest) => text?.endsWith('…') && !digest;
  const isComparable = (object) =>
    !(object.callable || object.unopened || object.omitted || hasUnreadablePart(object)) &&
    !isCut(object.summary, object.digest) &&
    !object.fields.some(({ value, digest }) => isCut(value, digest));
  const slotsOf = ({ fields }) =>
    new Map(
      fields.map((field, at) => {
        const key = { key: field, member: field, value: fields[at - 1] }[field.kind];
        return [`${field.kind} ${key ? (key.value ?? 'object') : field.name}`, field];
      }),
    );
  const equal = (a, b, assumed) => {
    if (a === b || assumed.has(`${a} ${b}`)) return true;
    assumed.add(`${a} ${b}`);
    const [x, y] = [objectOf(pause, a), objectOf(pause, b)];
    if (!isComparable(x) || !isComparable(y) || x.fields.length !== y.fields.length) return false;
    if (['type', 'summary', 'digest'].some((key) => x[key] !== y[key])) return false;
    return [...slotsOf(x)].every(([slot, field]) => {
      const other = slotsOf(y).get(slot);
      if (!other || ['value', 'digest', 'weak'].some((key) => field[key] !== other[key])) return false;
      return field.ref === other.ref || (!field.weak && equal(field.ref, other.ref, assumed));
    });
  };
  return groupsBy(pause, (a, b) => equal(a, b, new Set())).filter((group) => group.length > 1);
}

/** The length of the shortest path through each retaining reference. */
export function retainingPathLengths(pause, id) {
  const roots = strongRefs(pause.roots);
  const byFields = [...distances(pause, roots, id)].flatMap(([retainer, steps]) =>
    successors(pause, retainer).flatMap((next) => (next === id ? [steps + 1] : [])),
  );
  return ascending([...roots.filter((ref) => ref === id).map(() => 0), ...byFields]);
}

export function retainedBy(pause, id) {
  const roots = strongRefs(pause.roots);
  const stillReachable = distances(pause, roots, id);
  return ascending(
    [...distances(pause, roots).keys()].filter((other) => other !== id && !stillReachable.has(other)),
  );
}

/** The immediate dominator: an id, a root's name, or undefined. */
export function dominator(pause, id) {
  const dominators = pause.objects
    .map((object) => object.id)
    .filter((other) => retainedBy(pause, other).includes(id));
  dominators.sort((a, b) => retainedBy(pause, a).length - retainedBy(pause, b).length);
  const roots = pause.roots.filter((root) => distances(pause, strongRefs([root])).has(id));
  return dominators[0] ?? (roots.length === 1 ? roots[0].name : undefined);
}
