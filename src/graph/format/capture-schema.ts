/** The schema of a saved capture. `npm run generate` writes schema/idgraph.schema.json from it. */
import * as v from 'valibot';
import { LANGUAGE_IDS } from '../languages/registry.ts';
import { FIELD_KINDS } from '../snapshot/pause-json.ts';

export const FORMAT = 'identity-graph';
export const FORMAT_VERSION = 1;

const integer = (min: number, max: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const optional = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description(description)));
const optionalText = (description: string) => optional(v.string(), description);
const flag = (description: string) => optional(v.boolean(), description);

const id = integer(1, Number.MAX_SAFE_INTEGER);

const content = {
  ref: optional(id, 'The id of an object listed in the same pause.'),
  value: optionalText(
    'A primitive, formatted as the language writes it. A shortened value ends in an ellipsis.',
  ),
  digest: optionalText('Distinguishes different values that have the same text.'),
  unreadable: optionalText('Why there is neither a ref nor a value.'),
  weak: flag('The reference does not keep its target alive.'),
};

export const objectSchema = v.object({
  id: v.pipe(id, v.description('The serial number. It names one object in every pause.')),
  type: v.string(),
  fields: v.optional(
    v.array(
      v.object({
        kind: v.picklist(FIELD_KINDS),
        name: v.string(),
        ...content,
        embedded: flag("The target lies inside the field's owner."),
        inherited: flag("The field is stored on the object's class or prototype."),
      }),
    ),
    [],
  ),
  summary: optionalText("State that no field shows, such as a date's time."),
  digest: optionalText('Distinguishes objects whose type and summary have the same text.'),
  omitted: optional(integer(0, 2 ** 32 - 1), 'How many of its fields are not listed.'),
  unopened: flag('The object was reached, but its fields were not read.'),
  callable: flag('The object is a function.'),
  incomparable: flag('The id is valid in this pause only.'),
  unreadable: optionalText('Why some or all of the object could not be read.'),
});

const ids = (description: string) => optional(v.array(id), description);
const groups = (description: string) => optional(v.array(v.array(id)), description);

/** Every key is optional, since a file of an earlier release lacks the later ones. */
const analysisSchema = v.looseObject({
  shared: ids('The objects that two or more strong references lead to.'),
  cycles: groups('Groups of objects that all reach each other.'),
  twins: groups('Groups of distinct objects that are equal at every depth.'),
  unexplored: ids('The objects that may hold references which were not read: unopened, cut or unreadable.'),
  changes: optional(
    v.looseObject({ added: v.array(id), removed: v.array(id), changed: v.array(id) }),
    'What differs from the pause before.',
  ),
});

/** `objects` is the schema of one item of a pause's objects. */
const captureSchemaWith = <Objects extends v.GenericSchema>(objects: Objects) =>
  v.object({
    format: v.literal(FORMAT),
    version: v.literal(FORMAT_VERSION),
    language: v.picklist(LANGUAGE_IDS),
    pauses: v.pipe(
      v.array(
        v.object({
          location: v.optional(v.object({ file: v.string(), line: integer(0, Number.MAX_SAFE_INTEGER) })),
          roots: v.array(
            v.object({
              name: v.string(),
              ...content,
              embedded: flag('The root is the object itself, not a pointer to it.'),
            }),
          ),
          objects: v.array(objects),
          complete: v.pipe(v.boolean(), v.description('False when a budget cut anything.')),
          notes: optional(v.array(v.string()), 'What could not be seen in the capture as a whole.'),
          analysis: optional(analysisSchema, 'The results that --analyze adds.'),
          matches: optional(
            v.array(v.object({ id, paths: v.array(v.string()) })),
            'The objects that --find found.',
          ),
        }),
      ),
      v.minLength(1),
    ),
  });

export const captureSchema = captureSchemaWith(objectSchema);

/** The schema of a capture without its objects, which are validated separately. See object-splitter.ts. */
export const skeletonSchema = captureSchemaWith(v.unknown());
