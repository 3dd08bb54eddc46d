import type { Snapshot } from '../snapshot/snapshot.ts';
import { cFamily } from './c/language.ts';
import { go } from './go/language.ts';
import { javascript } from './javascript/language.ts';
import type { Language } from './language.ts';
import { other } from './other/language.ts';
import { python } from './python/language.ts';
import { rust } from './rust/language.ts';

/** Every language, by its name in a saved capture. A new language is a folder beside this file and an entry here. */
const LANGUAGES = { javascript, python, c: cFamily, cpp: cFamily, rust, go, other };

export type LanguageId = keyof typeof LANGUAGES;

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as LanguageId[];

/** The null literals of all languages together, since a generic debugger may give any of them. */
export const NULL_LITERALS: ReadonlySet<string> = new Set(
  Object.values(LANGUAGES).flatMap(({ nullLiterals }) => nullLiterals),
);

export function languageOf({ head }: Snapshot): Language {
  return LANGUAGES[head.language as LanguageId] ?? other;
}
