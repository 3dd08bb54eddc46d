// Common data structures, which folding must recognise.
import { array, graph, map, object, times } from '../../support/graphs.mjs';

const typed = (type, id, fields) => object(id, fields, { type });

/** #1 holds the ends of a doubly linked list, from #2 on. */
export function doublyLinked(length) {
  const link = (n) => (n >= 1 && n <= length ? n + 1 : 'null');
  const nodes = times(length, (n) =>
    typed('Node', n + 1, { value: `${n}`, prev: link(n - 1), next: link(n + 1) }),
  );
  return graph([typed('List', 1, { head: 2, tail: length + 1 }), ...nodes]);
}

/** A binary tree with parent pointers. `extra` gives a node's other fields. */
export function binaryTree(size, extra = () => ({})) {
  const node = (id) => (id >= 1 && id <= size ? id : 'null');
  return graph(
    times(size, (id) =>
      typed(2 * id > size ? 'Leaf' : 'Branch', id, {
        parent: node(id >> 1),
        lo: node(2 * id),
        hi: node(2 * id + 1),
        ...extra(id),
      }),
    ),
  );
}

/** A map of users. Every hundredth user has the plan #2, and the entries 300 and 700 are both #3. */
export function accounts(size) {
  const isGuest = (n) => n === 300 || n === 700;
  const user = (n) => (isGuest(n) ? [] : typed('User', n + 3, { plan: n % 100 === 50 ? 2 : 'null' }));
  const entries = times(size, (n) => [`${n}`, isGuest(n) ? 3 : n + 3]);
  return graph([map(1, entries), typed('Plan', 2), typed('Guest', 3), ...times(size, user).flat()]);
}

/** An array of objects, from #2 on. */
export const list = (count) => [
  array(
    1,
    times(count, (n) => n + 1),
  ),
  ...times(count, (n) => object(n + 1, { n: '0' })),
];
