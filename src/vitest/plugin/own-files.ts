import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { toFilePath } from '../../bindings/location.js'

/** The folder of the built package. The build puts every entry and chunk directly in it. */
export const DIST = toFilePath(fileURLToPath(new URL('.', import.meta.url)))

export const WORKER = `${DIST}worker.js`
export const SETUP = `${DIST}setup.js`
export const INSPECT = `${DIST}inspect.js`
export const SUPPORT = `${DIST}support.js`

const ENTRIES = new Map(
  Object.entries({ stepbind: 'index', 'stepbind/spec': 'spec', 'stepbind/playwright': 'playwright' }),
)

/** The file of this copy for one of the package's names, so that all bindings fill one registry. */
export function ownEntry(source: string): string | undefined {
  return ENTRIES.has(source) ? `${DIST}${ENTRIES.get(source)}.js` : undefined
}

export function ownVersion(): string {
  return JSON.parse(readFileSync(`${DIST}../package.json`, 'utf8')).version
}
