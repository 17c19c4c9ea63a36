import { posix } from 'node:path'
import type { SerializedError, TestProject } from 'vitest/node'
import { frameLocation } from '../../bindings/location.js'
import { type Inspection, noSteps, type Problem } from '../../execution/inspection.js'
import type { Feature } from '../../gherkin/model.js'
import { SourceError } from '../../gherkin/source-error.js'
import { INSPECT_KEY } from '../settings.js'
import { INSPECT } from './own-files.js'
import type { Suite } from './suite.js'

/** Reads a suite's features, and has a worker match them against the bindings. Paths start at the suite's root. */
export async function inspectSuite(suite: Suite): Promise<Inspection> {
  const features: Feature[] = []
  const problems: Problem[] = []
  for (const file of await suite.featureFiles()) {
    try {
      const { feature } = await suite.read(file)
      features.push(feature)
      problems.push(...lostLines(feature))
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      problems.push(...error.problems.map(({ line, message }) => parseProblem(error.path, line, message)))
    }
  }

  // An entry that matches nothing is a fault of the configuration, and not of any file.
  await suite.bindings()
  const { vitest } = suite.host
  const project = suite.projects[0] as TestProject
  for (const each of [vitest.getRootProject(), ...vitest.projects]) each.config.globalSetup = []
  project.provide(INSPECT_KEY as never, JSON.stringify(features) as never)
  const specification = project.createSpecification(INSPECT)
  const { unhandledErrors } = await vitest.collectTests([specification])
  const module = specification.testModule
  const found = (module?.meta() as Record<string, Inspection> | undefined)?.[INSPECT_KEY]
  if (found) return { ...found, problems: [...problems, ...found.problems] }

  const errors = [...(module?.errors() ?? []), ...(unhandledErrors as SerializedError[])]
  if (errors.length === 0) throw new Error('The bindings did not load. Run Vitest to see why.')
  const failures = errors.map((error) => loadProblem(error, suite.root))
  return { steps: noSteps(), definitions: [], problems: [...problems, ...failures] }
}

function parseProblem(file: string, line: number, message: string): Problem {
  return { kind: 'parse', file, line, message }
}

/** A line that Gherkin took for description. A run only warns of it, unless it leaves its scenario with no steps. */
function lostLines({ path, warnings, scenarios }: Feature): Problem[] {
  return warnings
    .filter((warning) => !scenarios.some(({ problem }) => problem?.includes(warning)))
    .map((warning) => {
      const [, line, message = warning] = /^:(\d+)(?::\d+)?: (.*)$/s.exec(warning.slice(path.length)) ?? []
      return parseProblem(path, Number(line ?? 1), message)
    })
}

function loadProblem({ message, stack = '', stacks = [], id, loc }: SerializedError, root: string): Problem {
  const compiled = typeof id === 'string' ? [{ file: id, line: (loc as { line?: number } | undefined)?.line ?? 1 }] : []
  const frames = [...compiled, ...stacks, ...stack.split('\n').flatMap((frame) => frameLocation(frame) ?? [])]
  const own = frames.find(({ file }) => file.startsWith(`${root}/`) && !file.includes('/node_modules/'))
  return {
    kind: 'binding',
    file: own ? posix.relative(root, own.file) : '.',
    line: own?.line ?? 1,
    message: `The bindings cannot be loaded: ${message}`,
  }
}
