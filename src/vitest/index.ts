import type { Plugin } from 'vitest/config'
import { decoratorPlugin } from './plugin/decorator-plugin.js'
import { featuresPlugin } from './plugin/features-plugin.js'
import { checkOptions, optionError, type StepbindOptions } from './plugin/options.js'

export type { StepbindOptions }

/**
 * The Vitest plugin. It turns each scenario into a test, and compiles the files that use stepbind's decorators.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [stepbind()] })
 * ```
 */
export function stepbind(options: StepbindOptions = {}): Plugin[] {
  checkOptions(options)
  return [featuresPlugin(options), decoratorPlugin()]
}

// Vite takes any function in the list of plugins for a plugin that does nothing.
Object.defineProperty(stepbind, 'config', {
  value() {
    throw optionError('The plugin must be called. Write plugins: [stepbind()].')
  },
})

export default stepbind
