import { setProjectRoot } from '../../src/bindings/location.js'
import { buildRegistry } from '../../src/bindings/registry.js'
import { FeatureRun } from '../../src/execution/feature-run.js'
import { compileLibrary } from '../../src/execution/library.js'
import { worse } from '../../src/execution/results.js'
import { ScenarioRun } from '../../src/execution/scenario-run.js'
import { TestRun } from '../../src/execution/test-run.js'
import { readFeature } from '../../src/gherkin/read-feature.js'
import { presentFailure } from '../../src/reporting/present-failure.js'
import { CHECKOUT, dedent, folderWith } from './files.js'

setProjectRoot(CHECKOUT)

/** Reads a feature from its text or bytes. `files` stand beside it. */
export async function read(content, { name = 'a.feature', language = 'en-US', binding = undefined, files = {} } = {}) {
  const folder = folderWith({ ...files, [name]: content })
  return (await readFeature(`${folder}/${name}`, { path: name, language: { feature: language, binding } })).feature
}

/** Runs features against some classes, in process. */
export async function run(features, classes, options = {}) {
  const warnings = []
  const host = { stepTimeout: 5000, store: (output) => output, warn: (message) => warnings.push(message), ...options }
  const testRun = new TestRun(compileLibrary(buildRegistry(classes)), host)
  const scenarios = []
  const closing = []
  for (const text of [features].flat()) {
    const feature = await read(text, options)
    const featureRun = new FeatureRun(testRun, feature)
    for (const scenario of feature.scenarios) {
      const outcomes = await new ScenarioRun(featureRun, scenario).run()
      const errors = outcomes
        .flatMap(({ failures }) => failures)
        .map((failure) => presentFailure(failure, { feature, scenario }))
      scenarios.push({
        status: outcomes.map(({ status }) => status).reduce(worse, 'passed'),
        steps: outcomes.filter(({ step }) => step).map(({ status }) => status),
        message: errors.map(({ message }) => message).join('\n\n'),
        errors,
        outcomes,
      })
    }
    closing.push(...(await featureRun.close()))
  }
  closing.push(...(await testRun.close()))
  return { ...scenarios[0], scenarios, warnings, closing: closing.map(({ error }) => error.message) }
}

/** Runs one scenario, whose first step is on line 3. */
export function runSteps(steps, classes, options = {}) {
  return run(`Feature: F\nScenario: S\n${dedent(steps)}`, classes, options)
}

/** Runs a scenario that must pass, and shows why if it does not. */
export async function pass(steps, classes, options = {}) {
  const result = await runSteps(steps, classes, options)
  if (result.status !== 'passed') throw new Error(`The scenario is ${result.status}: ${result.message}`)
  return result
}
