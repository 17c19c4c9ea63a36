import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { applyEdits, modify, type ParseError, parse } from 'jsonc-parser'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { lineAt, SourceError } from '../gherkin/source-error.js'
import { extendingConfig, FEATURES_CONFIG, FIRST_FEATURE, FIRST_STEPS, NEW_CONFIG } from './init-files.js'
import { devDependencies, newManifest, newTsconfig } from './manifest.js'

const FEATURE = 'features/basket.feature'
const STEPS = 'steps/basket.steps.ts'
const NO_TEST = /no test specified/

/** What `init` will write. Nothing is written until all of it is known, so a bad file stops it with nothing changed. */
class Plan {
  readonly files = new Map<string, string>()
  readonly notes: string[] = []

  constructor(readonly folder: string) {}

  read(path: string): string | undefined {
    const file = join(this.folder, path)
    return this.files.get(path) ?? (existsSync(file) ? readFileSync(file, 'utf8') : undefined)
  }

  /** The first of the files that there is, of a name and the extensions that Vite reads. */
  findScript(name: string): string | undefined {
    return ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((end) => `${name}.${end}`).find((path) => this.read(path))
  }

  create(path: string, text: string): void {
    if (this.read(path) === undefined) this.files.set(path, text)
  }

  // biome-ignore lint/suspicious/noExplicitAny: the user's JSON has any shape
  json(path: string): any {
    const text = this.read(path)?.replace(/^\ufeff/, '')
    const errors: ParseError[] = []
    const value = text === undefined ? undefined : parse(text, errors, { allowTrailingComma: true })
    if (!errors[0]) return value
    const message = 'This is not valid JSON. Correct it, and run "stepbind init" again.'
    throw new SourceError(path, [{ line: lineAt(text ?? '', errors[0].offset), message }])
  }

  /** Adds one entry to a JSON file, and leaves the rest as it is written. */
  addEntry(path: string, keys: string[], value: unknown): void {
    const [, mark, text = ''] = /^(\ufeff?)(.*)$/s.exec(this.read(path) ?? '') ?? []
    const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  '
    const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length }
    this.files.set(path, mark + applyEdits(text, modify(text, keys, value, { formattingOptions })))
  }
}

export function init(folder: string): void {
  const plan = new Plan(folder)
  plan.create('package.json', newManifest(folder))
  const config = planConfig(plan)
  const script = planManifest(plan, config)
  planTsconfig(plan)
  // The example's feature and steps need each other, and its steps could clash with those of a suite that is there.
  if (globSync('{features,steps}/**/*', { cwd: folder }).some((path) => /basket|\.feature$/i.test(path)))
    plan.notes.push('The project has features or basket steps already, so no example is added.')
  else {
    plan.create(FEATURE, FIRST_FEATURE)
    plan.create(STEPS, FIRST_STEPS)
  }

  for (const [path, text] of plan.files) {
    const file = join(folder, path)
    console.log(`${existsSync(file) ? 'added to' : 'created '} ${path}`)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  }
  if (plan.files.size === 0) console.log('There was nothing to add.')
  const manager = existsSync(join(folder, 'pnpm-lock.yaml')) ? 'pnpm' : 'npm'
  const run = script === 'test' ? 'test' : `run ${script}`
  console.log(['', ...plan.notes, `Next: ${manager} install && ${manager} ${run}`].join('\n'))
}

/** Gives the configuration's name, if Vitest would not find it by itself. */
function planConfig(plan: Plan): string | undefined {
  const own = plan.findScript('vitest.config')
  const base = own ?? plan.findScript('vite.config')
  if (!base) {
    plan.create(plan.json('package.json').type === 'module' ? 'vitest.config.ts' : 'vitest.config.mts', NEW_CONFIG)
    return undefined
  }
  const text = plan.read(base) ?? ''
  if (text.includes('stepbind/vitest')) return undefined
  const name = own ? FEATURES_CONFIG : 'vitest.config.mjs'
  const hasProjects = /\bprojects\s*:/.test(text)
  plan.create(name, extendingConfig(base, hasProjects))
  plan.notes.push(
    `${base} is unchanged, and ${name} adds the plugin to it. To have one configuration, add stepbind() from 'stepbind/vitest' to the plugins of ${hasProjects ? 'one project in ' : ''}${base}, and delete ${name}.`,
  )
  return own && name
}

/** Gives the name of the script that runs the features. */
function planManifest(plan: Plan, config: string | undefined): string {
  const manifest = plan.json('package.json')
  const present = { ...manifest.peerDependencies, ...manifest.dependencies, ...manifest.devDependencies }
  for (const [name, version] of Object.entries(devDependencies()))
    if (!present[name]) plan.addEntry('package.json', ['devDependencies', name], version)
  if (/^\D*([0-3]\.|~?4\.0\.)/.test(present.vitest ?? '') && !present.vitest.startsWith('^4'))
    plan.notes.push(`stepbind needs Vitest 4.1 or 5, and package.json asks for ${present.vitest}. Upgrade it first.`)

  const { test = '' } = manifest.scripts ?? {}
  if (!config && /\bvitest\b/.test(test)) return 'test'
  const script = !test || NO_TEST.test(test) ? 'test' : 'test:features'
  const command = config ? `vitest run --config ${config}` : 'vitest run'
  if (test === command) return 'test'
  if (script === 'test' || !manifest.scripts?.[script]) plan.addEntry('package.json', ['scripts', script], command)
  return script
}

function planTsconfig(plan: Plan): void {
  const tsconfig = plan.json('tsconfig.json')
  if (!tsconfig) {
    plan.create('tsconfig.json', newTsconfig(['steps', 'vitest.config.*']))
    return
  }
  const { include = tsconfig.files ? [] : ['**'], compilerOptions: { experimentalDecorators } = {} as never } = tsconfig
  const globs = include.map((glob: string) => glob.replace(/^\.(\/|$)/, '') || '**')
  const covered = globs.some((glob: string) => picomatch([glob, `${glob.replace(/\/$/, '')}/**`])(STEPS))
  if (covered && experimentalDecorators === true) return
  if (covered && experimentalDecorators === undefined && !usesDecorators(plan)) {
    plan.addEntry('tsconfig.json', ['compilerOptions', 'experimentalDecorators'], true)
    return
  }
  plan.create('steps/tsconfig.json', newTsconfig())
  const exclude = covered ? ' They need experimentalDecorators, so add "steps" to "exclude" in tsconfig.json.' : ''
  plan.notes.push(`Type-check the steps with "tsc -p steps".${exclude}`)
}

/** Turning on experimentalDecorators would change the meaning of standard decorators. */
function usesDecorators(plan: Plan): boolean {
  const ignore = ['**/node_modules/**', 'steps/**']
  return globSync('**/*.{ts,tsx,mts}', { cwd: plan.folder, ignore }).some((path) =>
    /^\s*@[\w$]+(\(|\s)/m.test(plan.read(path) ?? ''),
  )
}
