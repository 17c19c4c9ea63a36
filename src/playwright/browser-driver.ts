import { randomUUID } from 'node:crypto'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { BrowserContext, Page } from 'playwright-core'
import { AfterScenario, Binding, inject, OutputHelper, ScenarioContext } from '../index.js'
import { type BrowserSettings, configure, currentSettings } from './settings.js'
import { SharedBrowser } from './shared-browser.js'

const SCREENSHOT_MS = 10_000

/**
 * A browser page for each scenario. When the scenario fails, a screenshot of each open page is attached.
 *
 * @example
 * ```ts
 * @When('I open {string}')
 * async open(url: string): Promise<void> {
 *   await (await this.browser.page()).goto(url)
 * }
 * ```
 */
@Binding
export class BrowserDriver {
  #context: Promise<BrowserContext> | undefined
  #page: Promise<Page> | undefined
  #tracing = false
  #captured = false
  #closed = false

  /** @internal */
  constructor(
    @inject(SharedBrowser) private readonly browser: SharedBrowser,
    @inject(ScenarioContext) private readonly scenario: ScenarioContext,
    @inject(OutputHelper) private readonly output: OutputHelper,
  ) {}

  /** Sets how browsers start. Call it at the top of a steps file, or in a `@BeforeTestRun` hook. */
  static configure(settings: BrowserSettings): void {
    configure(settings)
  }

  /** The scenario's page. The first call opens it, and starts the browser if it is not running. */
  page(): Promise<Page> {
    this.#page ??= this.context().then((context) => context.newPage())
    return this.#page
  }

  /** The scenario's own cookies, storage and pages. */
  context(): Promise<BrowserContext> {
    if (this.#closed) return Promise.reject(new Error('The scenario of this BrowserDriver has ended.'))
    this.#context ??= this.#open()
    return this.#context
  }

  /**
   * Runs ahead of other After hooks, which may leave the page.
   * @internal
   */
  @AfterScenario({ order: 0, name: 'Screenshot on failure' })
  async capture(): Promise<void> {
    if (this.#captured || !['TestError', 'BindingError'].includes(this.scenario.scenarioExecutionStatus)) return
    this.#captured = true
    const context = await this.#context?.catch(() => undefined)
    for (const page of context?.pages() ?? []) {
      try {
        this.output.attach(await page.screenshot({ timeout: SCREENSHOT_MS }), { fileName: this.#fileName('png') })
      } catch (error) {
        this.output.writeLine(`No screenshot could be taken of ${page.url()}: ${(error as Error).message}`)
      }
    }
    if (context && this.#tracing) await this.#attachTrace(context)
  }

  /** @internal */
  async dispose(): Promise<void> {
    this.#closed = true
    try {
      // An After hook may have been the first to fail.
      await this.capture()
    } finally {
      await (await this.#context?.catch(() => undefined))?.close()
    }
  }

  async #open(): Promise<BrowserContext> {
    const { context: options, trace = false } = currentSettings()
    const context = await (await this.browser.get()).newContext(options)
    if (trace) await context.tracing.start({ screenshots: true, snapshots: true })
    this.#tracing = trace
    return context
  }

  async #attachTrace(context: BrowserContext): Promise<void> {
    const path = join(tmpdir(), this.#fileName('zip'))
    try {
      await context.tracing.stop({ path })
      this.output.addAttachment(path)
    } finally {
      await rm(path, { force: true })
    }
  }

  #fileName(extension: string): string {
    const words = this.scenario.scenarioInfo.title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? ['scenario']
    return `${words.join('-').toLowerCase().slice(0, 32)}-${randomUUID().slice(0, 8)}.${extension}`
  }
}
