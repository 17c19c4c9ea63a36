import { glob } from 'tinyglobby'
import { toFilePath } from '../../bindings/location.js'
import { DEFAULT_BINDINGS, globsOf, optionError, type StepbindOptions } from './options.js'

const NEVER_BINDINGS = ['**/*.d.{ts,mts,cts}', '**/*.{test,spec}.*']
const PACKAGE_NAME = /^(@[\w.-]+\/)?[\w][\w.-]*(\/[\w.-]+)*$/

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/

/** The modules that the `bindings` option names, each once, as absolute paths. */
export async function findBindings(
  root: string,
  option: StepbindOptions['bindings'],
  resolvePackage: (name: string) => Promise<string | undefined>,
): Promise<string[]> {
  const entries = globsOf(option ?? DEFAULT_BINDINGS)
  const excluded = entries.filter((entry) => entry.startsWith('!')).map((entry) => entry.slice(1))
  const found = entries
    .filter((entry) => !entry.startsWith('!'))
    .map(async (entry) => {
      const inPackage = PACKAGE_NAME.test(entry) ? await resolvePackage(entry) : undefined
      if (inPackage) return [inPackage]
      const ignore = [...excluded, ...NEVER_BINDINGS, ...(entry.includes('node_modules') ? [] : ['**/node_modules/**'])]
      const files = (await glob(entry, { cwd: root, absolute: true, ignore })).filter((file) => SCRIPT_FILE.test(file))
      if (files.length > 0 || option === undefined) return files.map(toFilePath).sort()
      const advice = PACKAGE_NAME.test(entry) ? 'If it is a package, install it. ' : ''
      throw optionError(
        `The bindings entry "${entry}" matches nothing. ${advice}A glob starts at ${root}, and leaves out .d.ts, .test and .spec files.`,
      )
    })
  return [...new Set((await Promise.all(found)).flat())]
}
