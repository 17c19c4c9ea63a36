import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { toFilePath } from '../bindings/location.js'
import { DIST } from '../vitest/plugin/own-files.js'

/** What a project needs in order to run and type-check features. */
export function devDependencies(): Record<string, string> {
  return {
    '@types/node': `^${process.versions.node.split('.')[0]}`,
    stepbind: runningCopy(),
    typescript: '^7.0.0',
    vitest: `^${vitestVersion()}`,
  }
}

export function newManifest(folder: string): string {
  const name = basename(folder)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
  const scripts = { test: 'vitest run', typecheck: 'tsc' }
  return json({
    // npm refuses a package that depends on one of its own name.
    name: name && name !== 'stepbind' ? name : 'features',
    private: true,
    type: 'module',
    scripts,
    devDependencies: devDependencies(),
  })
}

export function newTsconfig(include?: readonly string[]): string {
  const compilerOptions = {
    target: 'es2023',
    module: 'preserve',
    types: ['node'],
    strict: true,
    experimentalDecorators: true,
    skipLibCheck: true,
    noEmit: true,
  }
  return json({ compilerOptions, include })
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/\[[^[\]{}]*\]/g, (list) => list.replace(/\n\s*/g, '').replaceAll('","', '", "'))}\n`
}

/** The package is in no registry, so its bare name would install nothing, or a stranger's package. */
function runningCopy(): string {
  const own = resolve(DIST, '..')
  const locked = readJson(join(dirname(own), '.package-lock.json')).packages?.[`node_modules/${basename(own)}`]
    ?.resolved
  // pnpm keeps no such lockfile, so there the project's own entry tells.
  const project = own.split(`${sep}node_modules${sep}`)[0] as string
  const { dependencies, devDependencies } = readJson(join(project, 'package.json'))
  const source: string | undefined = locked ?? devDependencies?.stepbind ?? dependencies?.stepbind
  if (source?.startsWith('git')) return source
  const archive = source?.startsWith('file:') ? resolve(project, source.slice('file:'.length)) : undefined
  return `file:${toFilePath(archive && existsSync(archive) ? archive : own)}`
}

function readJson(file: string) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) : {}
}

function vitestVersion(): string {
  try {
    return createRequire(import.meta.url)('vitest/package.json').version
  } catch {
    return '4.1.0'
  }
}
