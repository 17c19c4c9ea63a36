import { setImmediate as nextTurn } from 'node:timers/promises'
import type { TestSpecification } from 'vitest/node'
import type { Suite } from './suite.js'

/**
 * Compiles bindings and features in the order a worker will ask for them. Left to itself, the main process idles while
 * the worker runs, and the worker while it compiles. Gives a function that stops it.
 */
export function prefetch(suite: Suite, specifications: readonly TestSpecification[]): () => void {
  const { vitest, vite, config } = suite.host
  let stopped = config.browser.enabled || Boolean(vitest.config.shard || vitest.config.mergeReports)
  const environment = config.environment === 'node' ? vite.environments.ssr : undefined
  const work = async () => {
    if (stopped || !environment) return
    const features = specifications.filter(({ project }) => suite.projects.includes(project))
    const [bindings, ordered] = await Promise.all([
      suite.bindings(),
      new vitest.config.sequence.sequencer(vitest).sort(features),
    ])
    const own = bindings.filter((file) => !file.includes('/node_modules/') && /\.[cm]?tsx?$/.test(file))
    for (const file of [...own, ...ordered.map(({ moduleId }) => moduleId)]) {
      await nextTurn()
      if (stopped) return
      await environment.transformRequest(file)
    }
  }
  // The worker meets the same error, and reports it with its file.
  work().catch(() => {})
  return () => {
    stopped = true
  }
}
