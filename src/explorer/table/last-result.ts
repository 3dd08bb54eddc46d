/** A cache of one entry, which is recomputed when any of its inputs is not identical to the previous call's. */
export class LastResult<Value> {
  last?: { inputs: unknown[]; value: Value };

  get(inputs: unknown[], compute: () => Value): Value {
    const { last } = this;
    if (last?.inputs.length === inputs.length && inputs.every((input, index) => input === last.inputs[index]))
      return last.value;
    return (this.last = { inputs, value: compute() }).value;
  }
}
