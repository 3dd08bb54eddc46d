/**
 * The capture budget, shared by the JavaScript probe, the Python probe and the walk in the extension host. The user
 * sets a number of objects, and the limits on fields follow from it. `npm run generate` copies the constants to Python.
 */

export const DEFAULT_MAX_OBJECTS = 100_000;
/** The highest budget that a user may set. */
export const MAX_OBJECTS_LIMIT = 5_000_000;
/** How many more objects are read each time that the user opens an object. */
export const OPEN_BUDGET = 10_000;

/** A capture may list this many fields in all for each object of its budget. */
export const FIELDS_PER_OBJECT = 32;
/** A single object may list this many fields for each object of the budget. A map entry takes two. */
export const FIELD_CAPACITY_FACTOR = 2;
/** A single object may list this many fields however small the budget is. */
export const MIN_FIELD_CAPACITY = 1000;

/** The most fields that one object may list. */
export function fieldCapacity(maxObjects: number): number {
  const capacity = maxObjects * FIELD_CAPACITY_FACTOR;
  return capacity > MIN_FIELD_CAPACITY ? capacity : MIN_FIELD_CAPACITY;
}

/** The most fields that all the objects of a capture may list together. */
export function totalFieldBudget(maxObjects: number): number {
  return maxObjects * FIELDS_PER_OBJECT + MIN_FIELD_CAPACITY;
}
