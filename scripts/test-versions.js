// Runs the tests of real runs on the packed package, with the other versions of Vitest, Vite and Node that it supports.
import { execSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const vitest = (version) =>
  ['vitest', '@vitest/coverage-v8', '@vitest/browser-playwright'].map((name) => `${name}@${version}`).join(' ')
const NODE_24 = `node-${process.platform}-${process.arch}`
const STACKS = {
  'vite-7': { packages: `${vitest('4.1')} vite@7` },
  'vitest-5': { packages: `${vitest('5')} vite@8 ${NODE_24}@24`, node: `node_modules/${NODE_24}/bin/node` },
}

const [only, ...filters] = process.argv.slice(2)
for (const [name, { packages, node }] of Object.entries(STACKS).filter(([key]) => !only || key === only)) {
  console.log(`\n${name}: ${packages}`)
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), 'stepbind-versions-')))
  try {
    writeFileSync(join(sandbox, 'package.json'), '{}')
    const archive = execSync(`npm pack --silent --pack-destination "${sandbox}"`, { encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(-1)
    execSync(`npm install --loglevel=error ./${archive} ${packages} jsdom@26 playwright @types/node@24`, {
      cwd: sandbox,
      stdio: 'inherit',
    })
    const env = {
      ...process.env,
      STEPBIND_TEST_SANDBOX: sandbox,
      ...(node && { STEPBIND_TEST_NODE: join(sandbox, node) }),
    }
    const files = filters.length > 0 ? filters : ['test/vitest', 'test/spec', 'test/cli', 'reports.run', 'false-passes']
    execSync(`npx vitest run --config test/vitest.config.js --project runs --project browser ${files.join(' ')}`, {
      env,
      stdio: 'inherit',
    })
  } finally {
    rmSync(sandbox, { recursive: true, force: true })
  }
}
