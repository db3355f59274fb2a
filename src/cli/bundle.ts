/** The bundled command and its code cache, which spares a run the parsing and compiling of what it uses. */

// An import would make Node evaluate every export of these modules, and so load many more.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

interface Bundle {
  run: () => void;
  /** Saves all that has been compiled so far. */
  saveCache: () => void;
}

/** The bundle that lies beside `url`. V8 ignores a cache that another version of it made, and compiles as usual. */
export function loadBundle(url: string): Bundle {
  const [filename, cache] = ['command.js', 'command.cache'].map((name) => fileURLToPath(new URL(name, url)));
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  return {
    run: () => script.runInThisContext()(createRequire(url), url),
    saveCache: () => writeFileSync(cache, script.createCachedData()),
  };
}
