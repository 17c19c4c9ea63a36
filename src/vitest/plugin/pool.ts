import { readFileSync } from 'node:fs'
import type { ResolvedConfig } from 'vitest/node'

/** A VM pool gives each file fresh modules, whatever is asked of it. */
const PLAIN_POOLS: Readonly<Record<string, string>> = { vmThreads: 'threads', vmForks: 'forks' }

const NEEDS_PROCESS = /\b(?:chdir|umask|TZ)\b|\bprocess\.(?:pid|kill|on|once|send)\b/

/**
 * The pool for features. Where the choice is ours it is a thread, which starts sooner and takes less memory, unless
 * the configuration, the bindings or the set-up files show that they need a process of their own.
 */
export function poolFor(config: ResolvedConfig, ours: boolean, bindings: readonly string[]): string {
  const inherited = PLAIN_POOLS[config.pool] ?? config.pool
  if (!ours || inherited !== 'forks' || config.env?.TZ || config.execArgv.length > 0) return inherited
  return [...bindings, ...config.setupFiles].some(needsProcess) ? inherited : 'threads'
}

function needsProcess(file: string): boolean {
  try {
    return NEEDS_PROCESS.test(readFileSync(file, 'utf8'))
  } catch {
    // Vitest reports a file that cannot be read.
    return false
  }
}
