/** Recognises Node's own objects, modules and properties by their shape, so that they can stay unopened. */
import { dictionary, wordSet } from '../builtins/dictionary.ts';
import { call, natives } from '../builtins/natives.ts';
import type { SafeList } from '../builtins/safe-collections.ts';

/** Node's classes, each with a property that a program's class of the same name is unlikely to have. */
const RUNTIME_CLASSES = dictionary({
  process: 'moduleLoadList',
  Timeout: '_idleTimeout',
  Immediate: '_onImmediate',
  Socket: '_readableState',
  TLSSocket: '_readableState',
  ReadStream: '_readableState',
  WriteStream: '_writableState',
  SyncWriteStream: '_writableState',
  IncomingMessage: '_readableState',
  ServerResponse: 'outputData',
  ClientRequest: 'outputData',
  Server: '_handle',
  ChildProcess: '_handle',
  FSWatcher: '_handle',
  Agent: 'freeSockets',
  Worker: 'performance',
  ModuleLoader: 'loadCache',
});

/** Node's modules, each recognised by two exports. Loading a module to compare it would run getters. */
const NODE_MODULES = dictionary<[name: string, secondExport: string]>({
  readFileSync: ['node:fs', 'createReadStream'],
  mkdtemp: ['node:fs/promises', 'opendir'],
  toNamespacedPath: ['node:path', 'win32'],
  networkInterfaces: ['node:os', 'loadavg'],
  callbackify: ['node:util', 'debuglog'],
  STATUS_CODES: ['node:http', 'ServerResponse'],
  globalAgent: ['node:https', 'createServer'],
  isIPv6: ['node:net', 'createConnection'],
  createHash: ['node:crypto', 'createCipheriv'],
  execFileSync: ['node:child_process', 'spawnSync'],
  pathToFileURL: ['node:url', 'domainToASCII'],
  gzipSync: ['node:zlib', 'createInflateRaw'],
  isMainThread: ['node:worker_threads', 'receiveMessageOnPort'],
});
const MIN_MODULE_EXPORTS = 6;

export function isRuntimeObject(object: object, type: string): boolean {
  const signature = RUNTIME_CLASSES[type];
  return signature !== undefined && natives.hasOwn(object, signature) === true;
}

/** The properties that Node assigns to its objects from outside their classes. */
const SET_BY_NODE = dictionary({
  process: wordSet(`
    versions release moduleLoadList config features env argv execArgv _preload_modules mainModule _events`),
  IncomingMessage: wordSet('req'),
  ServerResponse: wordSet('_maxRequestsPerSocket'),
  Socket: wordSet(`
    parser on addListener prependListener setEncoding _paused _httpMessage _type fd _isStdio destroySoon`),
  Server: wordSet(`
    maxHeaderSize insecureHTTPParser requestTimeout headersTimeout keepAliveTimeout keepAliveTimeoutBuffer
    connectionsCheckingInterval requireHostHeader joinDuplicateHeaders rejectNonStandardBodyWrites
    shouldUpgradeCallback httpValidation`),
  WriteStream: wordSet('_type fd _isStdio destroySoon'),
});
SET_BY_NODE.TLSSocket = SET_BY_NODE.Socket;
SET_BY_NODE.SyncWriteStream = SET_BY_NODE.WriteStream;

export function isSetByNode(type: string, key: string): boolean {
  return SET_BY_NODE[type]?.[key] === true;
}

/** The descriptions of Node's symbols that do not follow its `kHandle` naming convention. */
const NODE_SYMBOLS = wordSet(`
  shapeMode corked errored async_id_symbol lastWriteQueueSize timeout refed asyncId triggerId IncomingMessage
  ServerResponse http.server.connections http.server.connectionsCheckingInterval OptimizeEmptyRequestsOption
  alpncallback res verified pendingSession secureContext Symbol.toStringTag`);

export function isNodeSymbol(symbol: symbol): boolean {
  const description = call<string | undefined>('symbolDescription', symbol) ?? '';
  const isConstantName = description.length > 1 && description[0] === 'k' && description[1]! <= 'Z';
  return isConstantName || NODE_SYMBOLS[description] === true;
}

/** Returns the name of the Node module whose exports this object is, if any. */
export function nodeModuleOf(object: object, keys: SafeList<string | symbol>): string | undefined {
  if (keys.length < MIN_MODULE_EXPORTS) return undefined;
  let name: string | undefined;
  for (let index = 0; index < keys.length; index++) {
    const module = NODE_MODULES[keys[index]!];
    // The shortest name wins, because node:fs and node:http also match node:fs/promises and node:https.
    if (module && natives.hasOwn(object, module[1]) && (!name || module[0].length < name.length))
      name = module[0];
  }
  return name;
}

/** Variables that mark a scope as belonging to one of Node's own source files. */
const RUNTIME_VARIABLES = wordSet(`
  primordials internalBinding ArrayPrototypePush ReflectApply validateFunction kEmptyObject
  ERR_INVALID_ARG_TYPE`);

export function isRuntimeScope(variables: object): boolean {
  for (const name in RUNTIME_VARIABLES) if (natives.hasOwn(variables, name)) return true;
  return false;
}
