import assert from 'node:assert/strict';
import { eventually } from '../editor/support/eventually.mjs';
import { LivePanel } from './live-panel.mjs';
import { pauseInOrderJs } from './support.mjs';

describe('the graph, when a value changes within a pause', () => {
  let live, session, frameId;
  before(async () => {
    live = new LivePanel();
    await pauseInOrderJs();
    ({
      session,
      frame: { frameId },
    } = live.sessions.selectedFrame());
  });
  afterEach(() => live.panel.dispose());
  after(() => live.end());

  const evaluate = (expression, context) =>
    session.customRequest('evaluate', { expression, frameId, context });
  const typeInConsole = (expression) => evaluate(expression, 'repl');

  async function childOf({ variablesReference }, name) {
    const { variables } = await session.customRequest('variables', { variablesReference });
    return variables.find((row) => row.name === name);
  }

  async function local(name) {
    const { scopes } = await session.customRequest('scopes', { frameId });
    return childOf(scopes[0], name);
  }

  /** Returns the frame reference and the root request for a right-clicked row. */
  function click(container, variable) {
    const { frameRef, row } = live.sessions.resolveRow({ sessionId: session.id, container, variable });
    return [frameRef, { kind: 'row', row }];
  }

  const setValue = ({ variablesReference }, name, value) =>
    session.customRequest('setVariable', { variablesReference, name, value });

  it('is captured again after Set Value, setExpression and an assignment in the Debug Console', async () => {
    const order = await local('order');
    await live.controller.graph(...click(order, await childOf(order, 'pickup')));
    await live.add('order.pickup.city');
    const cities = () => [live.pause().value('city'), live.pause().roots[1].value, live.panel.status.kind];

    await live.waitForSnapshot(() => setValue(order, 'pickup', '{ city: "Bergen" }'));
    assert.deepEqual(cities(), ['"Bergen"', '"Bergen"', 'current']);
    await live.waitForSnapshot(() =>
      session.customRequest('setExpression', { expression: 'order.pickup', value: 'depots[1]', frameId }),
    );
    assert.deepEqual(cities(), ['"Bodø"', '"Bodø"', 'current']);
    await live.waitForSnapshot(() => typeInConsole('order.pickup = home'));
    assert.deepEqual(cities(), ['"Oslo"', '"Oslo"', 'current']);
    assert.deepEqual([live.panel.snapshots.length, live.panel.showOptions.at(-1).samePause], [5, true]);
  });

  it('graphs a row under a variable that was just set', async () => {
    const order = await local('order');
    await childOf(order, 'shipping');
    const shipping = await setValue(order, 'shipping', '{ via: { city: "Bergen" } }');
    await live.controller.graph(...click(shipping, await childOf(shipping, 'via')));
    assert.deepEqual([live.rootNames(), live.pause().value('city')], [['order.shipping.via'], '"Bergen"']);
  });

  it('does not count the requests of a capture as changes', async () => {
    let changes = 0;
    const listener = live.sessions.onDidChangeValues(() => changes++);
    const order = await local('order');
    await live.controller.graph(...click(order, await childOf(order, 'billing')));
    await evaluate('order', 'hover');
    listener.dispose();
    assert.equal(changes, 0);
  });

  it('is marked as stale while it is frozen, and catches up afterwards', async () => {
    await live.graph('home.city');
    live.panel.actions.setFrozen(true);
    await typeInConsole('home.city = "Tromsø"');
    assert.match(live.panel.status.reason, /may have been changed/);
    await live.waitForSnapshot(() => live.panel.actions.setFrozen(false));
    assert.equal(live.pause().value(), '"Tromsø"');
  });

  it('does not rerun an expression with side effects, and stays marked as stale until it is captured again', async () => {
    await live.graph('home');
    await live.add('depots.push(home)');
    await typeInConsole('depots.length = 0');
    await eventually(() => assert.match(live.panel.status.reason, /may have been changed.*side effects/));
    await live.runAction('refresh');
    assert.deepEqual([live.pause().roots[1].value, live.panel.status.kind], ['1', 'current']);
  });

  it('resolves Watch rows again on Capture again', async () => {
    const watch = async (name) => {
      const { result, ...details } = await evaluate(name, 'watch');
      return { ...details, name, value: result };
    };
    await evaluate('order.count = 0', 'copy');
    const order = await watch('order');
    await live.controller.graph(...click({ expression: 'order' }, await childOf(order, 'billing')));
    await live.controller.add(...click(undefined, await watch('[++order.count]')));
    // The editor cannot know that this evaluation has changed anything.
    await evaluate('order.billing = { city: "Alta" }', 'copy');
    await live.runAction('refresh');
    const pause = live.pause();
    assert.deepEqual(live.rootNames(), ['order.billing', '[++order.count]']);
    assert.deepEqual(
      [pause.value('city'), pause.byId.get(pause.roots[1].ref).fields[0].value],
      ['"Alta"', '2'],
    );
  });
});
