import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { compileDecorators, mayNeedCompiling } from '../src/vitest/compile/compile-decorators.ts'

const root = fileURLToPath(new URL('..', import.meta.url))

/** Tests that run in process use the source, so their decorators are compiled against it too. */
const decorators = {
  name: 'decorators',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('.test.ts') || !mayNeedCompiling(code)) return undefined
    const resolve = async (source, importer) => (await this.resolve(source, importer))?.id
    return compileDecorators(id, code, { resolve, read: async () => undefined }, `${root}src/vitest/compile/support.ts`)
  },
}

const project = (name, test) => ({ extends: true, test: { name, ...test } })
const realRuns = { globalSetup: 'test/support/sandbox.ts', testTimeout: 120_000, hookTimeout: 120_000 }

export default defineConfig({
  root,
  plugins: [decorators],
  resolve: { alias: [{ find: /^stepbind$/, replacement: `${root}src/index.ts` }] },
  test: {
    maxWorkers: 2,
    maxConcurrency: 2,
    projects: [
      project('core', {
        include: ['test/**/*.test.ts'],
        exclude: ['**/*.{run,browser,package}.test.ts'],
        testTimeout: 30_000,
      }),
      project('runs', { include: ['test/**/*.run.test.ts'], ...realRuns }),
      project('browser', { include: ['test/**/*.browser.test.ts'], ...realRuns }),
      project('package', { include: ['test/**/*.package.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 }),
    ],
  },
})
