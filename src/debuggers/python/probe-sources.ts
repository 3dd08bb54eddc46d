// The Python probe's source files, embedded as text so that they can be sent to the debugged program.
import classData from 'embed:../../probes/python/class_data.py';
import classInfo from 'embed:../../probes/python/class_info.py';
import constants from 'embed:../../probes/python/constants.py';
import dropWatch from 'embed:../../probes/python/drop_watch.py';
import exitHooks from 'embed:../../probes/python/exit_hooks.py';
import formatting from 'embed:../../probes/python/formatting.py';
import identityTable from 'embed:../../probes/python/identity_table.py';
import instanceDict from 'embed:../../probes/python/instance_dict.py';
import libraries from 'embed:../../probes/python/libraries.py';
import orphans from 'embed:../../probes/python/orphans.py';
import probe from 'embed:../../probes/python/probe.py';
import pydevdInternals from 'embed:../../probes/python/pydevd_internals.py';
import readAttributes from 'embed:../../probes/python/read_attributes.py';
import readCollections from 'embed:../../probes/python/read_collections.py';
import readRuntime from 'embed:../../probes/python/read_runtime.py';
import readValues from 'embed:../../probes/python/read_values.py';
import reflection from 'embed:../../probes/python/reflection.py';
import roots from 'embed:../../probes/python/roots.py';
import safeEval from 'embed:../../probes/python/safe_eval.py';
import scope from 'embed:../../probes/python/scope.py';
import sliceWriter from 'embed:../../probes/python/slice_writer.py';
import typeHandlers from 'embed:../../probes/python/type_handlers.py';
import walk from 'embed:../../probes/python/walk.py';

export { default as LOADER } from 'embed:../../probes/python/loader.py';

/** The probe's modules, by the names under which they import each other. */
export const MODULES = {
  class_data: classData,
  class_info: classInfo,
  constants,
  drop_watch: dropWatch,
  exit_hooks: exitHooks,
  formatting,
  identity_table: identityTable,
  instance_dict: instanceDict,
  libraries,
  orphans,
  probe,
  pydevd_internals: pydevdInternals,
  read_attributes: readAttributes,
  read_collections: readCollections,
  read_runtime: readRuntime,
  read_values: readValues,
  reflection,
  roots,
  safe_eval: safeEval,
  scope,
  slice_writer: sliceWriter,
  type_handlers: typeHandlers,
  walk,
};
