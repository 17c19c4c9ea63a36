// Bundles each entry point into dist, and writes the declarations. Dependencies stay outside the bundle.
import { execFileSync } from 'node:child_process'
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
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
    spec: 'src/spec/index.ts',
    cli: 'src/cli/index.ts',
    inspect: 'src/vitest/worker/inspect.ts',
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
chmodSync('dist/cli.js', 0o755)
// The grammar's package is ten times the size of the one file that the migration needs.
copyFileSync('node_modules/tree-sitter-c-sharp/tree-sitter-c_sharp.wasm', 'dist/c-sharp.wasm')
copyFileSync('node_modules/tree-sitter-c-sharp/LICENSE', 'dist/c-sharp.LICENSE')
// Migrated projects get this source as one file, in which the errors come before the code that uses them.
const support = ['errors', 'assertions', 'objects', 'values', 'collections'].map((name) =>
  readFileSync(`src/migrate/support/${name}.ts`, 'utf8').replace(/^import [^']*'.*'\r?\n/gm, ''),
)
writeFileSync('dist/dotnet.ts.txt', support.join('\n').replaceAll('\r', ''))
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' })
for (const folder of ['cli', 'migrate']) rmSync(`dist/types/${folder}`, { recursive: true })
