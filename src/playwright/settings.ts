import type { BrowserContextOptions, LaunchOptions } from 'playwright-core'

/** What `BrowserDriver.configure` takes. */
export interface BrowserSettings {
  /** The default is `chromium`. */
  readonly browser?: 'chromium' | 'firefox' | 'webkit'
  /** The browser's program. `STEPBIND_BROWSER_PATH` overrides it. The default is Playwright's own, else one on `PATH`. */
  readonly executablePath?: string
  /** Attach a Playwright trace to each scenario that fails. `STEPBIND_TRACE` overrides it. */
  readonly trace?: boolean
  /** Passed to Playwright's `launch`. */
  readonly launch?: LaunchOptions
  /** Passed to Playwright's `newContext`. */
  readonly context?: BrowserContextOptions
}

const NAMES = ['browser', 'executablePath', 'trace', 'launch', 'context']

let configured: BrowserSettings = {}

export function configure(settings: BrowserSettings): void {
  const unknown = Object.keys(settings).find((name) => !NAMES.includes(name))
  if (unknown) throw new Error(`BrowserDriver has no setting "${unknown}". The settings are: ${NAMES.join(', ')}.`)
  configured = { ...configured, ...settings }
}

export function currentSettings(): BrowserSettings {
  const { STEPBIND_BROWSER_PATH: path, STEPBIND_TRACE: trace } = process.env
  return { ...configured, ...(path && { executablePath: path }), ...(trace && { trace: !/^(0|false)$/i.test(trace) }) }
}
