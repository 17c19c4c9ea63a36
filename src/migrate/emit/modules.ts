import { posix } from 'node:path'
import { quote } from '../../matching/snippet.js'
import type { Declaration } from '../csharp/declarations.js'
import { STEPBIND_NAMES } from '../target/names.js'
import { IMPORT, type Target } from '../target/target.js'
import { listed } from '../translate/code.js'

/** A class, interface or enum that a module exports. */
export interface Export {
  readonly name: string
  readonly text: string
  /** The module's path. */
  file: string
  readonly isType?: boolean
  /** The class that it extends. */
  readonly base?: string
  /** Lower comes first in its module. */
  readonly rank: number
}

export const SUPPORT_FILE = 'steps/dotnet.ts'

const TYPES_ONLY = /^(TableRow|StepInfo|ScenarioBlock|ScenarioExecutionStatus)$/

export function importedNames(text: string): Set<string> {
  return new Set(
    [...text.matchAll(new RegExp(`${IMPORT}([\\p{ID_Continue}]+)`, 'gu'))].map(([, name]) => name as string),
  )
}

export function exportOf(own: Declaration, text: string, file: string, { names, program }: Target): Export {
  const base = program.baseClassOf(own)?.own
  const depth = (each: Declaration | undefined, seen = 0): number =>
    each && seen < 100 ? 1 + depth(program.baseClassOf(each)?.own, seen + 1) : 0
  const rank = own.kind === 'enum' ? 0 : depth(own)
  return {
    name: names.ofType(own),
    text,
    file,
    rank,
    isType: own.kind === 'interface',
    base: base && names.ofType(base),
  }
}

/** The text of each module, with its imports. */
export function modules(exports: readonly Export[]): Map<string, string> {
  const byName = new Map(exports.map((each) => [each.name, each]))
  joinCycles(exports, byName)
  const files = new Map<string, Export[]>()
  for (const each of exports.toSorted((a, b) => a.rank - b.rank))
    files.set(each.file, [...(files.get(each.file) ?? []), each])
  return new Map(
    [...files].map(([file, held]) => [file, moduleText(file, held.map(({ text }) => text).join('\n\n'), byName)]),
  )
}

/** A base class must have loaded before its subclass. Where its module imports the subclass's, the two become one. */
function joinCycles(exports: readonly Export[], byName: ReadonlyMap<string, Export>): void {
  const uses = new Map(
    exports.map((each) => [
      each,
      [...importedNames(each.text)].flatMap((name) => byName.get(name) ?? []).filter(({ isType }) => !isType),
    ]),
  )
  for (let joined = true; joined; ) {
    joined = false
    const imports = new Map<string, string[]>()
    for (const each of exports)
      imports.set(each.file, [...(imports.get(each.file) ?? []), ...(uses.get(each) ?? []).map(({ file }) => file)])
    for (const { file, base } of exports) {
      const home = byName.get(base ?? '')?.file ?? file
      const reached = new Set(home === file ? [] : [home])
      for (const from of reached) for (const to of imports.get(from) ?? []) reached.add(to)
      joined = reached.has(file)
      if (!joined) continue
      for (const each of exports) if (each.file === file) each.file = home
      break
    }
  }
}

function moduleText(file: string, body: string, byName: ReadonlyMap<string, Export>): string {
  const specifier = (to: string) =>
    quote(
      posix
        .relative(posix.dirname(file), to)
        .replace(/^(?!\.\.\/)/, './')
        .replace(/\.ts$/, '.js'),
    )
  const named = new Map<string, string[]>()
  const names = importedNames(body)
  for (const name of [...names].sort()) {
    const own = byName.get(name)
    const from = STEPBIND_NAMES.has(name)
      ? "'stepbind'"
      : name === 'expect'
        ? "'vitest'"
        : own && own.file !== file && specifier(own.file)
    if (from)
      named.set(from, [...(named.get(from) ?? []), own?.isType || TYPES_ONLY.test(name) ? `type ${name}` : name])
  }
  const order = (from: string) => (from.startsWith("'.") ? `~${from}` : from)
  const imports = [...named].map(([from, list]) => [from, `import ${listed('{', list, '}')} from ${from}`])
  if (names.has('dotnet')) imports.push([specifier(SUPPORT_FILE), `import * as dotnet from ${specifier(SUPPORT_FILE)}`])
  const lines = imports.sort(([a = ''], [b = '']) => (order(a) < order(b) ? -1 : 1)).map(([, line]) => line)
  return `${[lines.join('\n'), body.replaceAll(IMPORT, '')].filter(Boolean).join('\n\n')}\n`
}
