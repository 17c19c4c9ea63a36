import { expect, test } from 'vitest'
import { CHROMIUM } from '../support/chromium.js'
import { project } from '../support/project.js'

const fixture = (lastHook) =>
  project({
    'vitest.config.js': `
      import { playwright } from '@vitest/browser-playwright'
      import { stepbind } from 'stepbind/vitest'
      const provider = playwright({ launchOptions: { executablePath: ${JSON.stringify(CHROMIUM)} } })
      export default {
        cacheDir: '.vite',
        plugins: [stepbind({ reports: { messages: 'out/messages.ndjson' } })],
        test: { browser: { enabled: true, headless: true, screenshotFailures: false, provider, instances: [{ browser: 'chromium' }] } },
      }`,
    'steps/a.ts': `
      import { AfterTestRun, BeforeTestRun, Binding, Given, OutputHelper, ScenarioContext, TestRunContext, Then } from 'stepbind'
      import { expect } from 'vitest'
      @Binding export class Page {
        static starts = 0
        constructor(private scenario: ScenarioContext, private run: TestRunContext, private out: OutputHelper) {}
        @BeforeTestRun static start() { Page.starts++ }
        @BeforeTestRun({ once: true }) static once(run: TestRunContext) { run.set('where', typeof document) }
        @AfterTestRun static stop(out: OutputHelper) { ${lastHook} }
        @Given('a box of {int} px') box(width: number) {
          document.body.innerHTML = '<div style="width: ' + width + 'px"></div>'
          this.out.attach(new Uint8Array([width]), { mediaType: 'image/png' })
        }
        @Then('it measures {int}') async measures(width: number) {
          await Promise.resolve()
          expect([ScenarioContext.current === this.scenario, Page.starts, this.run.get('where')]).toEqual([true, 1, 'undefined'])
          expect(document.querySelector('div').offsetWidth).toBe(width)
        }
      }`,
    'features/a.feature': 'Feature: A\nScenario: a\nGiven a box of 7 px\nThen it measures 7',
    'features/b.feature':
      'Feature: B\nScenario: b\nGiven a box of 8 px\nThen it measures 8\n@wrong\nScenario: wrong\nGiven a box of 1 px\nThen it measures 2',
    'unit.test.js': "import { test } from 'vitest'\ntest('unit', () => {})",
  })

test("features run in Vitest's browser mode, with hooks, attachments and failures as in Node", async () => {
  const suite = fixture("out.writeLine('stopped')")
  const result = await suite.run()
  expect(result.states, result.output).toEqual({ a: 'passed', b: 'passed', wrong: 'failed', unit: 'passed' })
  expect(result.failure('wrong')).toContain('at features/b.feature:8\n  bound to Page.measures (steps/a.ts:13)')
  expect(result.output).toContain('steps/a.ts:16:')
  expect(result.output).not.toContain('reloading')
  expect(
    suite
      .messages()
      .flatMap(({ attachment }) => attachment?.body ?? [])
      .sort(),
  ).toEqual(['AQ==', 'Bw==', 'CA==', 'stopped'])
})

test('an AfterTestRun that throws in the browser fails the run', async () => {
  const result = await fixture("throw new Error('cannot stop')").run([], { STEPBIND_TAGS: 'not @wrong' })
  expect(result.output).toContain('cannot stop')
  expect([result.code, result.passed]).toEqual([1, ['a', 'b', 'unit']])
})
