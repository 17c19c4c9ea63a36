// npm run bench [-- small large tables attachments]. docs/performance.md gives the method.
import { execSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { compareAttachments } from './attachments.js'
import { compareRunners, SIZES } from './runners.js'
import { compareTableSizes } from './tables.js'

const PEERS = 'vitest@4.1 vite@8 @cucumber/cucumber@12 quickpickle@1.11'
const work = join(tmpdir(), 'stepbind-bench')

const PARTS = {
  small: () => compareRunners(work, SIZES.small),
  large: () => compareRunners(work, SIZES.large),
  tables: compareTableSizes,
  attachments: () => compareAttachments(work),
}
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`)

rmSync(work, { recursive: true, force: true })
mkdirSync(work)
writeFileSync(join(work, 'package.json'), '{}')
const packed = execSync(`npm pack --silent --pack-destination "${work}"`, { encoding: 'utf8' })
  .trim()
  .split('\n')
  .at(-1)
execSync(`npm install --silent ./${packed} ${PEERS}`, { cwd: work, stdio: 'inherit' })
for (const name of asked) await PARTS[name]()
