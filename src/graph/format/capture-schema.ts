/** The saved file's shape. schema/idgraph.schema.json is written from this, by scripts/generate.mjs. */
import * as v from 'valibot';
import { LANGUAGE_IDS } from '../languages/registry.ts';
import { FIELD_KINDS } from '../snapshot/pause-json.ts';

export const FORMAT = 'identity-graph';
export const FORMAT_VERSION = 1;

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const about = <Schema extends v.GenericSchema>(schema: Schema, text: string) =>
  v.optional(v.pipe(schema, v.description(text)));
const text = (description: string) => about(v.string(), description);
const mark = (description: string) => about(v.boolean(), description);

const id = whole(1, Number.MAX_SAFE_INTEGER);

const content = {
  ref: about(id, 'The id of an object listed in the same pause.'),
  value: text('A primitive, spelt as the language spells it. A shortened one ends in an ellipsis.'),
  digest: text('Tells apart values that are spelt alike.'),
  unreadable: text('Why there is neither a ref nor a value.'),
  weak: mark('It does not keep its target alive.'),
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
        embedded: mark("The target lies inside the field's owner."),
        inherited: mark("It is stored on the object's class or prototype."),
      }),
    ),
    [],
  ),
  summary: text("What no field shows, such as a date's time."),
  digest: text('Tells apart objects whose types and summaries are spelt alike.'),
  omitted: about(whole(0, 2 ** 32 - 1), 'How many of its fields are not listed.'),
  unopened: mark('Reached, not entered.'),
  callable: mark('It is a function.'),
  incomparable: mark('Its id holds for this pause alone.'),
  unreadable: text('Why some or all of it could not be read.'),
});

const ids = (description: string) => about(v.array(id), description);
const groups = (description: string) => about(v.array(v.array(id)), description);

/** Every key is optional, since a file of an earlier release lacks the later ones. */
const analysisSchema = v.looseObject({
  shared: ids('The objects that two or more strong references lead to.'),
  cycles: groups('Groups of objects that all reach each other.'),
  twins: groups('Groups of distinct objects that are equal at every depth.'),
  unexplored: ids('The objects that may hold references which were not read: unopened, cut or unreadable.'),
  changes: about(
    v.looseObject({ added: v.array(id), removed: v.array(id), changed: v.array(id) }),
    'What differs from the pause before.',
  ),
});

/** `objects` is the schema of one item of a pause's objects. */
const captureOf = <Objects extends v.GenericSchema>(objects: Objects) =>
  v.object({
    format: v.literal(FORMAT),
    version: v.literal(FORMAT_VERSION),
    language: v.picklist(LANGUAGE_IDS),
    pauses: v.pipe(
      v.array(
        v.object({
          location: v.optional(v.object({ file: v.string(), line: whole(0, Number.MAX_SAFE_INTEGER) })),
          roots: v.array(
            v.object({
              name: v.string(),
              ...content,
              embedded: mark('The root is the object itself, not a pointer to it.'),
            }),
          ),
          objects: v.array(objects),
          complete: v.pipe(v.boolean(), v.description('False when a budget cut anything.')),
          notes: about(v.array(v.string()), 'What could not be seen in the capture as a whole.'),
          analysis: about(analysisSchema, 'The answers that --analyze adds.'),
          matches: about(
            v.array(v.object({ id, paths: v.array(v.string()) })),
            'The objects that --find found.',
          ),
        }),
      ),
      v.minLength(1),
    ),
  });

export const captureSchema = captureOf(objectSchema);

/** A capture whose objects are not looked at. */
export const skeletonSchema = captureOf(v.unknown());
