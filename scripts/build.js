// Bundles each entry point into dist, and writes the declarations. Dependencies stay outside the bundle.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const packages = Object.keys({ ...dependencies, ...peerDependencies })

rmSync('dist', { recursive: true, force: true })
await build({
  input: {
    index: 'src/index.ts',
    vitest: 'src/vitest/index.ts',
    reporter: 'src/vitest/reporter.ts',
    playwright: 'src/playwright/index.ts',
    worker: 'src/vitest/worker/index.ts',
    setup: 'src/vitest/worker/setup.ts',
    support: 'src/vitest/compile/support.ts',
  },
  platform: 'neutral',
  external: (id) => id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`)),
  transform: { target: 'node20' },
  // Errors name our classes, so the bundler must not rename them.
  output: { dir: 'dist', chunkFileNames: 'chunk-[name].js', keepNames: true, comments: { jsdoc: false } },
})
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' })
