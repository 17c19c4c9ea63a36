// Writes api/, the declarations of all that each entry point exports. With --check, fails if they have changed.
import { mkdirSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { resolve } from 'node:path'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const writes = !process.argv.includes('--check')
const off = { logLevel: 'none', addToApiReportFile: false }

mkdirSync('api', { recursive: true })
for (const [entry, { types }] of Object.entries(exports).filter(([, target]) => target.types)) {
  const compilerOptions = {
    target: 'es2023',
    module: 'nodenext',
    lib: ['es2023', 'esnext.disposable'],
    types: ['node'],
    skipLibCheck: true,
  }
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(types),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [resolve(types)] } },
      apiReport: {
        enabled: true,
        reportFileName: entry === '.' ? 'stepbind' : entry.slice(2),
        reportFolder: resolve('api'),
        reportTempFolder: tmpdir(),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: off }, tsdocMessageReporting: { default: off } },
    },
  })
  const { succeeded } = Extractor.invoke(config, {
    localBuild: writes,
    messageCallback: (message) => Object.assign(message, { handled: message.logLevel === 'info' }),
  })
  if (succeeded) continue
  console.error(`The API of ${entry} has changed. If that is meant, and breaks no user's code, run "npm run api".`)
  process.exitCode = 1
}
