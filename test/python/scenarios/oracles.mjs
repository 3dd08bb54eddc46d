import fc from 'fast-check';
import { deepEqual, equal, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { toPythonLiteral } from '../../../src/debuggers/python/expressions.ts';

/** For each kind of object, the kind of field in which a capture lists its links. */
const LINK_FIELD_KINDS = {
  list: 'element',
  deque: 'element',
  tuple: 'element',
  dict: 'value',
  OrderedDict: 'value',
  set: 'member',
  object: 'property',
  slots: 'property',
  closure: 'captured',
  weak: 'internal',
};

/** Turns random nodes into a plan for tripwires.py, without the links that Python does not allow. */
function toFeasiblePlan(nodes) {
  const isImmutable = ({ kind }) => kind === 'tuple' || kind === 'weak';
  const allows = {
    tuple: (target) => !isImmutable(target),
    weak: (target) => target.kind === 'object',
    set: (target) => target.kind === 'object' || target.kind === 'slots',
  };
  const plan = [{ kind: 'object', hasTripwires: true, links: [] }, ...nodes];
  return plan.map(({ kind, hasTripwires, links: wanted }) => {
    const links = wanted
      .map((link) => (typeof link === 'number' ? link % plan.length : link))
      .filter((link) => (typeof link === 'string' ? kind !== 'weak' : (allows[kind]?.(plan[link]) ?? true)));
    if (kind === 'weak') return { kind, hasTripwires, links: [links[0] ?? 0] };
    // All empty tuples are the same object, so every tuple gets at least one element.
    return {
      kind,
      hasTripwires,
      links: kind === 'set' ? [...new Set(links)] : kind === 'tuple' ? [...links, 'a'] : links,
    };
  });
}

const link = fc.oneof({ weight: 4, arbitrary: fc.nat(50) }, fc.constantFrom('a', 'b'));
const node = fc.record({
  kind: fc.constantFrom(...Object.keys(LINK_FIELD_KINDS)),
  hasTripwires: fc.boolean(),
  links: fc.array(link, { maxLength: 5 }),
});
const plans = fc.array(node, { maxLength: 40, size: 'max' }).map(toFeasiblePlan);

/** Compares captures with independent descriptions of the same graphs. */
export function oracles(shared) {
  it('captures random graphs as they were built, and calls none of their special methods', async () => {
    const { fixture } = shared;
    await fixture.run(
      `${readFileSync(new URL('../support/tripwires.py', import.meta.url), 'utf8')}\nbreakpoint()`,
    );
    const property = fc.asyncProperty(plans, async (plan) => {
      const g = await fixture.capture([`build(${toPythonLiteral(plan)})`]);
      equal(await fixture.evaluate('hits'), '[]');
      deepEqual(
        g.objects.filter(({ unreadable }) => unreadable),
        [],
      );
      const ids = g.object().fields.map(({ ref }) => ref);
      // Python hands out one proxy for each target.
      const identities = plan.map(({ kind, hasTripwires, links }, index) =>
        kind === 'weak' && !hasTripwires ? `to ${links}` : index,
      );
      deepEqual(
        ids.map((id) => ids.indexOf(id)),
        identities.map((identity) => identities.indexOf(identity)),
      );
      plan.forEach(({ kind, links }, index) => {
        const fields = g.byId
          .get(ids[index])
          .fields.filter((field) => field.kind === LINK_FIELD_KINDS[kind] && field.value !== 'None');
        const seen = fields.map(({ ref, value }) => ref ?? value);
        const built = links.map((link) => ids[link] ?? `'${link}'`);
        deepEqual(...(kind === 'set' ? [seen.sort(), built.sort()] : [seen, built]));
        ok(fields.every(({ weak = false }) => weak === (kind === 'weak')));
      });
    });
    await fc.assert(property, { seed: 5, numRuns: 25 });
  });

  it("agrees with an independent walk of a real module's syntax tree", async () => {
    const g = await shared.fixture.graph(`
      import ast, inspect, json, textwrap
      v = ast.parse(inspect.getsource(textwrap))
      for parent in ast.walk(v):
          if isinstance(parent, ast.stmt):
              for child in ast.iter_child_nodes(parent):
                  if isinstance(child, ast.stmt): child.parent = parent
      def outline():
          numbers, rows = {}, []
          def visit(value):
              if not isinstance(value, (ast.AST, list)): return repr(value) if len(str(value)) <= 1000 else "long"
              if id(value) not in numbers:
                  numbers[id(value)] = len(rows)
                  row = [type(value).__name__]
                  rows.append(row)
                  parts = enumerate(value) if isinstance(value, list) else vars(value).items()
                  row += [[str(name), visit(part)] for name, part in parts]
              return numbers[id(value)]
          visit(v)
          return json.dumps(rows).encode().hex()
      breakpoint()`);
    const numbers = new Map();
    const rows = [];
    function visit({ ref, value }) {
      if (ref === undefined) return value.endsWith('…') ? 'long' : value;
      if (!numbers.has(ref)) {
        const { type, fields } = g.byId.get(ref);
        const row = [type];
        numbers.set(ref, rows.push(row) - 1);
        for (const field of fields) if (field.kind !== 'accessor') row.push([field.name, visit(field)]);
      }
      return numbers.get(ref);
    }
    visit(g.roots[0]);
    const outline = Buffer.from((await shared.fixture.evaluate('outline()')).slice(1, -1), 'hex');
    deepEqual(rows, JSON.parse(outline));
    ok(rows.length === g.objects.length && rows.length > 1000);
    equal(g.objects.filter(({ type }) => type === 'Load').length, 1);
  });
}
