/** Runs each look-up once, however many reads ask for it while it is under way. */
export class PromiseCache<Key, Value> {
  private readonly answers = new Map<Key, Promise<Value>>();

  get(key: Key, lookUp: () => Promise<Value>): Promise<Value> {
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = lookUp()));
    return answer;
  }
}
