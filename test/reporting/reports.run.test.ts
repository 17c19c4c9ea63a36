import { existsSync, readdirSync } from 'node:fs'
import { JSDOM } from 'jsdom'
import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'

const REPORTS = "reports: { html: 'out/report.html', messages: 'out/messages.ndjson' }"
const STEPS = steps(`
  @Binding class A {
    constructor(private out: OutputHelper) {}
    @Given('fine') fine() {}
    @Given('bytes {int}') bytes(n: number) { this.out.attach(new Uint8Array([n]), { fileName: '../../' + n + '.png' }) }
    @Given('a file') file() { this.out.addAttachment('package.json'); this.out.writeLine('a line'); this.out.link('https://example.com/x') }
    @Given('too much') much() { this.out.attach(new Uint8Array(50 * 1024 * 1024 + 1)) }
    @Given('counted') counted() { expect.assertions(1) }
    @Given('broken') broken(table: DataTable) { throw new Error('it broke <here>') }
    @BeforeTestRun({ once: true }) static once(out: OutputHelper) { out.writeLine('once') }
    @AfterTestRun static last(out: OutputHelper) { out.writeLine('last') }
  }`)
const of = (messages, kind) => messages.flatMap((envelope) => envelope[kind] ?? [])
const statuses = (messages) => of(messages, 'testStepFinished').map(({ testStepResult }) => testStepResult.status)
const NUMBERED = Object.fromEntries(
  [1, 2, 3, 4].map((n) => [`features/${n}.feature`, `Feature: F${n}\nScenario: s${n}\nGiven bytes ${n}`]),
)

describe.concurrent('reports', () => {
  test("show attachments in Vitest's reporters, refuse one past 50 MB, and cost no metadata when off", async () => {
    const fixture = project({
      'steps/a.ts': STEPS,
      'features/a.feature':
        'Feature: F\nScenario: a & <b> "c"\nGiven a file\nAnd bytes 1\nScenario: big\nGiven too much',
    })
    const result = await fixture.run(['--reporter=verbose', '--reporter=junit', '--outputFile.junit=junit.xml'])
    for (const shown of ['↳ a line', '↳ https://example.com/x', '↳ package.json'])
      expect(result.output).toContain(shown)
    expect(result.failure('big')).toContain('The attachment holds 50.0 MB, and the limit is 50 MB')
    expect(result.tests.map(({ meta }) => meta)).toEqual([{}, {}])
    const { document } = new JSDOM(fixture.read('junit.xml'), { contentType: 'text/xml' }).window
    const cases = [...document.querySelectorAll('testcase')].map((node) => [
      node.getAttribute('classname'),
      node.getAttribute('name'),
    ])
    expect(cases).toEqual([
      ['features/a.feature', 'F > a & <b> "c"'],
      ['features/a.feature', 'F > big'],
    ])
  })

  test('tell every failure, also those that only Vitest sees, and leave out what a filter does', async () => {
    const fixture = project({
      'vitest.config.js': config(`${REPORTS}, tags: 'not @later'`),
      'steps/a.ts': STEPS,
      'features/a.feature':
        'Feature: F\nScenario: a\nGiven counted\n@ignore\nScenario: b\nGiven fine\n@later\nScenario: c\nGiven fine',
      'features/b.feature': 'Not Gherkin',
    })
    await fixture.run()
    const messages = fixture.messages()
    expect(statuses(messages)).toEqual(['PASSED', 'FAILED', 'SKIPPED'])
    expect(of(messages, 'testRunFinished')).toMatchObject([
      { success: false, message: expect.stringContaining('features/b.feature:1:1') },
    ])
    expect(readdirSync(`${fixture.root}/out`)).toEqual(['messages.ndjson', 'report.html'])
  })

  test('are whole after --bail', async () => {
    const fixture = project({
      ...NUMBERED,
      'vitest.config.js': config(REPORTS),
      'steps/a.ts': STEPS,
      'features/0.feature': `Feature: The longest file goes first\nScenario: a\nGiven broken\n|a|`,
    })
    await fixture.run(['--bail=1'])
    expect(statuses(fixture.messages())[0]).toBe('FAILED')
    expect(fixture.messages().at(-1).testRunFinished.success).toBe(false)
    expect(fixture.read('out/report.html')).toMatch(/<\/html>\s*$/)
  })

  test('fail the run when they cannot be written, and leave no half of one', async () => {
    const fixture = project({
      ...NUMBERED,
      'vitest.config.js': config("reports: { messages: 'out/m.ndjson', html: 'package.json/report.html' }"),
      'steps/a.ts': STEPS,
    })
    const result = await fixture.run()
    expect(result.output).toMatch(/The report \S+package.json\/report.html cannot be written/)
    expect([result.code, readdirSync(`${fixture.root}/out`)]).toEqual([1, []])
  })

  const expectWhole = (messages, once, last) => {
    const bodies = of(messages, 'attachment').map(({ body }) => body)
    expect(bodies.filter((body) => body.endsWith('==')).sort()).toEqual(['AQ==', 'Ag==', 'Aw==', 'BA=='])
    expect(['once', 'last'].map((text) => bodies.filter((body) => body === text).length)).toEqual([once, last])
    expect([of(messages, 'stepDefinition').length, of(messages, 'testRunFinished')[0].success]).toEqual([6, true])
  }

  test('join the workers of a parallel run', async () => {
    const fixture = project({ ...NUMBERED, 'vitest.config.js': config(`${REPORTS}, parallel: 2`), 'steps/a.ts': STEPS })
    await fixture.run()
    expectWhole(fixture.messages(), 1, 2)
  })

  test('join shards on a machine that has none of their files', async () => {
    const fixture = project({ ...NUMBERED, 'vitest.config.js': config(REPORTS), 'steps/a.ts': STEPS })
    for (const shard of [1, 2])
      await fixture.vitest(['run', `--shard=${shard}/2`, '--reporter=blob', `--outputFile=blobs/${shard}.json`]).ended
    for (const path of ['out', '.vitest-attachments', '.vitest']) fixture.remove(path)
    const merged = await fixture.vitest(['run', '--merge-reports=blobs']).ended
    expect(merged.code, merged.output).toBe(0)
    expectWhole(fixture.messages(), 2, 2)
    expect(existsSync(`${fixture.root}/out/report.html`)).toBe(true)
  })
})

describe.concurrent('the terminal reporter', () => {
  const fixture = () =>
    project({
      'steps/a.ts': STEPS,
      'a.test.js': "import { test } from 'vitest'\ntest('an ordinary test', () => {})",
      'features/a.feature':
        'Feature: Shop\n  Why we sell.\nScenario: a\nGiven fine\nAnd broken\n|x|y|\nAnd fine\nScenario: b\nWhen I pay 3\nScenario: c\nWhen I pay 4',
    })

  test('prints steps, the failing table, totals, one snippet class and ordinary tests', async () => {
    const { raw, stdout, code } = await fixture().vitest(['run', '--reporter=stepbind/reporter']).ended
    const text = raw.replace(/ \d+ms/g, '')
    expect(text).toContain(
      'Feature: Shop  features/a.feature\n  Why we sell.\n\n  ✗ Scenario: a\n    ✓ Given fine\n    ✗ And broken\n        | x | y |\n        it broke <here>\n    - And fine\n',
    )
    expect(text).toContain('✓ a.test.js > an ordinary test')
    expect(stdout.split('export class NewSteps')[1].match(/@When\('I pay \{int\}'\)/g)).toHaveLength(1)
    expect(text).toContain('3 scenarios (1 failed, 2 undefined)\n5 steps (1 failed, 2 undefined, 1 skipped, 1 passed)')
    expect([code, raw.includes('\x1b[')]).toEqual([1, false])
  })

  test('uses colour where it is wanted', async () => {
    const { raw } = await fixture().vitest(['run', 'features', '--reporter=stepbind/reporter'], {
      NO_COLOR: '',
      FORCE_COLOR: '1',
    }).ended
    expect(raw).toContain('\x1b[31mAnd broken\x1b[39m')
  })
})
