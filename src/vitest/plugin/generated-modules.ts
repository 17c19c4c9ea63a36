import type { Feature } from '../../gherkin/model.js'
import type { SourceError } from '../../gherkin/source-error.js'
import { WORKER } from './own-files.js'

export const SUITE_MODULE = '/@stepbind/suite'

/** Loads the bindings, once for each worker. Vitest is passed in, since a linked stepbind would find another copy. */
export function suiteModule(bindings: readonly string[], warning?: string): string {
  return [
    `import * as vitest from 'vitest'`,
    `import { featureSuite } from ${literal(WORKER)}`,
    ...bindings.map((file) => `import ${JSON.stringify(file)}`),
    warning ? `console.warn(${literal(warning)})` : '',
    'export const suite = featureSuite(vitest, (id) => import(/* @vite-ignore */ id))',
  ].join('\n')
}

/** The module of a feature: its data and one call. `related` are files that Vitest should see it depend on. */
export function featureModule(file: string, feature: Feature, related: readonly string[]) {
  const code = [
    `import { suite } from '${SUITE_MODULE}'; suite.define(JSON.parse(${literal(JSON.stringify(feature))}))`,
    ...related.map((dependency) => `void (() => import(${JSON.stringify(dependency)}))`),
  ]
  return { code: code.join('\n'), map: mapTo(file, feature.line) }
}

/** A file that cannot be read fails by itself, with a frame at the line to change. */
export function brokenModule(file: string, { name, message, problems: [problem] }: SourceError, culprit: string) {
  const stack = `${name}: ${message}\n    at ${culprit}:${problem?.line ?? 1}:${problem?.column ?? 1}`
  return {
    code: `throw Object.assign(new Error(), JSON.parse(${literal(JSON.stringify({ name, message, stack }))}))`,
    map: mapTo(file, 1),
  }
}

/** A string literal in which no later plugin finds `import.meta.env`, `vi.mock` or a source map comment to act on. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(
    /(?<=import|vi|vitest|process)\.|(?<=source(?:Mapping)?URL)=|[\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** A source map that puts the start of the module at one line of a file. */
function mapTo(file: string, line: number) {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
  const vlq = (rest: number): string =>
    rest < 32 ? digits.charAt(rest) : digits.charAt(32 + (rest & 31)) + vlq(rest >> 5)
  return { version: 3, sources: [file], sourcesContent: [' '], names: [], mappings: `AA${vlq((line - 1) * 2)}A` }
}
