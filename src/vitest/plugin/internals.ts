import type { ResolvedConfig, TestProject, TestSpecification, Vitest } from 'vitest/node'

// Everything that the plugin needs of Vitest's main process and that Vitest does not publish is in this file.
// Each use is covered by the tests, on every major version in the peer range.

interface ProjectClass {
  /** Vitest 4. */
  _cloneBrowserProject?(parent: TestProject, config: ResolvedConfig): TestProject
  /** Vitest 5. */
  _spawnSibling?(parent: TestProject, config: ResolvedConfig): TestProject
}

interface Project {
  _parent?: TestProject
  _parentBrowser?: { spawn(project: TestProject): TestProject['browser'] }
}

interface Run {
  start(specifications: TestSpecification[]): Promise<void>
  end(specifications: TestSpecification[], errors: unknown[], ...rest: unknown[]): Promise<void>
}

/**
 * A project with its own configuration, on the host's Vite server. `injectTestProjects` would start a second server,
 * without the host's plugins and command-line options.
 */
export function siblingProject(host: TestProject, config: ResolvedConfig): TestProject {
  const { _cloneBrowserProject, _spawnSibling } = host.constructor as ProjectClass
  const parent = (config.browser.enabled && (host as unknown as Project)._parent) || host
  const sibling = (_spawnSibling ?? _cloneBrowserProject)?.(parent, config)
  if (!sibling) throw unsupported(host.vitest)
  if (_spawnSibling && config.browser.enabled)
    sibling.browser = (parent as unknown as Project)._parentBrowser?.spawn(sibling)
  // What the host's global set-up provides must reach the features too.
  const own = sibling.getProvidedContext.bind(sibling)
  sibling.getProvidedContext = () => ({ ...host.getProvidedContext(), ...own() })
  return sibling
}

/** Has the host's global set-up run before its features do, and only once. */
export function shareGlobalSetup(host: TestProject, sibling: TestProject): void {
  const setUp = (host as unknown as { _initializeGlobalSetup(): Promise<void> })._initializeGlobalSetup
  Object.assign(sibling, { _initializeGlobalSetup: () => setUp.call(host) })
}

/**
 * Calls back before the reporters hear that a run starts or ends, also when reports are merged. A reporter could not
 * do this: `--reporter` replaces those of the configuration, and the verdict is settled before they are told.
 */
export function aroundRuns(
  vitest: Vitest,
  hooks: { start(specifications: readonly TestSpecification[]): unknown; end(errors: unknown[]): Promise<unknown> },
): void {
  const run = (vitest as unknown as { _testRun?: Run })._testRun
  if (!run) throw unsupported(vitest)
  const { start, end } = run
  run.start = async (specifications) => {
    await hooks.start(specifications)
    return start.call(run, specifications)
  }
  run.end = async (specifications, errors, ...rest) => {
    await hooks.end(errors)
    return end.call(run, specifications, errors, ...rest)
  }
}

export function isCancelling(vitest: Vitest): boolean {
  return (vitest as unknown as { isCancelling: boolean }).isCancelling
}

/** The Vitest options that count only if the user has set them. */
export interface GivenOptions {
  readonly testTimeout?: number
  readonly fileParallelism?: boolean
  readonly pool?: unknown
}

/** What the user gave on the command line. The resolved configuration does not tell that from a default. */
export function commandLineOptions(vitest: Vitest): GivenOptions {
  const known = vitest as unknown as { _cliOptions?: object; config: { cliOptions?: object } }
  return known.config.cliOptions ?? known._cliOptions ?? {}
}

/** `maxWorkers`, if the user has set it. Vitest 5 fills in a default, and notes whether it had to. */
export function givenMaxWorkers(config: ResolvedConfig): number | undefined {
  const { providedOptions } = config as { providedOptions?: { maxWorkers?: boolean } }
  return providedOptions?.maxWorkers === false ? undefined : config.maxWorkers
}

/** `--changed` and `vitest related` follow only imports. This adds the tests that depend on a file in another way. */
export function alsoAffected(
  vitest: Vitest,
  depends: (specification: TestSpecification, changed: string) => boolean,
): void {
  type Filter = (specifications: TestSpecification[]) => Promise<TestSpecification[]>
  const { specifications: target } = vitest as unknown as { specifications: { filterTestsBySource?: Filter } }
  const filter = target.filterTestsBySource?.bind(target)
  if (!filter) throw unsupported(vitest)
  target.filterTestsBySource = async (all) => {
    const affected = new Set(await filter(all))
    return all.filter((each) => affected.has(each) || vitest.config.related?.some((changed) => depends(each, changed)))
  }
}

/** Vitest 5 lists tests by reading scripts instead of running them, which finds nothing in a feature file. */
export function collectInsteadOfParsing(vitest: Vitest, project: TestProject): void {
  type Parse = (specifications: TestSpecification[], options?: unknown) => Promise<unknown[]>
  const target = vitest as unknown as { parseSpecifications?: Parse }
  const parse = target.parseSpecifications?.bind(vitest)
  if (!parse) return
  target.parseSpecifications = async (specifications, options) => {
    const features = specifications.filter((specification) => specification.project === project)
    const parsed = await parse(
      specifications.filter((specification) => specification.project !== project),
      options,
    )
    if (features.length > 0) await vitest.collectTests(features)
    return [...parsed, ...features.flatMap((specification) => specification.testModule ?? [])]
  }
}

function unsupported(vitest: Vitest): Error {
  return new Error(`stepbind does not work with Vitest ${vitest.version}. Install Vitest 4.1 or 5.`)
}
