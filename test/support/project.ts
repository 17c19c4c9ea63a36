import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { inject } from 'vitest'
import { start } from './command.js'
import { CHECKOUT, dedent, folderWith, writeFiles } from './files.js'

const NAMES =
  `After, AfterFeature, AfterScenario, AfterStep, AfterTestRun, Before, BeforeFeature, BeforeScenario, BeforeTestRun,
  Binding, DataTable, FeatureContext, Given, OutputHelper, PendingStepError, ScenarioContext, StepArgumentTransformation,
  StepDefinition, TestRunContext, Then, When`.replace(/\s+/g, ' ')

/** A steps file, with all its imports on line 1. `log` adds a line to the project's log, from any process. */
export function steps(code) {
  const log = `const log = (text) => process.getBuiltinModule('node:fs').appendFileSync('log.txt', text + '\\n')`
  const sleep = 'const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))'
  return `import { ${NAMES} } from 'stepbind'; import { expect, vi } from 'vitest'; ${log}; ${sleep}\n${dedent(code)}`
}

/** A Vitest configuration. The arguments are source code. */
export function config(options = '', test = '', vite = '') {
  return `import { stepbind } from 'stepbind/vitest'\nexport default { plugins: [stepbind({ ${options} })], test: { ${test} }, ${vite} }\n`
}

/** A project outside the checkout, on which real programs are run. */
export function project(files) {
  const sandbox = inject('sandbox')
  const root = folderWith({ 'package.json': '{ "type": "module" }', 'vitest.config.js': config(), ...files }, sandbox)
  const node = (script, args, env) =>
    start(
      process.env.STEPBIND_TEST_NODE ?? process.execPath,
      [join(sandbox, 'node_modules', script), ...args],
      root,
      env,
    )
  const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : '')
  const remove = (path) => rmSync(join(root, path), { force: true, recursive: true })
  const vitest = (args, env = {}) => node('vitest/vitest.mjs', args, env)
  const log = () => read('log.txt').split('\n').filter(Boolean)
  return {
    root,
    read,
    remove,
    log,
    vitest,
    write: (more) => writeFiles(root, more),
    stepbind: (...args) => node('stepbind/dist/cli.js', args, {}).ended,
    tsc: (...args) => start(process.execPath, [join(CHECKOUT, 'node_modules/typescript/bin/tsc'), ...args], root).ended,
    messages: (path = 'out/messages.ndjson') =>
      read(path)
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line)),

    /** `vitest run`. `states` maps each test's title to its status. */
    async run(args = [], env = {}) {
      for (const path of ['log.txt', 'result.json']) remove(path)
      const reporters = ['--reporter=default', '--reporter=json', '--outputFile.json=result.json']
      const result = await vitest(['run', ...reporters, ...args], env).ended
      const files = JSON.parse(read('result.json') || '{}').testResults ?? []
      const tests = files.flatMap((file) => file.assertionResults)
      const states = Object.fromEntries(tests.map(({ title, status }) => [title, status]))
      const failure = (title) => tests.find((test) => test.title === title)?.failureMessages.join('\n')
      const passed = tests
        .filter(({ status }) => status === 'passed')
        .map(({ title }) => title)
        .sort()
      return { ...result, files, tests, states, failure, passed, log: log() }
    },
  }
}
