/** Recognises Node's own objects by their shape. */
import { call, natives, type SafeList } from '../builtins/natives.ts';

/** Node's own classes, each with a property that a program's class of the same name would not have. */
const RUNTIME_CLASSES = {
  __proto__: null,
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
} as unknown as Record<string, string | undefined>;

/** Node's modules, each by one of its exports and a second that confirms it. Loading them to compare would run getters. */
const NODE_MODULES = {
  __proto__: null,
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
} as unknown as Record<PropertyKey, [name: string, confirming: string] | undefined>;
const MIN_MODULE_EXPORTS = 6;

export function isRuntimeObject(object: object, type: string): boolean {
  const signature = RUNTIME_CLASSES[type];
  return signature !== undefined && natives.hasOwn(object, signature) === true;
}

/** The properties that Node puts on its objects from outside their classes, each between spaces. */
const SET_BY_NODE = {
  __proto__: null,
  process:
    ' versions release moduleLoadList config features env argv execArgv _preload_modules mainModule _events ',
  IncomingMessage: ' req ',
  ServerResponse: ' _maxRequestsPerSocket ',
  Socket:
    ' parser on addListener prependListener setEncoding _paused _httpMessage _type fd _isStdio destroySoon ',
  Server:
    ' maxHeaderSize insecureHTTPParser requestTimeout headersTimeout keepAliveTimeout keepAliveTimeoutBuffer ' +
    'connectionsCheckingInterval requireHostHeader joinDuplicateHeaders rejectNonStandardBodyWrites ' +
    'shouldUpgradeCallback httpValidation ',
  WriteStream: ' _type fd _isStdio destroySoon ',
} as unknown as Record<string, string | undefined>;
SET_BY_NODE.TLSSocket = SET_BY_NODE.Socket;
SET_BY_NODE.SyncWriteStream = SET_BY_NODE.WriteStream;

export function isSetByNode(type: string, key: string): boolean {
  return call('includes', SET_BY_NODE[type] ?? '', ` ${key} `);
}

/** The descriptions of Node's symbols that do not follow its habit of names such as `kHandle`. */
const NODE_SYMBOLS =
  ' shapeMode corked errored async_id_symbol lastWriteQueueSize timeout refed asyncId triggerId IncomingMessage ' +
  'ServerResponse http.server.connections http.server.connectionsCheckingInterval OptimizeEmptyRequestsOption ' +
  'alpncallback res verified pendingSession secureContext Symbol.toStringTag ';

export function isNodeSymbol(symbol: symbol): boolean {
  const description = call<string | undefined>('symbolDescription', symbol) ?? '';
  const isConstantName = description.length > 1 && description[0] === 'k' && description[1]! <= 'Z';
  return isConstantName || call('includes', NODE_SYMBOLS, ` ${description} `);
}

export function nodeModuleOf(object: object, keys: SafeList<string | symbol>): string | undefined {
  if (keys.length < MIN_MODULE_EXPORTS) return undefined;
  let name: string | undefined;
  for (let index = 0; index < keys.length; index++) {
    const module = NODE_MODULES[keys[index]!];
    // node:fs has the exports of node:fs/promises too, and node:http those of node:https.
    if (module && natives.hasOwn(object, module[1]) && (!name || module[0].length < name.length))
      name = module[0];
  }
  return name;
}

/** Node's own JavaScript keeps its built-ins and its error classes in variables like these. */
const RUNTIME_VARIABLES = [
  'primordials',
  'internalBinding',
  'ArrayPrototypePush',
  'ReflectApply',
  'validateFunction',
  'kEmptyObject',
  'ERR_INVALID_ARG_TYPE',
];

export function isRuntimeScope(variables: object): boolean {
  for (let index = 0; index < RUNTIME_VARIABLES.length; index++) {
    if (natives.hasOwn(variables, RUNTIME_VARIABLES[index])) return true;
  }
  return false;
}
