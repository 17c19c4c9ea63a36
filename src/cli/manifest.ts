import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, resolve } from 'node:path'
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
  const modules = dirname(own)
  const lockfile = join(modules, '.package-lock.json')
  const source: string | undefined = existsSync(lockfile)
    ? JSON.parse(readFileSync(lockfile, 'utf8')).packages?.[`node_modules/${basename(own)}`]?.resolved
    : undefined
  if (source?.startsWith('git')) return source
  const archive = source?.startsWith('file:') ? resolve(modules, '..', source.slice('file:'.length)) : undefined
  return `file:${toFilePath(archive && existsSync(archive) ? archive : own)}`
}

function vitestVersion(): string {
  try {
    return createRequire(import.meta.url)('vitest/package.json').version
  } catch {
    return '4.1.0'
  }
}
