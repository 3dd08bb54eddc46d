import type { Snapshot } from '../../snapshot/snapshot.ts';
import { descriptiveStep, type PathStep, type PathSyntax } from '../language.ts';

const NAME = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
const IDENTIFIER = new RegExp(`^${NAME}$`, 'u');
const ATTRIBUTE_CHAIN = new RegExp(
  String.raw`^${NAME}(\.${NAME}|\[(-?\d+|${NAME}|"[^"\\]*"|'[^'\\]*')\])*$`,
  'u',
);
const LITERAL = /^(b?(['"]).*\2|-?\d[\d.e+-]*|True|False|None)$/s;
const KEYWORDS = new Set(
  (
    'False None True and as assert async await break class continue def del elif else except finally for from ' +
    'global if import in is lambda nonlocal not or pass raise return try while with yield'
  ).split(' '),
);
/** For each type of object that has a frame, the attribute that leads to the frame. */
const FRAME_ATTRIBUTES = new Map([
  ['generator', '.gi_frame'],
  ['coroutine', '.cr_frame'],
  ['async_generator', '.ag_frame'],
  ['frame', ''],
]);

/** Paths use `[*x]` in place of `list(x)`, since the program may have a variable named `list`. */
export const pathSyntax: PathSyntax = {
  plainOperand: ATTRIBUTE_CHAIN,

  step(snapshot, field) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    if (snapshot.isWeak(field)) return descriptiveStep(kind === 'internal' ? name : `${kind} ${name}`);
    switch (kind) {
      case 'property':
        return attributeStep(snapshot, field);
      case 'accessor':
        return { after: `.${name}` };
      case 'element':
        return { after: isNumpyArray(snapshot, snapshot.owner(field)) ? `.item(${name})` : `[${name}]` };
      case 'key':
      case 'member':
        return { before: '[*', after: `][${name}]` };
      case 'value':
        return valueStep(snapshot, field);
      case 'captured':
        return capturedStep(snapshot, field);
      case 'internal':
        return internalStep(snapshot, field);
      case 'private':
      case 'symbol':
        return descriptiveStep(name);
    }
  },
};

/** This checks the summary, which subclasses share. Only a NumPy array of objects has elements in the graph. */
function isNumpyArray(snapshot: Snapshot, object: number): boolean {
  return snapshot.summary(object)?.startsWith('object_ (') === true;
}

function attributeStep(snapshot: Snapshot, field: number): PathStep {
  const name = snapshot.name(field);
  if (name.startsWith('‹') || name.endsWith('…')) return descriptiveStep(name.replace(/^‹|›$/g, ''));
  // `.name` is wrong if Python would normalise the identifier, or would run a property of the same name.
  const isPlain =
    IDENTIFIER.test(name) &&
    !KEYWORDS.has(name) &&
    name === name.normalize('NFKC') &&
    !hasGetter(snapshot, field);
  if (isPlain) return { after: `.${name}` };
  // The capture does not record which class stores an inherited field, so its `__dict__` cannot be named.
  return snapshot.isInherited(field)
    ? descriptiveStep(name)
    : { after: `.__dict__[${JSON.stringify(name)}]` };
}

/** Whether a Python property has the same name as the field. The probe lists properties after all other fields. */
function hasGetter(snapshot: Snapshot, field: number): boolean {
  const end = snapshot.endField(snapshot.owner(field));
  for (let other = end - 1; snapshot.kind(other) === 'accessor'; other--)
    if (snapshot.name(other) === snapshot.name(field)) return true;
  return false;
}

function valueStep(snapshot: Snapshot, field: number): PathStep {
  const key = snapshot.value(field - 1);
  if (key !== undefined && LITERAL.test(key)) return { after: `[${key}]` };
  return { before: '[*', after: `.values()][${snapshot.name(field)}]` };
}

function capturedStep(snapshot: Snapshot, field: number): PathStep {
  const name = snapshot.name(field);
  const frame = FRAME_ATTRIBUTES.get(snapshot.type(snapshot.owner(field)));
  if (frame !== undefined) return { after: `${frame}.f_locals[${JSON.stringify(name)}]` };
  const index = indexAmong(snapshot, field, (other) => snapshot.kind(other) === 'captured');
  return index === undefined
    ? descriptiveStep(`captured ${name}`)
    : { after: `.__closure__[${index}].cell_contents` };
}

function internalStep(snapshot: Snapshot, field: number): PathStep {
  const name = snapshot.name(field);
  const keyword = /^keyword default (.*)/s.exec(name)?.[1];
  if (keyword !== undefined) return { after: `.__kwdefaults__[${JSON.stringify(keyword)}]` };
  const isDefault = (other: number): boolean =>
    snapshot.kind(other) === 'internal' && snapshot.name(other).startsWith('default ');
  const index = isDefault(field) ? indexAmong(snapshot, field, isDefault) : undefined;
  if (index !== undefined) return { after: `.__defaults__[${index}]` };
  return IDENTIFIER.test(name) && name !== 'target' ? { after: `.${name}` } : descriptiveStep(name);
}

/** The field's index among its owner's fields of the same category, or undefined if some fields were omitted. */
function indexAmong(
  snapshot: Snapshot,
  field: number,
  isInCategory: (other: number) => boolean,
): number | undefined {
  const owner = snapshot.owner(field);
  if (snapshot.omitted(owner) > 0) return undefined;
  let index = 0;
  for (let other = snapshot.firstField(owner); other < field; other++) if (isInCategory(other)) index++;
  return index;
}
