import type { Snapshot } from '../../snapshot/snapshot.ts';
import { isShortenedName } from '../../snapshot/truncation.ts';
import { descriptiveStep, type PathStep, type PathSyntax } from '../language.ts';

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const IDENTIFIER = new RegExp(`^${NAME}$`, 'u');
const MEMBER_CHAIN = new RegExp(String.raw`^${NAME}(\.#?${NAME}|\[(\d+|${NAME}|"[^"\\]*")\])*$`, 'u');
const INDEX = /^(0|[1-9]\d{0,14})$/;
const LITERAL = /^(".*"|-?\d[\d.e+-]*n?|true|false|null)$/s;

export const pathSyntax: PathSyntax = {
  plainOperand: MEMBER_CHAIN,

  step(snapshot, field) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    switch (kind) {
      case 'property':
      case 'element':
      case 'accessor':
        if (isShortenedName(name)) return descriptiveStep(JSON.stringify(name));
        if (IDENTIFIER.test(name)) return { after: `.${name}` };
        return { after: `[${INDEX.test(name) ? name : JSON.stringify(name)}]` };
      // A debugger can evaluate a private field even outside its class.
      case 'private':
        return { after: `.${name}` };
      case 'key':
      case 'member':
        if (snapshot.isWeak(field)) return descriptiveStep(`${kind} ${name}`);
        return { before: '[...', after: kind === 'key' ? `.keys()][${name}]` : `][${name}]` };
      case 'value':
        return mapValueStep(snapshot, field);
      // Evaluating `Symbol(description)` would create a different symbol.
      case 'symbol':
        return descriptiveStep(name);
      case 'captured':
        return descriptiveStep(`captured ${name}`);
      case 'internal':
        return name === 'prototype'
          ? { before: 'Object.getPrototypeOf(', after: ')' }
          : descriptiveStep(name);
    }
  },
};

function mapValueStep(snapshot: Snapshot, field: number): PathStep {
  const position = snapshot.name(field);
  const key = field - 1;
  const hasKey = key >= 0 && snapshot.kind(key) === 'key' && snapshot.name(key) === position;
  // The entries of a WeakMap cannot be enumerated.
  if (snapshot.isWeak(field) || (hasKey && snapshot.isWeak(key))) return descriptiveStep(`value ${position}`);
  const literal = hasKey && snapshot.valueDigest(key) === undefined ? snapshot.value(key) : undefined;
  if (literal !== undefined && LITERAL.test(literal)) return { after: `.get(${literal})` };
  return { before: '[...', after: `.values()][${position}]` };
}
