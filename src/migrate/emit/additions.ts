import { quote } from '../../matching/snippet.js'
import type { Declaration, Member } from '../csharp/declarations.js'
import { IMPORT, type Target } from '../target/target.js'
import { braced } from '../translate/code.js'
import { pendingBody } from './gaps.js'
import type { Export } from './modules.js'

/** A class in place of a type from a package, so that what names it compiles. */
export function standIn(written: string, target: Target): Export {
  const name = target.names.ofType(written)
  const count = target.foreignArity.get(written) ?? 0
  const parameters = Array.from({ length: count }, (_, index) => `T${index + 1} = unknown`)
  const error = `throw new ${IMPORT}PendingStepError(${quote(`Replace ${written}, which is not in the migrated project.`)})`
  const text = braced(
    `export class ${name}${count > 0 ? `<${parameters.join(', ')}>` : ''}`,
    braced('constructor()', [error]),
  )
  return { name, text: text.join('\n'), file: 'steps/stand-ins.ts', rank: 0 }
}

/** A class that marks the parameters of one C# type, and the conversion for text that no other transformation takes. */
export function marker(name: string, type: string): Export {
  const fallback = [
    `@${IMPORT}StepArgumentTransformation({ type: ${name}, name: '${name}', order: Number.MAX_SAFE_INTEGER })`,
    ...braced(`static plain(value: ${type}): ${type}`, ['return value']),
  ]
  const text = [
    `/** Keeps the transformations of one C# type from the other parameters that are a ${type} here. */`,
    `export class ${name} {}`,
    '',
    `@${IMPORT}Binding`,
    ...braced(`export class ${name}Fallback`, fallback),
  ]
  return { name, text: text.join('\n'), file: 'steps/argument-types.ts', rank: 0 }
}

const FIXTURES = /^(AssemblyInitialize|AssemblyCleanup|ModuleInitializer|GlobalSetup)$/
const IN_FIXTURE = /^((OneTime|TestFixture)?(SetUp|TearDown)|Test(Initialize|Cleanup))$/

/** Methods that the test framework runs around the scenarios. */
export function frameworkHooks({ members, attributes, name, modifiers }: Declaration): Member[] {
  const aroundFeatures =
    attributes.some((each) => each.name === 'SetUpFixture') || (modifiers.has('partial') && name.endsWith('Feature'))
  return members.filter((member) =>
    member.attributes.some((each) => FIXTURES.test(each.name) || (aroundFeatures && IN_FIXTURE.test(each.name))),
  )
}

/** No scenario may pass without that code, so each becomes a hook that is pending. */
export function pendingHooks(hooks: readonly Member[], target: Target): Export {
  const methods = hooks.flatMap((member, index) => {
    target.gaps.set(member, { reason: 'the test framework ran it: make it a hook', line: member.node.line })
    return [
      ...(index > 0 ? [''] : []),
      `@${IMPORT}BeforeScenario`,
      ...braced(`hook${index + 1}(): void`, pendingBody(member, target, member.node)),
    ]
  })
  const name = 'TestFrameworkHooks'
  return {
    name,
    text: [`@${IMPORT}Binding`, ...braced(`export class ${name}`, methods)].join('\n'),
    file: 'steps/test-framework-hooks.ts',
    rank: 0,
  }
}
