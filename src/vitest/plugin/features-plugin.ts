import { posix } from 'node:path'
import type { Plugin, ViteUserConfig } from 'vitest/config'
import type { TestProject } from 'vitest/node'
import { toFilePath } from '../../bindings/location.js'
import type { Inspection } from '../../execution/inspection.js'
import { SourceError } from '../../gherkin/source-error.js'
import { SUITE_MODULE } from '../settings.js'
import { addFeaturesProject } from './features-project.js'
import { brokenModule, featureModule, literal, suiteModule } from './generated-modules.js'
import { alsoAffected, aroundRuns, commandLineOptions, type GivenOptions } from './internals.js'
import { DEFAULT_BINDINGS, type StepbindOptions, settingsFor } from './options.js'
import { DIST } from './own-files.js'
import { checkPlacement } from './placement.js'
import { Suite } from './suite.js'
import { ONCE_MODULE, SuiteRuns } from './suite-runs.js'
import { declareTags } from './vitest-tags.js'
import { watchSuite } from './watch.js'

interface Use {
  readonly suite: Suite
  readonly runs: SuiteRuns
}

/** By Vite server. Vitest 4 serves a browser from a second server, whose plugins are new and know only their root. */
const uses = new Map<unknown, Use>()

const hosts = new WeakSet<TestProject>()

/** What the command line asks of the plugin. It is not public API. */
export interface PluginApi {
  /** Gives nothing for a project that is not the first to run a suite's features. */
  inspect(project: TestProject): Promise<Inspection | undefined>
}

const api: PluginApi = {
  async inspect(project) {
    const suite = [...uses.values()].find((use) => use.suite.projects[0] === project)?.suite
    return suite && (await import('./inspect-suite.js')).inspectSuite(suite)
  },
}

/** Turns feature files into tests. */
export function featuresPlugin(options: StepbindOptions): Plugin {
  let written: GivenOptions = {}
  const useIn = (config: { root: string }) => {
    const all = [...uses.values()]
    const served = all.find(({ suite }) => suite.host.vite.config === config)
    return (
      served ?? all.findLast(({ suite }) => suite.root === toFilePath(config.root) && suite.host.config.browser.enabled)
    )
  }

  return {
    name: 'stepbind',
    enforce: 'pre',
    api,

    config: {
      // Ahead of Vitest's own plugin, which fills in the defaults.
      order: 'pre',
      handler(config: ViteUserConfig) {
        checkPlacement(config)
        const { testTimeout, fileParallelism, pool } = config.test ?? {}
        written = { testTimeout, fileParallelism, pool }
        const ours = DIST.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
        // Node loads our code, as it does for step libraries. Two entries must see the running Vitest instead.
        const inlined = '(spec|inspect)\\.js'
        const deps = {
          external: [new RegExp(`^${ours}(?!${inlined})`)],
          ...(config.test?.server?.deps?.inline !== true && { inline: [new RegExp(`^${ours}${inlined}`)] }),
        }
        const browser = config.test?.browser ? { optimizeDeps: BROWSER_DEPENDENCIES } : {}
        return { test: { server: { deps } }, ...browser } as ViteUserConfig
      },
    },

    async configureVitest({ project, vitest, ...context }) {
      // A configuration that extends another may list the plugin twice.
      if (hosts.has(project)) return
      hosts.add(project)
      const given = { ...written, ...commandLineOptions(vitest) }
      let use = uses.get(project.vite)
      if (!use) {
        const suite = new Suite(project, options, settingsFor(options, given.testTimeout, process.env))
        const runs = new SuiteRuns(suite)
        use = { suite, runs }
        uses.set(project.vite, use)
        vitest.onClose(() => void uses.delete(suite.host.vite))
        aroundRuns(vitest, { start: (specifications) => runs.start(specifications), end: (errors) => runs.end(errors) })
        vitest.config.coverage.exclude.push(...suite.globs.filter((glob) => !glob.startsWith('!')), `${DIST}**`)
        alsoAffected(vitest, ({ moduleId }, changed) => suite.dataFiles.get(changed)?.has(moduleId) === true)
        if (vitest.config.watch) watchSuite(suite)
      }
      const { suite, runs } = use
      // An entry that matches nothing is reported by the features that need it.
      const bindings = await suite.bindings().catch(() => [])
      suite.projects.push(addFeaturesProject(project, suite.globs, options, given, bindings))
      runs.provide()
      // These modules depend on more than their own text, so Vitest's cache on disk must not keep them.
      const { defineCacheKeyGenerator = context.experimental_defineCacheKeyGenerator } = context as {
        defineCacheKeyGenerator?: typeof context.experimental_defineCacheKeyGenerator
      }
      defineCacheKeyGenerator(({ id, sourceCode }) =>
        id.includes('@stepbind/') || suite.isFeature(id) || /@\w+[(\s]/.test(sourceCode) ? false : undefined,
      )
      if (!vitest.config.watch) await suite.checkGlobs()
      await declareTags(suite)
    },

    // Vite's own resolver would give the same for our files and for features, at several times the cost.
    resolveId(id) {
      if (id.startsWith('/@stepbind/')) return `\0${id}`
      const suite = useIn(this.environment.getTopLevelConfig())?.suite
      return id.startsWith(DIST) || (suite && id.startsWith(`${suite.root}/`) && suite.isFeature(id)) ? id : undefined
    },

    async load(id) {
      const use = useIn(this.environment.getTopLevelConfig())
      if (!use) return undefined
      if (id === `\0${SUITE_MODULE}`) return loadSuite(use.suite)
      if (id.startsWith(`\0${ONCE_MODULE}/`)) {
        const hooks = JSON.parse(Buffer.from(id.replace(/\?.*/, '').split('/').at(-1) ?? '', 'hex').toString())
        return `export default JSON.parse(${literal(JSON.stringify(await use.runs.runOnceHooks(hooks)))})`
      }
      // A browser asks for a test file with a query. Other queries, such as ?raw, want the file's own text.
      const file = id.replace(/\?(import&)?browserv=\d+.*$|\?import$/, '')
      return use.suite.isFeature(file) ? loadFeature(use.suite, file) : undefined
    },
  }
}

const BROWSER_DEPENDENCIES = {
  exclude: ['stepbind'],
  include: [
    'tsyringe',
    'reflect-metadata/lite',
    '@cucumber/cucumber-expressions',
    '@cucumber/gherkin',
    '@cucumber/tag-expressions',
    'picomatch/posix.js',
    'fastest-levenshtein',
    'devalue',
  ].map((name) => `stepbind > ${name}`),
}

async function loadSuite(suite: Suite): Promise<string> {
  const bindings = await suite.bindings()
  const none = bindings.length === 0 && suite.options.bindings === undefined
  return suiteModule(
    bindings,
    none ? `No file matches ${DEFAULT_BINDINGS}. Put your steps there, or set the bindings option.` : undefined,
  )
}

async function loadFeature(suite: Suite, file: string) {
  const { related } = suite.host.vitest.config
  try {
    const { feature } = await suite.read(file)
    return featureModule(feature, related ? await suite.bindings() : [])
  } catch (error) {
    if (error instanceof SourceError) return brokenModule(error, posix.join(suite.root, error.path))
    throw error
  }
}
