export { BrowserDriver } from './browser-driver.js'
export type { BrowserSettings } from './settings.js'
