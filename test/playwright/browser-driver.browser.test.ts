import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { CHROMIUM } from '../support/chromium.js'
import { config, project, steps } from '../support/project.js'

const server = createServer((request, response) => {
  response.writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'seen=yes' })
  response.end(`<h1>${request.headers.cookie ? 'Welcome back' : 'Welcome'}</h1>`)
})
beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)))
afterAll(() => void server.close())

const TITLE = '</script><b id="injected">bold</b> ../con'
const shop = (feature) =>
  project({
    'vitest.config.js': config(
      "bindings: ['stepbind/playwright', 'steps/*.ts'], reports: { html: 'out/report.html', messages: 'out/messages.ndjson' }",
    ),
    'steps/a.ts': steps(`
      import { BrowserDriver } from 'stepbind/playwright'
      BrowserDriver.configure({ context: { viewport: { width: 321, height: 200 } } })
      const browsers = new Set()
      @Binding class Shop {
        constructor(private driver: BrowserDriver) {}
        @Given('the shop is open') async open() {
          const page = await this.driver.page()
          log('browsers ' + browsers.add(page.context().browser()).size)
          await page.goto('http://127.0.0.1:${server.address().port}/')
        }
        @Given('nothing is opened') nothing() { throw new Error('no page') }
        @Then('it says {string}') async says(text: string) { expect(await (await this.driver.page()).textContent('h1')).toBe(text) }
        @Then('it hangs', { timeout: 200 }) hangs() { return new Promise(() => {}) }
        @After('late') late() { throw new Error('late') }
      }`),
    'features/shop.feature': `Feature: Shop\n${feature}`,
  })
const attachments = (fixture) => fixture.messages().flatMap(({ attachment }) => attachment ?? [])

test('a failure shows its screenshot in the HTML report, where a title stays text', async () => {
  const open = 'Given the shop is open'
  const fixture = shop(
    [
      `Scenario: first\n${open}\nThen it says "Welcome"`,
      `Scenario: ${TITLE}\n${open}\nThen it says "Welcome back"`,
      `Scenario: ${TITLE}\n${open}\nThen it hangs`,
      `@late\nScenario: late\n${open}`,
      'Scenario: no page\nGiven nothing is opened',
    ].join('\n'),
  )
  const result = await fixture.run()
  expect(result.passed, result.output).toEqual(['first'])
  expect(result.log).toEqual(Array(4).fill('browsers 1'))
  const names = attachments(fixture).map(({ fileName }) => fileName)
  expect(new Set(names).size).toBe(3)
  for (const name of names) expect(name).toMatch(/^[a-z\d-]+\.png$/)

  const browser = await chromium.launch({ executablePath: CHROMIUM })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(pathToFileURL(`${fixture.root}/out/report.html`).href)
  await page.getByText(TITLE).first().waitFor()
  expect(await page.locator('#injected').count()).toBe(0)
  const widths = () =>
    page.locator('img[src^="data:image/png"]').evaluateAll((images) => images.map((image) => image.naturalWidth))
  await expect.poll(widths).toEqual([321, 321, 321])
})

test('a trace is attached when asked for, and a missing browser is named', async () => {
  const fixture = shop('Scenario: a\nGiven the shop is open\nThen it says "Closed"')
  await fixture.run([], { STEPBIND_TRACE: '1', STEPBIND_BROWSER_PATH: CHROMIUM })
  expect(attachments(fixture).map(({ mediaType }) => mediaType)).toEqual(['image/png', 'application/zip'])
  const result = await fixture.run([], { STEPBIND_BROWSER_PATH: 'no-such-browser' })
  expect(result.tests[0].failureMessages).toEqual([expect.stringContaining('There is no browser at no-such-browser')])
})
