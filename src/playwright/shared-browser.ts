import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { Browser, BrowserType } from 'playwright-core'
import { singleton } from '../index.js'
import { type BrowserSettings, currentSettings } from './settings.js'

/** Playwright drives a stock Chromium, but only its own builds of Firefox and WebKit. */
const CHROMIUMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe', 'msedge.exe']

/** The one browser of a worker. It starts on first use, and again if it has crashed. */
@singleton()
export class SharedBrowser {
  #browser: Promise<Browser> | undefined

  get(): Promise<Browser> {
    this.#browser ??= launch(currentSettings()).then((browser) =>
      browser.on('disconnected', () => {
        this.#browser = undefined
      }),
    )
    return this.#browser
  }

  async dispose(): Promise<void> {
    // A launch that failed has already failed the scenarios that asked for it.
    await (await this.#browser?.catch(() => undefined))?.close()
  }
}

async function launch(settings: BrowserSettings): Promise<Browser> {
  const playwright = await import('playwright-core').catch((cause) => {
    throw new Error('stepbind/playwright needs Playwright. Run: npm install --save-dev playwright-core', { cause })
  })
  const type = playwright[settings.browser ?? 'chromium']
  const executablePath = settings.launch?.channel
    ? undefined
    : findProgram(type, settings.executablePath ?? settings.launch?.executablePath)
  // On Ctrl-C the After hooks still want their screenshot.
  return type.launch({ handleSIGINT: false, ...settings.launch, executablePath })
}

function findProgram(type: BrowserType, stated: string | undefined): string | undefined {
  if (stated && existsSync(stated)) return stated
  if (stated)
    throw new Error(
      `There is no browser at ${stated}. Correct STEPBIND_BROWSER_PATH, or executablePath in BrowserDriver.configure.`,
    )
  if (existsSync(type.executablePath())) return undefined
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  const names = type.name() === 'chromium' ? CHROMIUMS : []
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  if (found) return found
  throw new Error(
    `No ${type.name()} browser is found. Run "npx playwright-core install ${type.name()}", or set STEPBIND_BROWSER_PATH.`,
  )
}
