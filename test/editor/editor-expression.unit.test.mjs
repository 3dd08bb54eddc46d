import assert from 'node:assert/strict';
import { expressionAt } from '../../src/extension/commands/editor-expression.ts';

describe('the expression under the cursor', () => {
  // `|` marks the cursor.
  const cases = {
    'x = or|der.billing.city;': 'order',
    'x = order.bil|ling.city;': 'order.billing',
    'x = order.billing|.city;': 'order.billing',
    'x = order.|billing.city;': 'order.billing',
    'this.#ho|me = 1': 'this.#home',
    'rows[i].ce|lls[0]': 'rows[i].cells',
    'rows[in|dex].cells': 'index',
    'rows[0]|': 'rows[0]',
    'a?.b!.|c': 'a?.b.c',
    'node->ne|xt->next': 'node->next',
    '[...it|ems]': 'items',
    'grö|ße + 1': 'größe',
    'find().na|me': undefined,
    '  .ne|xt': undefined,
    "names['fi|rst']": undefined,
    'a +| b': undefined,
    'n = Registry::cou|nt + 1': 'Registry::count',
    'n = Regi|stry::count + 1': 'Registry::count',
    'n = Registry:|:count + 1': 'Registry::count',
    'n = Registry|::count.size': 'Registry::count',
    'n|s::Box<int>::all.size': 'ns::Box<int>::all',
    'ns::Box<int>::a|ll.size': 'ns::Box<int>::all',
    'ns::Box<int>|::all.size': 'ns::Box<int>::all',
    'Pool<std::map<int, Node *>, 4>::head->ne|xt': 'Pool<std::map<int, Node *>, 4>::head->next',
    'Pool<Limits::si|ze>::head': 'Limits::size',
    'return ::cou|nt;': '::count',
    'derived->Base::cou|nt': 'derived->Base::count',
    'node->|next': 'node->next',
    'node-|>next': 'node',
    'ready ? A::fi|rst : B::second': 'A::first',
    'case Kind::le|af: break;': 'Kind::leaf',
    'for (auto item:it|ems)': 'items',
    'a < b && c|d > e': 'cd',
    'decltype(a)::cou|nt': undefined,
    'Registry:: cou|nt': undefined,
    'crate::store::TAB|LE.len()': 'crate::store::TABLE',
    'Cache::<u8>::LIM|IT': 'Cache::<u8>::LIMIT',
    '<T as Shape>::SID|ES': undefined,
    'pair.0.na|me': 'pair.0.name',
    'self::$cou|nt': 'self::$count',
  };
  for (const [marked, expected] of Object.entries(cases)) {
    it(`is ${expected ?? 'nothing'} in ${marked}`, () => {
      assert.equal(expressionAt(marked.replace('|', ''), marked.indexOf('|')), expected);
    });
  }

  it('is one bound of a slice in Python, where :: qualifies nothing', () => {
    const line = 'items[start::step]';
    const at = (name) => expressionAt(line, line.indexOf(name) + 1, 'python');
    assert.deepEqual([at('start'), at('step')], ['start', 'step']);
  });
});
