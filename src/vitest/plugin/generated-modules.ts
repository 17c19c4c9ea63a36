import type { Feature } from '../../gherkin/model.js'
import type { SourceError } from '../../gherkin/source-error.js'
import { packFeature } from '../packed-feature.js'
import { SUITE_MODULE } from '../settings.js'
import { WORKER } from './own-files.js'

const SUITE = "Symbol.for('stepbind.suite')"

/** Tests and errors carry their own positions, and mapping a module of data costs more than running it. */
const NO_MAP = { mappings: '' } as const

/** Loads the bindings, once for each worker. Vitest is passed in, since a linked stepbind would find another copy. */
export function suiteModule(bindings: readonly string[], warning?: string): string {
  return [
    `import * as vitest from 'vitest'`,
    `import { featureSuite } from ${literal(WORKER)}`,
    ...bindings.map((file) => `import ${JSON.stringify(file)}`),
    warning ? `console.warn(${literal(warning)})` : '',
    'export const suite = featureSuite(vitest, (id) => import(/* @vite-ignore */ id))',
    `globalThis[${SUITE}] = suite`,
  ].join('\n')
}

/** The module of a feature: its data and one call. `related` are files that Vitest should see it depend on. */
export function featureModule(feature: Feature, related: readonly string[]) {
  // Even for a module that it has loaded, an import costs the worker a call to the main process.
  const suite = `globalThis[${SUITE}] ?? (await import('${SUITE_MODULE}')).suite`
  const code = [
    `(${suite}).define(JSON.parse(${literal(JSON.stringify(packFeature(feature)))}))`,
    ...related.map((dependency) => `void (() => import(${JSON.stringify(dependency)}))`),
  ]
  return { code: code.join('\n'), map: NO_MAP }
}

/** A file that cannot be read fails by itself, with a frame at the line to change. */
export function brokenModule({ name, message, problems: [problem] }: SourceError, culprit: string) {
  const stack = `${name}: ${message}\n    at ${culprit}:${problem?.line ?? 1}:${problem?.column ?? 1}`
  return {
    code: `throw Object.assign(new Error(), JSON.parse(${literal(JSON.stringify({ name, message, stack }))}))`,
    map: NO_MAP,
  }
}

/** A string literal in which no later plugin finds `import.meta.env`, `vi.mock` or a source map comment to act on. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(
    /(?:import|vi|vitest|process)\.|source(?:Mapping)?URL=|[\u2028\u2029]/g,
    (found) =>
      `${found.slice(0, -1)}\\u${found
        .charCodeAt(found.length - 1)
        .toString(16)
        .padStart(4, '0')}`,
  )
}
