// Each function returns the snapshots that stepping through a small program would capture.
import { array, graph, object, times } from '../../support/graphs.mjs';

const node = (id, fields) => object(id, fields, { type: 'Node' });
const orNull = (id) => id || 'null';

/** Each statement of the loop that reverses a list in place. */
export function reversal(length) {
  const links = times(length, (id) => (id < length ? id + 1 : 0));
  const variables = { prev: 0, curr: 1, next: 0 };
  const steps = [];
  const pause = () =>
    steps.push(
      graph(
        links.map((next, index) => node(index + 1, { value: `${10 * (index + 1)}`, next: orNull(next) })),
        Object.fromEntries(Object.entries(variables).map(([name, id]) => [name, orNull(id)])),
      ),
    );
  for (pause(); variables.curr;) {
    for (const statement of [
      () => (variables.next = links[variables.curr - 1]),
      () => (links[variables.curr - 1] = variables.prev),
      () => (variables.prev = variables.curr),
      () => (variables.curr = variables.next),
    ]) {
      statement();
      pause();
    }
  }
  return steps;
}

/** A search tree with parent pointers, after each key. */
export function insertions(keys) {
  const nodes = [];
  return keys.map((key) => {
    const inserted = { id: nodes.length + 1, key };
    for (let next = nodes[0]; next; next = next[key < next.key ? 'left' : 'right']) inserted.parent = next;
    if (inserted.parent) inserted.parent[key < inserted.parent.key ? 'left' : 'right'] = inserted;
    nodes.push(inserted);
    const link = (to) => orNull(to?.id);
    return graph(
      nodes.map(({ id, key, parent, left, right }) =>
        node(id, { key: `${key}`, parent: link(parent), left: link(left), right: link(right) }),
      ),
    );
  });
}

/** An array, after each push of an object. */
export const pushes = (count) =>
  times(count, (length) =>
    graph([
      array(
        1,
        times(length, (n) => n + 1),
      ),
      ...times(length, (n) => object(n + 1, { n: `${n}` })),
    ]),
  );
