import assert from 'node:assert/strict';

/** Wraps a pause's JSON with helpers for following paths. Each step is a field's name, or `[kind, name]`. */
export class Pause {
  constructor(json) {
    Object.assign(this, json);
    this.byId = new Map(json.objects.map((object) => [object.id, object]));
    assert.equal(this.byId.size, json.objects.length, 'an id is listed twice');
    for (const { ref } of [...json.roots, ...json.objects.flatMap((object) => object.fields)]) {
      assert.ok(ref === undefined || this.byId.has(ref), `object ${ref} is referred to but not listed`);
    }
  }

  /** The field that the steps reach from the first root. */
  field(...steps) {
    return steps.reduce((from, step) => {
      const [kind, name] = Array.isArray(step) ? step : [undefined, step];
      const fields = this.byId.get(from.ref)?.fields ?? [];
      const found = fields.find((field) => field.name === String(name) && (!kind || field.kind === kind));
      assert.ok(found, `no field ${JSON.stringify(step)} on the path ${JSON.stringify(steps)}`);
      return found;
    }, this.roots[0]);
  }

  id(...steps) {
    const { ref } = this.field(...steps);
    assert.ok(ref !== undefined, `${JSON.stringify(steps)} is not a reference`);
    return ref;
  }

  object(...steps) {
    return this.byId.get(this.id(...steps));
  }

  value(...steps) {
    return this.field(...steps).value;
  }

  /** The names of the fields of the object that the steps reach. */
  names(...steps) {
    return this.object(...steps).fields.map(({ name }) => name);
  }
}

export const sorted = (ids) => [...ids].sort((a, b) => a - b);
