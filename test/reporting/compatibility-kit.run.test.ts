import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { CHECKOUT } from '../support/files.js'
import { project, steps } from '../support/project.js'
import { BINDINGS } from './kit-bindings.js'

const KIT = join(CHECKOUT, 'node_modules/@cucumber/compatibility-kit/features')
const SAMPLES = readdirSync(KIT)

/** docs/reports.md gives the reason for each. */
const DIFFERENT = ['global-hooks-beforeall-error', 'test-run-exception', 'unknown-parameter-type']

let fixture
beforeAll(async () => {
  const files = {
    'reverse.js': "import { beforeAll } from 'vitest'\nbeforeAll(({}, file) => void file.tasks[0].tasks.reverse())",
    'vitest.config.js': `
      import { stepbind } from 'stepbind/vitest'
      import { BaseSequencer } from 'vitest/node'
      class ByName extends BaseSequencer {
        sort = (files) => files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId) * (a.moduleId.includes('reversed-') && b.moduleId.includes('reversed-') ? -1 : 1))
      }
      const sample = (name) => ({
        plugins: [stepbind({ features: name + '/*.{feature,md}', bindings: name + '/steps.ts', reports: { messages: name + '/out.ndjson' } })],
        test: { name, pool: 'threads', retry: name.startsWith('retry') ? 2 : 0, setupFiles: name.endsWith('reversed') ? ['./reverse.js'] : [] },
      })
      export default { test: { sequence: { sequencer: ByName }, projects: ${JSON.stringify(SAMPLES)}.map(sample) } }`,
  }
  for (const sample of SAMPLES) {
    for (const file of readdirSync(join(KIT, sample)).filter((name) => /\.feature(\.md)?$/.test(name))) {
      files[`${sample}/${file}`] = readFileSync(join(KIT, sample, file))
    }
    files[`${sample}/steps.ts`] = steps(
      [
        `const calls = {}, kitFile = (name) => process.getBuiltinModule('node:fs').readFileSync(${JSON.stringify(join(KIT, sample, '/'))} + name)`,
        '@Binding class Sample {',
        'constructor(private scenario: ScenarioContext, private out: OutputHelper) {}',
        ...BINDINGS[sample].map((member, index) => member.replace('$name', `m${index}`)),
        '}',
      ].join('\n'),
    )
  }
  fixture = project(files)
  await fixture.vitest(['run']).ended
})

/**
 * Blanks times, paths and stack text, and renumbers ids by first appearance, so that every reference is still checked.
 * The meta message and a snippet's code name the tool that wrote them, and are blanked too.
 */
function normalised(envelopes) {
  const ids = new Map()
  const renumber = (id) => ids.set(id, ids.get(id) ?? ids.size).get(id)
  const walk = (value, key) => {
    if (['timestamp', 'duration', 'uri', 'sourceReference', 'stackTrace', 'meta', 'code'].includes(key)) return key
    if (/^id$|Ids?$/.test(key)) return [value].flat().map(renumber)
    if (Array.isArray(value)) return value.map((item) => walk(item, ''))
    if (typeof value !== 'object') return value
    const keys = Object.keys(value)
      .filter((name) => name !== 'workerId')
      .sort()
    return Object.fromEntries(keys.map((name) => [name, walk(value[name], name)]))
  }
  return envelopes.map((envelope) => walk(envelope, ''))
}

const ours = (sample) => normalised(fixture.messages(`${sample}/out.ndjson`))
const theirs = (sample) =>
  normalised(
    readFileSync(join(KIT, sample, `${sample}.ndjson`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  )

test.for(SAMPLES.filter((sample) => !DIFFERENT.includes(sample)))('%s gives the messages of the kit', (sample) => {
  expect(ours(sample)).toEqual(theirs(sample))
})

test.for(DIFFERENT)('%s differs, as the documentation says', (sample) => {
  expect(ours(sample).at(-1)).toHaveProperty('testRunFinished')
  expect(ours(sample)).not.toEqual(theirs(sample))
  expect(readFileSync(join(CHECKOUT, 'docs/reports.md'), 'utf8')).toContain(`\`${sample}\``)
})
