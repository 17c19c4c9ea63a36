import { availableParallelism } from 'node:os'
import type { ResolvedConfig, TestProject } from 'vitest/node'
import {
  collectInsteadOfParsing,
  type GivenOptions,
  givenMaxWorkers,
  shareGlobalSetup,
  siblingProject,
} from './internals.js'
import type { StepbindOptions } from './options.js'
import { SETUP } from './own-files.js'
import { poolFor } from './pool.js'

/**
 * Adds the project that runs the features. It differs from its host only in its files, workers and isolation,
 * so the host's ordinary tests keep theirs.
 */
export function addFeaturesProject(
  host: TestProject,
  globs: readonly string[],
  options: StepbindOptions,
  { fileParallelism, pool }: GivenOptions,
  bindings: readonly string[],
): TestProject {
  const { vitest, config } = host
  const isolate = options.isolate ?? false
  const maxWorkers = workersFor(host, fileParallelism ?? options.parallel ?? false, options.parallel)
  const groupOrder = Math.max(...vitest.projects.map((project) => project.config.sequence.groupOrder)) + 1
  const project = siblingProject(host, {
    ...config,
    name: host.name ? `${host.name}:features` : 'features',
    dir: config.root,
    include: globs.filter((glob) => !glob.startsWith('!')),
    exclude: [
      '**/node_modules/**',
      ...config.exclude,
      ...globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)),
    ],
    includeSource: [],
    typecheck: { ...config.typecheck, enabled: false, only: false },
    pool: poolFor(config, pool === undefined && maxWorkers === 1 && !isolate, bindings),
    isolate,
    maxWorkers,
    sequence: { ...config.sequence, groupOrder },
    browser: { ...config.browser, isolate, fileParallelism: maxWorkers > 1 },
    tags: [...(config.tags ?? [])],
    // Loaded ahead of the user's set-up, our clock takes the real timers.
    setupFiles: config.setupFiles.length > 0 ? [SETUP, ...config.setupFiles] : [],
    globalSetup: [],
  } as ResolvedConfig)
  // If the host's own include covers features, they would run there too.
  config.exclude = [...config.exclude, ...project.config.include]
  shareGlobalSetup(host, project)
  collectInsteadOfParsing(vitest, project)
  vitest.projects.push(project)
  return project
}

function workersFor(host: TestProject, parallel: boolean | number, option: StepbindOptions['parallel']): number {
  const explicit = givenMaxWorkers(host.config) || givenMaxWorkers(host.vitest.config)
  if (explicit) return explicit
  if (parallel === false) return 1
  return typeof option === 'number' ? option : Math.max(availableParallelism() - 1, 2)
}
