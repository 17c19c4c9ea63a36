import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { glob } from 'tinyglobby'
import type { TestProject } from 'vitest/node'
import { toFilePath } from '../../bindings/location.js'
import type { FeatureSource } from '../../gherkin/read-feature.js'
import type { Settings } from '../settings.js'
import { findBindings } from './binding-files.js'
import { DEFAULT_FEATURES, globsOf, optionError, type StepbindOptions } from './options.js'

/** The features and bindings of one use of the plugin. */
export class Suite {
  readonly root: string
  readonly globs: readonly string[]
  /** One for each browser instance, or else just one. */
  readonly projects: TestProject[] = []
  /** For each data file, the features that read it. */
  readonly dataFiles = new Map<string, Set<string>>()
  /** The features as they were last run, kept only for reports. */
  readonly #sources = new Map<string, FeatureSource>()
  #reader: Promise<typeof import('../../gherkin/read-feature.js')> | undefined
  readonly #matches: (path: string) => boolean

  constructor(
    readonly host: TestProject,
    readonly options: StepbindOptions,
    readonly settings: Settings,
  ) {
    this.root = toFilePath(host.config.root)
    this.globs = globsOf(options.features ?? DEFAULT_FEATURES).map((entry) => this.#fromRoot(entry))
    this.#matches = picomatch(
      this.globs.filter((entry) => !entry.startsWith('!')),
      { dot: true },
    )
  }

  isFeature(file: string): boolean {
    return this.#matches(this.#pathOf(file))
  }

  /** A misspelt glob must not pass for a suite with nothing wrong in it. */
  async checkGlobs(): Promise<void> {
    if (this.options.features === undefined) return this.#warnOfStrayFeatures()
    for (const entry of this.globs.filter((candidate) => !candidate.startsWith('!'))) {
      const files = await glob(entry, {
        cwd: this.root,
        dot: true,
        expandDirectories: false,
        ignore: ['**/node_modules/**'],
      })
      const script = files.find((file) => /\.([cm]?[jt]sx?|csv|json|xlsx|cs)$/.test(file))
      if (script)
        throw optionError(
          `The features entry "${entry}" matches ${script}, which is no feature file. End it with *.feature.`,
        )
      if (files.length === 0) {
        throw optionError(
          `The features entry "${entry}" matches nothing. Give a glob such as features/**/*.feature, which starts at ${this.root}.`,
        )
      }
    }
  }

  async featureFiles(): Promise<string[]> {
    return (await this.projects[0]?.globTestFiles())?.testFiles.toSorted() ?? []
  }

  bindings(): Promise<string[]> {
    const { pluginContainer } = this.host.vite.environments.ssr
    return findBindings(this.root, this.options.bindings, async (name) => {
      const resolved = await pluginContainer.resolveId(name, `${this.root}/package.json`).catch(() => undefined)
      // Vite also looks under the root, where `steps` is a folder that stands for all its files.
      return resolved?.id.startsWith(`${this.root}/${name}`) ? undefined : resolved?.id
    })
  }

  async read(file: string): Promise<FeatureSource> {
    this.#sources.delete(file)
    // Loaded late, so that it loads while the worker starts.
    this.#reader ??= import('../../gherkin/read-feature.js')
    const source = await (await this.#reader).readFeature(file, {
      path: this.#pathOf(file),
      language: this.settings.language,
      onDataFile: (found) => {
        const data = toFilePath(found)
        this.dataFiles.set(data, (this.dataFiles.get(data) ?? new Set<string>()).add(file))
      },
    })
    if (this.options.reports) this.#sources.set(file, source)
    return source
  }

  async sourceOf(file: string): Promise<FeatureSource> {
    return this.#sources.get(file) ?? this.read(file)
  }

  /** With none in the usual folder, the project's other tests would pass without them. */
  async #warnOfStrayFeatures(): Promise<void> {
    if (readdirSync(this.root).includes('features')) return
    const [stray] = await glob('**/*.feature', { cwd: this.root, deep: 3, ignore: ['**/node_modules/**'] })
    if (stray)
      this.host.vitest.logger.warn(
        `stepbind: ${stray} does not run, as it is not under features/. Move it there, or set the features option.`,
      )
  }

  #pathOf(file: string): string {
    return file.startsWith(`${this.root}/`) ? file.slice(this.root.length + 1) : posix.relative(this.root, file)
  }

  #fromRoot(entry: string): string {
    const [, negation = '', path = ''] = /^(!?)(.*)$/s.exec(entry) ?? []
    return /^([a-z]:)?\//i.test(path) ? negation + posix.relative(this.root, toFilePath(path)) : entry
  }
}
