// Compares a capture with V8's heap snapshot of the same objects, which shares no code with the probe.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Pause } from '../support/pause.mjs';
import { readHeap } from './support/heap-snapshot.mjs';

const isObject = ({ type, name }) =>
  name === 'system / JSProxy' ||
  (['object', 'closure', 'regexp'].includes(type) && !name.startsWith('system /'));
const slotOf = (node, name) =>
  node.edges().find((edge) => edge.name === name && edge.type !== 'property')?.to;
const objectsIn = (node) => (node?.edges() ?? []).map(({ to }) => to).filter(isObject);

/** Finds the object in a closure's variable, searching from its innermost context outwards. */
function variableOf(closure, name) {
  for (let context = slotOf(closure, 'context'); context; context = slotOf(context, 'previous')) {
    const edge = context.edges().find((edge) => edge.type === 'context' && edge.name === name);
    // A module's variable, and in newer engines a `let`, sits in a cell.
    if (edge) return isObject(edge.to) ? edge.to : objectsIn(edge.to)[0];
  }
  return undefined;
}

/** Returns the heap nodes that a captured field could refer to, according to V8. */
function candidatesFor(node, { kind, name }, object) {
  const edges = node.edges();
  const own = (type, edgeName) =>
    edges.filter((edge) => edge.type === type && edge.name === edgeName).map(({ to }) => to);
  if (kind === 'captured') return [variableOf(node, name)];
  // V8 lists a private field as a property, and names a symbol key in its own way.
  if (kind === 'property' || kind === 'private' || kind === 'element')
    return [...own('property', name), ...own('element', name)];
  if (kind === 'symbol') return own('property', `<symbol ${name.slice('Symbol('.length, -1)}>`);
  if (name === 'prototype') return own('property', '__proto__');
  if (kind === 'internal') {
    const slot =
      object.type === 'Proxy' || !object.callable
        ? undefined
        : { target: 'bound_function', this: 'bound_this' }[name];
    if (slot) return [slotOf(node, slot)];
    if (name.startsWith('argument ')) return own('shortcut', `bound_argument_${name.split(' ')[1]}`);
    // V8 only numbers the slots of a proxy, a promise or a WeakRef.
    const slots = edges
      .filter(({ type }) => type !== 'property')
      .map(({ to }) => to)
      .filter(isObject);
    return name === 'handler' ? slots.slice(-1) : slots.slice(0, 1);
  }
  // The objects in a collection's table come in the order of its entries, but a weak table's in that of their hashes.
  const table = objectsIn(slotOf(node, 'table'));
  const entries = object.fields.filter(
    (field) => field.ref && ['key', 'value', 'member'].includes(field.kind),
  );
  if (/^Weak/.test(object.type)) return table;
  return [table[entries.findIndex((field) => field.kind === kind && field.name === name)]];
}

/** Whether the capture deliberately has no reference for this edge of V8's. */
function isOmittedByDesign({ name }, object) {
  // V8 lists the getter of a symbol key under the symbol alone.
  const symbol = name.replace(/^<symbol (.*)>$/, 'Symbol($1)');
  if (object.fields.some((field) => field.kind === 'accessor' && field.name === symbol)) return true;
  // A class's prototype is a type; a getter is listed but holds nothing; a function's `prototype` is implied.
  return name === '__proto__' || /^[gs]et /.test(name) || (object.callable && name === 'prototype');
}

describe("a capture of real libraries' values, compared with V8's heap snapshot", () => {
  let pause, heapNodes;

  before(() => {
    const folder = mkdtempSync(join(tmpdir(), 'identity-graph-heap-'));
    const [ours, theirs] = ['ours.json', 'v8.heapsnapshot'].map((name) => join(folder, name));
    execFileSync(process.execPath, ['test/fixtures/real-libraries.cjs', ours, theirs]);
    pause = new Pause(JSON.parse(readFileSync(ours, 'utf8')));
    heapNodes = new Map([[pause.id(), readHeap(theirs).find('Exhibits')]]);
    rmSync(folder, { recursive: true });
  });

  it('has only references that V8 has, and one id for each heap object', () => {
    const disagreements = [];
    const undecided = [];
    const checkAgreement = (object, field, candidates) => {
      if (!candidates.some((node) => node?.id === heapNodes.get(field.ref)?.id))
        disagreements.push(`${object.type} ${field.kind} ${field.name}`);
    };
    for (const [id, node] of heapNodes) {
      const object = pause.byId.get(id);
      for (const field of object.fields.filter(({ ref }) => ref)) {
        const candidates = candidatesFor(node, field, object).filter(Boolean);
        if (candidates.length === 1 && !heapNodes.has(field.ref)) heapNodes.set(field.ref, candidates[0]);
        undecided.push([object, field, candidates]);
      }
    }
    // Where V8 leaves a choice, as among symbols of one description, another path must identify the object.
    for (const [object, field, candidates] of undecided) {
      if (candidates.length < 2 || heapNodes.has(field.ref)) checkAgreement(object, field, candidates);
    }
    assert.deepEqual(disagreements, []);
    assert.equal(
      new Set([...heapNodes.values()].map(({ id }) => id)).size,
      heapNodes.size,
      'one object has two ids',
    );
    assert.deepEqual([pause.complete, heapNodes.size], [true, pause.objects.length]);
  });

  it('has every property, element and entry that V8 has', () => {
    const problems = [];
    for (const [id, node] of heapNodes) {
      const object = pause.byId.get(id);
      // An unopened object is not expected to list its references.
      if (object.unopened) continue;
      const direct = node
        .edges()
        .filter((edge) => ['property', 'element'].includes(edge.type) && !isOmittedByDesign(edge, object));
      const targets = [...direct.map(({ to }) => to).filter(isObject), ...objectsIn(slotOf(node, 'table'))];
      const ours = new Set(object.fields.map(({ ref }) => heapNodes.get(ref)?.id));
      const missing = targets.filter((target) => !ours.has(target.id));
      if (missing.length > 0) problems.push(`${object.type}: ${missing.map(({ name }) => name)}`);
    }
    assert.deepEqual(problems, []);
    assert.ok(heapNodes.size > 500);
  });

  it('reaches the same user object through every library', () => {
    const user = pause.id('account', '#owner');
    assert.equal(pause.id('rxjs', '_value'), user);
    assert.equal(pause.id('redux', 'getState', 'currentState', 'users', 0), user);
    assert.equal(pause.object('mobx').type, 'Proxy');
  });
});
