import attributes from 'embed:../../probes/python/attributes.py';
import classData from 'embed:../../probes/python/class_data.py';
import constants from 'embed:../../probes/python/constants.py';
import containers from 'embed:../../probes/python/containers.py';
import pydevd from 'embed:../../probes/python/debugger.py';
import dropWatch from 'embed:../../probes/python/drop_watch.py';
import endings from 'embed:../../probes/python/endings.py';
import finalizers from 'embed:../../probes/python/finalizers.py';
import instanceDict from 'embed:../../probes/python/instance_dict.py';
import kinds from 'embed:../../probes/python/kinds.py';
import layout from 'embed:../../probes/python/layout.py';
import libraries from 'embed:../../probes/python/libraries.py';
import nativeState from 'embed:../../probes/python/native_state.py';
import orphans from 'embed:../../probes/python/orphans.py';
import probe from 'embed:../../probes/python/probe.py';
import quiet from 'embed:../../probes/python/quiet.py';
import reflect from 'embed:../../probes/python/reflect.py';
import replacements from 'embed:../../probes/python/replacements.py';
import roots from 'embed:../../probes/python/roots.py';
import runnables from 'embed:../../probes/python/runnables.py';
import scope from 'embed:../../probes/python/scope.py';
import sink from 'embed:../../probes/python/sink.py';
import source from 'embed:../../probes/python/source.py';
import spell from 'embed:../../probes/python/spell.py';
import summaries from 'embed:../../probes/python/summaries.py';
import table from 'embed:../../probes/python/table.py';
import walk from 'embed:../../probes/python/walk.py';

export { default as LOADER } from 'embed:../../probes/python/loader.py';

/** The probe's modules, by the names under which they import each other. */
export const MODULES = {
  attributes,
  class_data: classData,
  constants,
  containers,
  debugger: pydevd,
  drop_watch: dropWatch,
  endings,
  finalizers,
  instance_dict: instanceDict,
  kinds,
  layout,
  libraries,
  native_state: nativeState,
  orphans,
  probe,
  quiet,
  reflect,
  replacements,
  roots,
  runnables,
  scope,
  sink,
  source,
  spell,
  summaries,
  table,
  walk,
};
