import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { toFilePath } from '../bindings/location.js'
import { type Inspection, noSteps } from '../execution/inspection.js'
import type { PluginApi } from '../vitest/plugin/features-plugin.js'
import { FEATURES_CONFIG } from './init-files.js'

export interface SuiteOptions {
  readonly json?: boolean
  readonly config?: string
}

/** Inspects every suite of the Vitest configuration in the working directory. Paths start at that directory. */
export async function inspectProject({ config: named }: SuiteOptions): Promise<Inspection> {
  const config = named ?? (existsSync(FEATURES_CONFIG) ? FEATURES_CONFIG : undefined)
  // What the configuration or the bindings print must not end up in the JSON.
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  try {
    const { createVitest } = await usersVitest()
    const vitest = await createVitest('test', { watch: false, config, reporters: [{}], coverage: { enabled: false } })
    try {
      const suites: Inspection[] = []
      for (const project of vitest.projects) {
        // The plugin may be another copy of stepbind than this command, so it does the work itself.
        const api: PluginApi | undefined = project.vite.config.plugins.find(({ name }) => name === 'stepbind')?.api
        const inspection = await api?.inspect(project)
        if (inspection) suites.push(rebased(inspection, project.config.root))
      }
      if (suites.length > 0) return joined(suites)
      throw new Error(
        'The Vitest configuration in this folder does not use stepbind. Add stepbind() to its plugins, name another with --config, or run "stepbind init".',
      )
    } finally {
      await vitest.close()
    }
  } finally {
    process.stdout.write = write
    process.exitCode = 0
  }
}

async function usersVitest(): Promise<typeof import('vitest/node')> {
  let entry: string
  try {
    entry = createRequire(join(process.cwd(), 'package.json')).resolve('vitest/node')
  } catch {
    throw new Error('Vitest is not installed in this folder. Go to your project, and run "npm install" there first.')
  }
  return import(pathToFileURL(entry).href)
}

function rebased({ steps, definitions, problems }: Inspection, root: string): Inspection {
  const rebase = <T extends { file: string }>(item: T) => ({
    ...item,
    file: toFilePath(relative(process.cwd(), resolve(root, item.file))) || '.',
  })
  return { steps, definitions: definitions.map(rebase), problems: problems.map(rebase) }
}

/** A definition that several suites load is one definition. */
function joined(suites: readonly Inspection[]): Inspection {
  const steps = noSteps()
  const definitions = new Map<string, Inspection['definitions'][number]>()
  for (const suite of suites) {
    for (const state of Object.keys(steps) as (keyof typeof steps)[]) steps[state] += suite.steps[state]
    const repeats = new Map<string, number>()
    for (const definition of suite.definitions) {
      const text = JSON.stringify({ ...definition, uses: 0 })
      repeats.set(text, (repeats.get(text) ?? 0) + 1)
      const key = `${repeats.get(text)} ${text}`
      definitions.set(key, { ...definition, uses: definition.uses + (definitions.get(key)?.uses ?? 0) })
    }
  }
  const problems = new Map(suites.flatMap((suite) => suite.problems).map((each) => [JSON.stringify(each), each]))
  return { steps, definitions: [...definitions.values()], problems: [...problems.values()] }
}
