// Tests the features that are new in Python 3.14, and the objects of widely used libraries.
import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { analysisOf } from '../../../src/graph/format/analysis-json.ts';
import { inheritedNames } from '../../python/scenarios/classes.mjs';
import { checkPaths } from '../../python/support/paths.mjs';
import { PythonFixture } from '../../python/support/python-fixture.mjs';

/** Returns the ids of the objects that are reachable from the object at the given path. */
function reachableIds(g, ...steps) {
  const ids = new Set([g.id(...steps)]);
  for (const id of ids) for (const { ref } of g.byId.get(id).fields) if (ref) ids.add(ref);
  return ids;
}

describe('current Python', () => {
  let fixture;
  before(async () => (fixture = await PythonFixture.open()));
  after(() => fixture?.close());

  it('evaluates no deferred annotation, type alias or bound', async () => {
    const g = await fixture.graph(
      `
      hits = []
      class Order:
          lines: hits.append("class") = []
      def price[T: hits.append("bound")](order: hits.append("function")): pass
      type Orders = hits.append("alias")
      total: hits.append("module") = 0
      v = [Order(), price, Orders, price.__type_params__]
      breakpoint()`,
      ['v', 'Order', { kind: 'locals' }],
    );
    deepEqual([g.names(0), await fixture.evaluate('hits')], [['lines'], '[]']);
    deepEqual(
      g.roots.slice(2).map(({ name }) => name),
      ['hits', 'Order', 'price', 'Orders', 'total', 'v'],
    );
  });

  it('reads a template string without formatting its values', async () => {
    const g = await fixture.graph(`
      hits = []
      class Loud:
          def __format__(self, spec): hits.append("format")
          def __repr__(self): hits.append("repr")
      loud = Loud()
      v = [loud, t"Hello {loud!r:>5}", t"{[]}"]
      breakpoint()`);
    equal(g.id(1, 'interpolations', 0, 'value'), g.id(0));
    deepEqual([g.value(1, 'strings', 0), await fixture.evaluate('hits')], ["'Hello '", '[]']);
    ok(!g.objects.some(({ unreadable }) => unreadable));
    ok((await checkPaths(fixture, g)).includes('v[2].interpolations[0].value'));
  });

  it("reads a frame's variables through their proxy, and marks the proxy itself", async () => {
    const g = await fixture.graph(`
      import sys
      def each(rows): yield rows
      def f(cell):
          v = [each([]), sys._getframe().f_locals, lambda: cell]
          breakpoint()
          pass
      f([])`);
    ok((await checkPaths(fixture, g)).includes('v[0].gi_frame.f_locals["rows"]'));
    match(g.object(1).unreadable, /native state/);
    const opened = await fixture.capture(['v'], { open: [g.id(1, 'held 0')] });
    equal(opened.id(1, 'held 0', 'cell'), g.id(2, 'cell'));
  });

  it('links a pandas table to the array that it views, and reports no unequal values as duplicates', async () => {
    const g = await fixture.graph(`
      import numpy as np, pandas as pd
      readings = np.zeros((2, 2))
      v = [readings, pd.DataFrame(readings, copy=False), pd.DataFrame(readings)]
      for n in 1, 2:
          v += [pd.Timestamp(n), pd.Timedelta(n), pd.Series([n]), pd.Index([n]), pd.Categorical([n]),
                pd.Period(ordinal=n, freq="D"), pd.Interval(0, n), np.ma.array([0, 0], mask=[n == 1, n == 2]),
                np.longdouble(n), np.array([str(n) * 30], dtype="T")]
      breakpoint()`);
    deepEqual(
      [1, 2].map((index) => reachableIds(g, index).has(g.id(0))),
      [true, false],
    );
    const duplicates = new Set(analysisOf(g.snapshot).twins.flat());
    const values = g.object().fields.slice(3);
    deepEqual(
      values.filter(({ ref }) => duplicates.has(ref)),
      [],
    );
    deepEqual(g.objects.flatMap(inheritedNames), []);
    await checkPaths(fixture, g);
  });

  it("shows a pydantic model's fields and class variables, without its schema", async () => {
    const g = await fixture.graph(`
      import pydantic, typing
      class Cart(pydantic.BaseModel):
          model_config = pydantic.ConfigDict(extra="allow")
          items: typing.ClassVar[list] = []
          owner: typing.Any
          _notes: list = pydantic.PrivateAttr(default_factory=list)
      owner = []
      v = [owner, Cart(owner=owner, extra=owner), Cart(owner=1)]
      try: Cart()
      except pydantic.ValidationError as error: v.append(error)
      breakpoint()`);
    deepEqual([g.id(1, 'owner'), g.id(1, '__pydantic_extra__', ['value', 0])], [g.id(0), g.id(0)]);
    deepEqual([inheritedNames(g.object(1)), g.id(1, 'items')], [['items'], g.id(2, 'items')]);
    match(g.object(3).unreadable, /native state/);
    ok(g.objects.length < 25, `${g.objects.length} objects`);
    await checkPaths(fixture, g);
  });

  it("shows SQLAlchemy's rows without its registry, and sends no query", async () => {
    const g = await fixture.graph(`
      import sqlalchemy as sa
      from sqlalchemy import orm
      class Base(orm.DeclarativeBase): pass
      class User(Base):
          __tablename__ = "users"
          id = orm.mapped_column(sa.Integer, primary_key=True)
          posts = orm.relationship("Post", back_populates="user")
          seen = []
      class Post(Base):
          __tablename__ = "posts"
          id = orm.mapped_column(sa.ForeignKey("users.id"), primary_key=True)
          user = orm.relationship(User, back_populates="posts")
      class Old(orm.declarative_base()):
          __tablename__ = "old"
          id = sa.Column(sa.Integer, primary_key=True)
      engine = sa.create_engine("sqlite://")
      Base.metadata.create_all(engine)
      session = orm.Session(engine)
      expired = User()
      session.add(expired)
      session.commit()
      queries = []
      sa.event.listen(engine, "before_cursor_execute", lambda *args: queries.append(args[2]))
      v = [User(posts=[Post()]), expired, Old()]
      breakpoint()
      session.close()`);
    equal(g.id(0, 'posts', 0, 'user'), g.id(0));
    deepEqual(
      [0, 1, 2].map((index) => inheritedNames(g.object(index))),
      [['seen'], ['seen'], []],
    );
    equal(await fixture.evaluate('queries'), '[]');
  });
});
