// The one test file that `stepbind check` has Vitest collect. The bindings load in it just as they do for features.
import * as vitest from 'vitest'
import { buildRegistry } from '../../bindings/registry.js'
import { inspect } from '../../execution/inspection.js'
import { compileLibrary } from '../../execution/library.js'
import { INSPECT_KEY, SUITE_MODULE } from '../settings.js'
import { Session } from './session.js'

const load = (id: string) => import(/* @vite-ignore */ id)
await load(SUITE_MODULE)

const { settings, selects } = new Session(vitest, load)
const features = JSON.parse(vitest.inject(INSPECT_KEY as never))
const inspection = inspect(compileLibrary(buildRegistry()), features, {
  bindingCulture: settings.language.binding,
  selects,
})
Object.assign(vitest.TestRunner.getCurrentSuite().file.meta, { [INSPECT_KEY]: inspection })
vitest.test.todo('inspection')
