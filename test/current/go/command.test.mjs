import { deepEqual, equal, match } from 'node:assert/strict';
import { describeCases } from '../../cli/command-cases.mjs';
import { buildCommand } from '../../native/build-command.mjs';
import { fixture, pauseLines } from '../../native/support.mjs';

const SHOP = fixture('shop/main.go');
const rootOf = (g, name) => g.roots.find((root) => root.name === name);

/** Makes a test case that pauses `source` at its `// pause` line. */
function goCase(name, source, check, build = buildCommand('case.go', 'case')) {
  const line = source.split('\n').findIndex((text) => text.includes('// pause')) + 1;
  return { name, file: 'case.go', source, build, args: ['--break', `case.go:${line}`], check };
}

describeCases('the command on a current Go program', [
  {
    name: 'reads types of a package with a long path, and says what a step changed',
    source: '',
    build: [
      'sh',
      '-c',
      'out="$PWD/case"; cd "$0" && go build -gcflags="all=-N -l" -o "$out" .',
      fixture('shop'),
    ],
    args: [...pauseLines(SHOP).flatMap((line) => ['--break', `${SHOP}:${line}`]), '--expr', 'v'],
    check({ capture }) {
      const { g, pauses } = capture('--analyze');
      deepEqual([g.id('Orders', 0, 'A'), g.value('Orders', 0, 'B', 'N')], [g.id('Orders', 0, 'B'), '1']);
      deepEqual(pauses[1].analysis.changes.changed, [g.id('Pair')]);
    },
  },
  goCase(
    'reads a type with two parameters, a weak pointer and a shadowed variable among the locals',
    `package main
    import "weak"
    type Item struct{ N int }
    type Pair[K, V any] struct { Key K; Value V }
    func main() {
      it, n := &Item{1}, 1
      pair, w := Pair[string, *Item]{"a", it}, weak.Make(it)
      if n := n + 1; n > 0 {
        println(it, pair.Key, w.Value(), n) // pause
      }
    }`,
    ({ capture }) => {
      const { g } = capture();
      const { ref } = rootOf(g, 'it');
      equal(g.byId.get(rootOf(g, 'pair').ref).fields[1].ref, ref);
      deepEqual(rootOf(g, 'w'), { name: 'w', ref, weak: true });
      equal(rootOf(g, 'n').value, '2');
      match(rootOf(g, '(n)').unreadable, /hides it/);
    },
  ),
  goCase(
    'reads registers in optimised code, and marks a value whose parts were optimised away',
    `package main
    type Item struct{ N int }
    type Order struct{ First, Second *Item }
    //go:noinline
    func total(items []*Item, name string, first *Item) int {
      order := Order{items[0], items[1]}
      print(len(items), name, first.N)
      print(len(items), name, first.N) // pause
      return order.First.N + items[1].N
    }
    func main() {
      first := &Item{1}
      print(total([]*Item{first, {2}}, "name", first))
    }`,
    ({ capture }) => {
      const { g } = capture();
      const first = rootOf(g, 'first').ref;
      deepEqual(
        [g.byId.get(rootOf(g, 'items').ref).fields[0].ref, rootOf(g, 'name').value],
        [first, '"name"'],
      );
      const order = rootOf(g, 'order');
      match(order.unreadable ?? g.byId.get(order.ref).unreadable, /optimised away/);
      match(g.notes.join(' '), /function is optimised/);
    },
    ['go', 'build', '-o', 'case', 'case.go'],
  ),
]);
