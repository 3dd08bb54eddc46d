import { findOnPath } from './programs.mjs';

/** Debian puts the version in its name. */
export const findClang = () => findOnPath('clang++-19') ?? findOnPath('clang++');
