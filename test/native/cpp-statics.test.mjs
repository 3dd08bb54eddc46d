import { deepEqual, equal, ok, rejects } from 'node:assert/strict';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { LIBCXX, LIBSTDCXX } from './cpp-builds.mjs';
import { asOneObject } from './as-one-object.mjs';
import { pausedForAll } from './support.mjs';

for (const [compiler, build] of Object.entries({ GCC: LIBSTDCXX, Clang: LIBCXX })) {
  describe(`C++ static members, built with ${compiler}`, () => {
    const shared = pausedForAll('statics.cpp', [], build);
    const capture = async (...expressions) => asOneObject(await shared.program.capture(expressions));

    it('finds a static member through its class, a derived class, a template, an object or the paused method', async () => {
      const expected = {
        'Device::fallback': 'port',
        '::Device::fallback': 'port',
        'Printer::fallback': 'port',
        'Pool<std::string, 2>::first': 'port',
        'device.fallback': 'port',
        'printer->fallback': 'port',
        'Pool<const char *, 2>::first': 'Device::spares[1]',
        'Socket::fallback': 'net::loopback',
        fallback: 'net::loopback',
      };
      const g = await capture(...Object.keys(expected), ...new Set(Object.values(expected)), 'device.count');
      for (const [expression, same] of Object.entries(expected))
        equal(g.id(expression), g.id(same), expression);
      deepEqual(
        [g.value('port', 'number'), g.value('fallback', 'number'), g.value('device.count')],
        ['80', '1', '3'],
      );
      await rejects(capture('Device::missing'), /Cannot evaluate Device::missing: no member named 'missing'/);
    });

    it('shows mutable static objects as inherited fields, which instances share', async () => {
      const g = await capture('device', 'printer', 'port', 'Device::spares');
      const fields = [
        { kind: 'property', name: 'id', value: '0' },
        { kind: 'property', name: 'fallback', ref: g.id('port'), inherited: true },
        { kind: 'property', name: 'spares', ref: g.id('Device::spares'), inherited: true },
      ];
      deepEqual([g.object('device').fields, g.object('printer').fields], [fields, fields]);
    });

    it('evaluates the paths that it writes through static members', async () => {
      for (const root of ['printer', 'Device::spares', 'Pool<std::string, 2>::first']) {
        const { snapshot } = await shared.program.capture(root);
        const objects = [...pathsOf(snapshot).order];
        const { roots } = await shared.program.capture(
          objects.map((object) => pathsOf(snapshot).expression(object)),
        );
        ok(objects.length > 0);
        deepEqual(
          roots.map(({ ref }) => ref),
          objects.map((object) => snapshot.id(object)),
        );
      }
    });
  });
}
