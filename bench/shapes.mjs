// The values that the benchmarks capture, and the baseline that captures are compared with. Each function is also
// sent to a debugged program as source text, so it must not refer to anything outside itself.

/** Builds a value of about `size` objects. `load` is a `require` function, which only the syntax tree needs. */
export function makeShape(shape, size, load) {
  class Node {
    constructor(key) {
      Object.assign(this, { key, label: `node ${key}`, left: null, right: null });
    }
    link(left, right) {
      this.left = left;
      this.right = right;
    }
  }
  class PrivateNode {
    #key;
    #label;
    #left;
    #right;
    constructor(key) {
      this.#key = key;
      this.#label = `node ${key}`;
    }
    link(left, right) {
      this.#left = left;
      this.#right = right;
    }
    parts() {
      return [this.#key, this.#label, this.#left, this.#right];
    }
  }
  const plain = (key) => ({ key, label: `node ${key}`, left: null, right: null });
  const linked = (make, leftOf, rightOf) => {
    const nodes = Array.from({ length: size }, (_, key) => make(key));
    nodes.forEach((node, key) =>
      (node.link ?? Node.prototype.link).call(node, nodes[leftOf(key)] ?? null, nodes[rightOf(key)] ?? null),
    );
    return nodes[0];
  };
  const tree = (make) =>
    linked(
      make,
      (key) => 2 * key + 1,
      (key) => 2 * key + 2,
    );
  const shapes = {
    tree: () => tree(plain),
    'linked list': () =>
      linked(
        plain,
        (key) => key + 1,
        () => -1,
      ),
    'wide array': () => Array.from({ length: size - 1 }, (_, key) => plain(key)),
    'random graph': () =>
      linked(
        plain,
        (key) => key + 1,
        (key) => (Math.imul(key + 1, 2654435761) >>> 0) % size,
      ),
    'class instances': () => tree((key) => new Node(key)),
    'private fields': () => tree((key) => new PrivateNode(key)),
    'syntax tree'() {
      const ts = load('typescript');
      const text = load('node:fs').readFileSync(load.resolve('typescript/lib/lib.dom.d.ts'), 'utf8');
      const file = ts.createSourceFile('lib.dom.d.ts', text, ts.ScriptTarget.Latest, true);
      // This closure reaches the whole compiler. The baselines cannot see into closures, so they would do less work.
      delete file.setExternalModuleIndicator;
      return file;
    },
  };
  return shapes[shape]();
}

/** The shapes without private fields, which the baselines can read in full. */
export const PUBLIC_SHAPES = [
  'tree',
  'linked list',
  'wide array',
  'random graph',
  'class instances',
  'syntax tree',
];

/** The baseline: the least work that detects shared objects. It reads only enumerable keys, and runs getters. */
export function bareWalk(root) {
  const ids = new WeakMap([[root, 1]]);
  const queue = [root];
  const objects = [];
  for (const object of queue) {
    const fields = [];
    for (const name of Object.keys(object)) {
      const value = object[name];
      if (Object(value) !== value) {
        fields.push({ name, value: String(value) });
        continue;
      }
      if (!ids.has(value)) ids.set(value, queue.push(value));
      fields.push({ name, ref: ids.get(value) });
    }
    objects.push({ id: objects.length + 1, type: object.constructor?.name, fields });
  }
  return JSON.stringify(objects);
}
