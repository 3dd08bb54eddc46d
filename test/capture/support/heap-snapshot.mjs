// Reads a .heapsnapshot file.
import { readFileSync } from 'node:fs';

/** Returns `{ find(className) }`, which finds a node. A node has `id`, `type`, `name` and `edges()`. */
export function readHeap(path) {
  const { snapshot, nodes, edges, strings } = JSON.parse(readFileSync(path, 'utf8'));
  const {
    node_fields: nodeFields,
    edge_fields: edgeFields,
    node_types: nodeTypes,
    edge_types: edgeTypes,
  } = snapshot.meta;
  const read = (offset, field) => nodes[offset + nodeFields.indexOf(field)];
  const firstEdges = new Map();
  for (let offset = 0, edge = 0; offset < nodes.length; offset += nodeFields.length) {
    firstEdges.set(offset, edge);
    edge += read(offset, 'edge_count') * edgeFields.length;
  }
  const nodeAt = (offset) => ({
    id: read(offset, 'id'),
    type: nodeTypes[0][read(offset, 'type')],
    name: strings[read(offset, 'name')],
    edges: () =>
      Array.from({ length: read(offset, 'edge_count') }, (_, index) => {
        const at = firstEdges.get(offset) + index * edgeFields.length;
        const type = edgeTypes[0][edges[at]];
        const isNumbered = type === 'element' || type === 'hidden';
        return {
          type,
          name: isNumbered ? String(edges[at + 1]) : strings[edges[at + 1]],
          to: nodeAt(edges[at + 2]),
        };
      }),
  });
  return {
    find(className) {
      const offset = [...firstEdges.keys()].find(
        (offset) => strings[read(offset, 'name')] === className && nodeAt(offset).type === 'object',
      );
      return nodeAt(offset);
    },
  };
}
