import { isAbsolute, resolve } from 'node:path'
import picomatch from 'picomatch'
import { toFilePath } from '../../bindings/location.js'
import { SUITE_MODULE } from '../settings.js'
import { SCRIPT_FILE } from './binding-files.js'
import { DEFAULT_BINDINGS, globsOf } from './options.js'
import type { Suite } from './suite.js'

/** Reruns features for the changes that Vitest cannot trace: data files, and binding files that come or go. */
export function watchSuite(suite: Suite): void {
  const { vitest } = suite.host
  const { watcher } = vitest.vite
  const globs = [...globsOf(suite.options.bindings ?? DEFAULT_BINDINGS), ...suite.globs]
  const bases = globs
    .map((glob) => picomatch.scan(glob).base)
    .filter((base) => base.startsWith('..') || isAbsolute(base))
  watcher.add(bases.map((base) => resolve(suite.root, base)))

  const listBindings = () => suite.bindings().then(String, String)
  let known = listBindings()
  const rerun = (feature: string) => {
    vitest.invalidateFile(feature)
    vitest.watcher.onFileChange(feature)
  }

  watcher.on('all', async (event, path) => {
    const file = toFilePath(path)
    for (const feature of suite.dataFiles.get(file) ?? []) if (vitest.state.filesMap.has(feature)) rerun(feature)
    if (event === 'change' || !SCRIPT_FILE.test(file)) return
    const before = known
    known = listBindings()
    if ((await known) === (await before)) return
    vitest.invalidateFile(`\0${SUITE_MODULE}`)
    for (const feature of vitest.state.getFilepaths())
      if (suite.isFeature(feature)) vitest.watcher.onFileChange(feature)
  })
}
